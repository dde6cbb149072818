"""The closed forms beyond Black-Scholes, in mpmath.

Each price works at the caller's precision and takes its numbers by keyword. `sign` is +1 for a
call and -1 for a put, and `carry` is r - q. The formulas are the plain ones, and they cancel far
from the money and at short expiries: `derivatives.Exact` calls them with digits to spare.
"""

from collections.abc import Callable
from functools import wraps
from itertools import count
from typing import Any

import gmpy2
import mpmath as mp

Real = Any  # an mpf, or anything that converts to one; mpmath ships no types
Price = Callable[..., Real]

FAR = 1e6  # beyond this many deviations, no double can tell the tail from zero


def cdf(d: Real) -> Real:
    if abs(d) >= FAR:
        return mp.mpf(mp.re(d) > 0)
    x = -d / mp.sqrt(2)
    if mp.im(x) or abs(x) > 12:
        return mp.erfc(x) / 2
    with gmpy2.context(precision=mp.mp.prec):  # MPFR's series is several times quicker
        negative, mantissa, exponent, _ = mp.re(x)._mpf_
        same = gmpy2.mpfr(-mantissa if negative else mantissa) * gmpy2.exp2(exponent)
        return mp.mpf(tuple(map(int, gmpy2.erfc(same).as_mantissa_exp()))) / 2


def in_mpf(price: Price) -> Price:
    """Convert the keyword arguments to mpf, so that no step is done in doubles."""

    @wraps(price)
    def converted(*choices: Any, **numbers: Real) -> Real:
        return price(*choices, **{name: mp.mpf(value) for name, value in numbers.items()})

    return converted


def deviations(ratio: Real, expiry: Real, vol: Real, carry: Real) -> tuple[Real, Real]:
    """d1 and d2 for a spot that is `ratio` times the level."""
    spread = vol * mp.sqrt(expiry)
    middle = (mp.log(ratio) + carry * expiry) / spread
    return middle + spread / 2, middle - spread / 2


@in_mpf
def european(
    sign: int, *, spot: Real, strike: Real, expiry: Real, vol: Real, rate: Real, carry: Real
) -> Real:
    """s30aac, with carry = r - q."""
    d1, d2 = deviations(spot / strike, expiry, vol, carry)
    forward = spot * mp.exp(carry * expiry)
    return sign * mp.exp(-rate * expiry) * (forward * cdf(sign * d1) - strike * cdf(sign * d2))


@in_mpf
def cash_or_nothing(
    sign: int,
    *,
    spot: Real,
    strike: Real,
    payout: Real,
    expiry: Real,
    vol: Real,
    rate: Real,
    carry: Real,
) -> Real:
    """s30cac: `payout` at expiry if the option ends in the money."""
    _, d2 = deviations(spot / strike, expiry, vol, carry)
    return payout * mp.exp(-rate * expiry) * cdf(sign * d2)


@in_mpf
def asset_or_nothing(
    sign: int, *, spot: Real, strike: Real, expiry: Real, vol: Real, rate: Real, carry: Real
) -> Real:
    """s30ccc: the asset at expiry if the option ends in the money."""
    d1, _ = deviations(spot / strike, expiry, vol, carry)
    return spot * mp.exp((carry - rate) * expiry) * cdf(sign * d1)


@in_mpf
def lookback(
    sign: int, *, spot: Real, extreme: Real, expiry: Real, vol: Real, rate: Real, carry: Real
) -> Real:
    """s30bac. `extreme` is the lowest price so far for a call, and the highest for a put."""
    lost_bits = max(0, -mp.mag(carry * expiry)) if carry else 0
    with mp.extraprec(lost_bits):
        spread = vol * mp.sqrt(expiry)
        d1, _ = deviations(spot / extreme, expiry, vol, carry)
        if carry:
            power = 2 * carry / vol**2
            mirrored = (extreme / spot) ** power * cdf(sign * (power * spread - d1))
            resets = sign * (mirrored - mp.exp(carry * expiry) * cdf(-sign * d1)) / power
        else:
            resets = spread * (mp.npdf(d1) - sign * d1 * cdf(-sign * d1))
    vanilla = european(
        sign, spot=spot, strike=extreme, expiry=expiry, vol=vol, rate=rate, carry=carry
    )
    return vanilla + spot * mp.exp(-rate * expiry) * resets


@in_mpf
def barrier(
    sign: int,
    down: bool,
    knock_in: bool,
    *,
    spot: Real,
    strike: Real,
    level: Real,
    rebate: Real,
    expiry: Real,
    vol: Real,
    rate: Real,
    carry: Real,
) -> Real:
    """s30fac, by the method of images, for a spot that has not crossed `level`.

    A knock-out pays its rebate at the hit; a knock-in that is never hit pays it at expiry.
    """
    spread, discount = vol * mp.sqrt(expiry), mp.exp(-rate * expiry)
    drift = carry / vol**2 - mp.mpf(1) / 2
    image, weight = level**2 / spot, (level / spot) ** (2 * drift)
    below, above = (mp.mpf(0), level), (level, mp.inf)
    near, beyond = (above, below) if down else (below, above)

    def chances(start: Real, low: Real, high: Real) -> list[Real]:
        """Of ending between low and high: in the asset's measure, then in the cash measure."""
        uppers = deviations(start / low if low else mp.inf, expiry, vol, carry)
        lowers = deviations(start / high, expiry, vol, carry)
        return [
            cdf(-lower) - cdf(-upper) if lower > 0 else cdf(upper) - cdf(lower)
            for lower, upper in zip(lowers, uppers, strict=True)
        ]

    def payoff(start: Real, low: Real, high: Real) -> Real:
        """The value of the vanilla payoff, paid only between low and high."""
        low, high = (max(low, strike), high) if sign > 0 else (low, min(high, strike))
        if low >= high:
            return mp.mpf(0)
        asset, cash = chances(start, low, high)
        return sign * discount * (start * mp.exp(carry * expiry) * asset - strike * cash)

    hit_and_returned = weight * payoff(image, *near)
    if knock_in:
        never_hit = chances(spot, *near)[1] - weight * chances(image, *near)[1]
        return payoff(spot, *beyond) + hit_and_returned + rebate * discount * never_hit

    root = mp.sqrt(drift**2 + 2 * rate / vol**2)  # a negative rate can make it imaginary
    distance, side = mp.log(level / spot), 1 if down else -1
    discounted_hit = sum(
        mp.exp((drift + tilt) * distance) * cdf(side * (distance / spread + tilt * spread))
        for tilt in (root, -root)
    )
    return payoff(spot, *near) - hit_and_returned + rebate * mp.re(discounted_hit)


@in_mpf
def merton(
    sign: int,
    *,
    spot: Real,
    strike: Real,
    expiry: Real,
    vol: Real,
    rate: Real,
    carry: Real,
    jump_rate: Real,
    jump_share: Real,
) -> Real:
    """s30jac, where carry = rate. `vol` is the total; jumps make `jump_share` of its square."""
    mean = jump_rate * expiry
    ceiling = mp.exp(-rate * expiry) * (spot * mp.exp(carry * expiry) if sign > 0 else strike)
    weight, total = mp.exp(-mean), mp.mpf(0)
    for jumps in count():
        given_jumps = vol * mp.sqrt(1 - jump_share + jump_share * jumps / mean)
        total += weight * european(
            sign, spot=spot, strike=strike, expiry=expiry, vol=given_jumps, rate=rate, carry=carry
        )
        weight *= mean / (jumps + 1)
        if jumps >= 2 * mean and 2 * weight * ceiling <= mp.eps * total:  # bounds the rest
            return total


@in_mpf
def geometric_asian(
    sign: int, *, spot: Real, strike: Real, expiry: Real, vol: Real, rate: Real, carry: Real
) -> Real:
    """s30sac: an option on the continuous geometric mean of the price from now to expiry."""
    return european(
        sign,
        spot=spot,
        strike=strike,
        expiry=expiry,
        vol=vol / mp.sqrt(3),
        rate=rate,
        carry=(carry - vol**2 / 6) / 2,
    )
