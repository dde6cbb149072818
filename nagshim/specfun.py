"""NAG's chapter S: the normal distribution, the error functions, and options.

An option's grid has a row for each strike `x` and a column for each expiry `t`. Arguments that a
docstring does not explain are those of `opt_bsm_price`.
"""

from functools import partial

from numpy.typing import ArrayLike

from ._arrays import FloatArray
from ._enums import BarrierType, CallPut
from ._routine import routine
from .results import (
    FlaggedValues,
    Greeks,
    HestonGreeks,
    ImpliedVols,
    MertonGreeks,
    MoreHestonGreeks,
)

__all__ = [
    "cdf_normal",
    "cdf_normal_vector",
    "compcdf_normal",
    "compcdf_normal_vector",
    "dawson",
    "dawson_vector",
    "erf_real",
    "erf_real_vector",
    "erfc_complex",
    "erfc_complex_vector",
    "erfc_real",
    "erfc_real_vector",
    "erfcx_real",
    "erfcx_real_vector",
    "opt_amer_bs_price",
    "opt_asian_geom_greeks",
    "opt_asian_geom_price",
    "opt_barrier_std_price",
    "opt_binary_aon_greeks",
    "opt_binary_aon_price",
    "opt_binary_con_greeks",
    "opt_binary_con_price",
    "opt_bsm_greeks",
    "opt_bsm_price",
    "opt_heston_greeks",
    "opt_heston_more_greeks",
    "opt_heston_price",
    "opt_heston_term",
    "opt_imp_vol",
    "opt_jumpdiff_merton_greeks",
    "opt_jumpdiff_merton_price",
    "opt_lookback_fls_greeks",
    "opt_lookback_fls_price",
]

_grid = partial(routine, x="m", sm="m", t="n", r="n", q="n", outputs="m n")
_vector = partial(routine, x="n", z="n", outputs="n")
_PERIODS = "ts", "alpha", "lamda", "corr", "sigmat"


@_grid("s30aac")
def opt_bsm_price(
    calput: str | CallPut, x: ArrayLike, s: float, t: ArrayLike, sigma: float, r: float, q: float
) -> FloatArray:
    """s30aac: European prices, with a row for each strike `x` and a column for each expiry `t`.

    `s` is the spot, `sigma` the volatility, and `r` and `q` the continuous interest and dividend
    rates. Times are in years, and 5% is 0.05.
    """


@_grid("s30abc", Greeks)
def opt_bsm_greeks(
    calput: str | CallPut, x: ArrayLike, s: float, t: ArrayLike, sigma: float, r: float, q: float
) -> Greeks:
    """s30abc: the prices of `opt_bsm_price`, and twelve Greeks."""


@routine("s30acc", ImpliedVols, p="n", k="n", s0="n", t="n", r="n", outputs="n")
def opt_imp_vol(
    calput: str | CallPut,
    p: ArrayLike,
    k: ArrayLike,
    s0: ArrayLike,
    t: ArrayLike,
    r: ArrayLike,
    mode: int = 1,
) -> ImpliedVols:
    """s30acc: `(sigma, ivalid)` for prices `p`, strikes `k`, spots `s0`, expiries `t`, rates `r`.

    The five have equal lengths, but a scalar stands for the same value throughout. Where there is
    no volatility, `sigma` is -1, `ivalid` says why, and a warning is issued. Every `mode` gives
    full accuracy.
    """


@_grid("s30bac")
def opt_lookback_fls_price(
    calput: str | CallPut, sm: ArrayLike, s: float, t: ArrayLike, sigma: float, r: float, q: float
) -> FloatArray:
    """s30bac: floating-strike lookbacks. `sm` is a call's lowest spot yet, or a put's highest."""


@_grid("s30bbc", Greeks)
def opt_lookback_fls_greeks(
    calput: str | CallPut, sm: ArrayLike, s: float, t: ArrayLike, sigma: float, r: float, q: float
) -> Greeks:
    """s30bbc: the prices of `opt_lookback_fls_price`, and twelve Greeks."""


@_grid("s30cac")
def opt_binary_con_price(
    calput: str | CallPut,
    x: ArrayLike,
    s: float,
    k: float,
    t: ArrayLike,
    sigma: float,
    r: float,
    q: float,
) -> FloatArray:
    """s30cac: binary options that pay the cash amount `k`."""


@_grid("s30cbc", Greeks)
def opt_binary_con_greeks(
    calput: str | CallPut,
    x: ArrayLike,
    s: float,
    k: float,
    t: ArrayLike,
    sigma: float,
    r: float,
    q: float,
) -> Greeks:
    """s30cbc: the prices of `opt_binary_con_price`, and twelve Greeks."""


@_grid("s30ccc")
def opt_binary_aon_price(
    calput: str | CallPut, x: ArrayLike, s: float, t: ArrayLike, sigma: float, r: float, q: float
) -> FloatArray:
    """s30ccc: binary options that pay the asset."""


@_grid("s30cdc", Greeks)
def opt_binary_aon_greeks(
    calput: str | CallPut, x: ArrayLike, s: float, t: ArrayLike, sigma: float, r: float, q: float
) -> Greeks:
    """s30cdc: the prices of `opt_binary_aon_price`, and twelve Greeks."""


@_grid("s30fac")
def opt_barrier_std_price(
    calput: str | CallPut,
    btype: str | BarrierType,
    x: ArrayLike,
    s: float,
    h: float,
    k: float,
    t: ArrayLike,
    sigma: float,
    r: float,
    q: float,
) -> FloatArray:
    """s30fac: options with the barrier `h` and the rebate `k`.

    `btype` is "DI", "DO", "UI", "UO", "down-and-in" and so on in any case, or a `BarrierType`.
    """


@_grid("s30jac")
def opt_jumpdiff_merton_price(
    calput: str | CallPut,
    x: ArrayLike,
    s: float,
    t: ArrayLike,
    sigma: float,
    r: float,
    lamda: float,
    jvol: float,
) -> FloatArray:
    """s30jac: Merton's model, with `lamda` jumps a year that make up `jvol` of the variance."""


@_grid("s30jbc", MertonGreeks)
def opt_jumpdiff_merton_greeks(
    calput: str | CallPut,
    x: ArrayLike,
    s: float,
    t: ArrayLike,
    sigma: float,
    r: float,
    lamda: float,
    jvol: float,
) -> MertonGreeks:
    """s30jbc: the prices of `opt_jumpdiff_merton_price`, and eleven Greeks."""


@_grid("s30nac")
def opt_heston_price(
    calput: str | CallPut,
    x: ArrayLike,
    s: float,
    t: ArrayLike,
    sigmav: float,
    kappa: float,
    corr: float,
    var0: float,
    eta: float,
    grisk: float,
    r: float,
    q: float,
) -> FloatArray:
    """s30nac: Heston's model. The variance starts at `var0`, and reverts to `eta` at rate `kappa`.

    `sigmav` is its volatility, and `corr` its correlation with the spot. `grisk` is the risk
    aversion, which is 1 in the usual model.
    """


@_grid("s30nbc", HestonGreeks)
def opt_heston_greeks(
    calput: str | CallPut,
    x: ArrayLike,
    s: float,
    t: ArrayLike,
    sigmav: float,
    kappa: float,
    corr: float,
    var0: float,
    eta: float,
    grisk: float,
    r: float,
    q: float,
) -> HestonGreeks:
    """s30nbc: the prices of `opt_heston_price`, and ten Greeks."""


@routine("s30ncc", x="m", outputs="m", **dict.fromkeys(_PERIODS, "numts"))
def opt_heston_term(
    calput: str | CallPut,
    x: ArrayLike,
    fwd: float,
    disc: float,
    ts: ArrayLike,
    t: float,
    alpha: ArrayLike,
    lamda: ArrayLike,
    corr: ArrayLike,
    sigmat: ArrayLike,
    var0: float,
) -> FloatArray:
    """s30ncc: Heston prices at one expiry `t`, with parameters that change from period to period.

    `ts` has the periods' lengths, nearest first. For each, `alpha` is the volatility of the scaled
    variance, `lamda` its rate of reversion to 1, `corr` the correlation and `sigmat` the scale.
    `fwd` is the forward, and `disc` the discount factor.
    """


@_grid("s30ndc", MoreHestonGreeks)
def opt_heston_more_greeks(
    calput: str | CallPut,
    x: ArrayLike,
    s: float,
    t: ArrayLike,
    sigmav: float,
    kappa: float,
    corr: float,
    var0: float,
    eta: float,
    grisk: float,
    r: ArrayLike,
    q: ArrayLike,
) -> MoreHestonGreeks:
    """s30ndc: the results of `opt_heston_greeks`, and seven more derivatives.

    `r` and `q` have an element for each expiry, or are scalars, and may be negative.
    """


@_grid("s30qcc")
def opt_amer_bs_price(
    calput: str | CallPut, x: ArrayLike, s: float, t: ArrayLike, sigma: float, r: float, q: float
) -> FloatArray:
    """s30qcc: Bjerksund and Stensland's approximation. `nagshim.american` has the true value."""


@_grid("s30sac")
def opt_asian_geom_price(
    calput: str | CallPut, x: ArrayLike, s: float, t: ArrayLike, sigma: float, r: float, b: float
) -> FloatArray:
    """s30sac: options on the continuous geometric average. `b` is the cost of carry, r - q."""


@_grid("s30sbc", Greeks)
def opt_asian_geom_greeks(
    calput: str | CallPut, x: ArrayLike, s: float, t: ArrayLike, sigma: float, r: float, b: float
) -> Greeks:
    """s30sbc: the prices of `opt_asian_geom_price`, and twelve Greeks."""


@routine("s15abc")
def cdf_normal(x: float) -> float:
    """s15abc: the standard normal distribution function."""


@_vector("s15apc")
def cdf_normal_vector(x: ArrayLike) -> FloatArray:
    """s15apc: `cdf_normal` of each element."""


@routine("s15acc")
def compcdf_normal(x: float) -> float:
    """s15acc: the upper tail of the standard normal distribution."""


@_vector("s15aqc")
def compcdf_normal_vector(x: ArrayLike) -> FloatArray:
    """s15aqc: `compcdf_normal` of each element."""


@routine("s15adc")
def erfc_real(x: float) -> float:
    """s15adc: the complementary error function."""


@_vector("s15arc")
def erfc_real_vector(x: ArrayLike) -> FloatArray:
    """s15arc: `erfc_real` of each element."""


@routine("s15aec")
def erf_real(x: float) -> float:
    """s15aec: the error function."""


@_vector("s15asc")
def erf_real_vector(x: ArrayLike) -> FloatArray:
    """s15asc: `erf_real` of each element."""


@routine("s15afc")
def dawson(x: float) -> float:
    """s15afc: Dawson's integral."""


@_vector("s15atc")
def dawson_vector(x: ArrayLike) -> FloatArray:
    """s15atc: `dawson` of each element."""


@routine("s15agc")
def erfcx_real(x: float) -> float:
    """s15agc: the scaled complementary error function, exp(x**2) erfc(x)."""


@_vector("s15auc", FlaggedValues)
def erfcx_real_vector(x: ArrayLike) -> FlaggedValues:
    """s15auc: `erfcx_real` of each element, as `(f, ivalid)`."""


@routine("s15ddc")
def erfc_complex(z: complex) -> complex:
    """s15ddc: Faddeeva's function, exp(-z**2) erfc(-iz)."""


@_vector("s15drc", FlaggedValues)
def erfc_complex_vector(z: ArrayLike) -> FlaggedValues:
    """s15drc: `erfc_complex` of each element, as `(f, ivalid)`."""
