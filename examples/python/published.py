"""The inputs of NAG's published examples, through the Python wrappers."""

from nagshim import OptionType, pde, specfun

print("s30aac: calls at three strikes and two expiries")
for row in specfun.opt_bsm_price("C", [58, 60, 62], 55, [0.7, 0.8], 0.3, 0.1, 0):
    print(*(f"{price:9.4f}" for price in row))

print("\ns30abc: a put and its Greeks")
for name, table in specfun.opt_bsm_greeks("P", 60, 55, 0.7, 0.3, 0.1, 0)._asdict().items():
    print(f"  {name:6} {table[0, 0]:9.4f}")

print("\ns30acc: the volatilities of five quoted calls")
sigma, ivalid = specfun.opt_imp_vol(
    "C",
    p=[4.14, 3.89, 5.39, 5.14, 5.04],
    k=[268, 268, 268, 268.5, 269],
    s0=267.5,
    t=[0.00274, 0.00274, 0.0164, 0.0164, 0.0164],
    r=0.0166,
)
print(*(f"{vol:11.3e}" for vol in sigma))

CALL, STRIKE, MATURITY = OptionType.AMERICAN_CALL, 50, 0.4166667
SPOTS = (40, 50, 60)

print(f"\nd03ndc: an American call at spots {SPOTS}")
for spot in SPOTS:
    result = pde.dim1_blackscholes_closed(CALL, STRIKE, spot, 0, MATURITY, [False] * 3, 0.1, 0, 0.4)
    print(f"{result.f:12.4E}")

print("\nd03nec: the same, with a rate and a volatility that vary in time")
times = [0.0, 0.1, 0.2, 0.3, 0.4, 0.5]
rate = pde.dim1_blackscholes_means(0, MATURITY, times, [0.10, 0.11, 0.12, 0.13, 0.14, 0.15])
vol = pde.dim1_blackscholes_means(0, MATURITY, times, [0.30, 0.46, 0.54, 0.54, 0.46, 0.30])
for spot in SPOTS:
    varies = [True, False, True]
    result = pde.dim1_blackscholes_closed(CALL, STRIKE, spot, 0, MATURITY, varies, rate, 0, vol)
    print(f"{result.f:12.4E}")
