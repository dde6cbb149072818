"""The inputs of NAG's published examples, through the Python wrappers."""

import warnings
from typing import Any

import numpy as np

from nagshim import NagAlgorithmicWarning, OptionType, pde, specfun


def show(title: str, results: Any, form: str = "10.4f") -> None:
    """A table, or a named tuple of them with a line for each."""
    print(f"\n{title}")
    if hasattr(results, "_asdict"):
        for name, table in results._asdict().items():
            print(f"  {name:10}", *(f"{value:{form}}" for value in table.flat))
    else:
        for row in np.atleast_2d(results):
            print(*(f"{value:{form}}" for value in row))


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

show("s30bac: a lookback call", specfun.opt_lookback_fls_price("C", 100, 120, 0.5, 0.3, 0.1, 0.06))
show("s30bbc: a lookback put", specfun.opt_lookback_fls_greeks("P", 100, 87, 0.5, 0.3, 0.06, 0.04))
show(
    "s30cac: a cash-or-nothing put",
    specfun.opt_binary_con_price("P", 80, 100, 10, 0.75, 0.35, 0.06, 0),
)
show(
    "s30cbc: a cash-or-nothing call",
    specfun.opt_binary_con_greeks("C", 87, 110, 5, 0.75, 0.35, 0.05, 0.04),
)
show(
    "s30ccc: an asset-or-nothing put",
    specfun.opt_binary_aon_price("P", 65, 70, 0.5, 0.27, 0.07, 0.05),
)
show(
    "s30cdc: an asset-or-nothing put",
    specfun.opt_binary_aon_greeks("P", 65, 70, 0.8, 0.15, 0.05, 0.03),
)
show(
    "s30fac: a down-and-in put",
    specfun.opt_barrier_std_price("P", "DI", 100, 100, 95, 3, 0.5, 0.3, 0.08, 0.04),
)
show(
    "s30jac: a call under Merton's jumps",
    specfun.opt_jumpdiff_merton_price("C", 55, 45, 0.25, 0.25, 0.1, lamda=3, jvol=0.4),
)
show(
    "s30jbc: the same at two strikes",
    specfun.opt_jumpdiff_merton_greeks("C", [80, 90], 100, 0.5, 0.25, 0.08, lamda=5, jvol=0.25),
)
show("s30qcc: an American call", specfun.opt_amer_bs_price("C", 100, 110, 0.25, 0.2, 0.08, 0.12))
show("s30sac: an Asian put", specfun.opt_asian_geom_price("P", 85, 80, 0.25, 0.2, 0.05, b=0.08))
show("s30sbc: an Asian call", specfun.opt_asian_geom_greeks("C", 97, 80, 0.25, 0.2, 0.05, b=0.08))

model = {"sigmav": 0.225, "kappa": 2, "corr": 0, "var0": 0.01, "eta": 0.01, "grisk": 1}
show("s30nac: a Heston call", specfun.opt_heston_price("C", 100, 100, 0.5, **model, r=0.05, q=0))
model |= {"sigmav": 0.5751, "kappa": 1.5768, "corr": -0.5711, "var0": 0.0175, "eta": 0.0398}
show("s30nbc: a Heston call", specfun.opt_heston_greeks("C", 100, 100, 1, **model, r=0.025, q=0))
r, q = [0.025, 0.025, -0.025, -0.025], [0.01, -0.01, 0.01, -0.01]
show(
    "s30ndc: the same at four pairs of rates",
    specfun.opt_heston_more_greeks("C", 100, 100, [1] * 4, **model, r=r, q=q),
)
periods = {"alpha": [2.25, 1.5], "lamda": [2, 1.5], "corr": [-0.05, 0.1], "sigmat": [0.04, 0.13]}
show(
    "s30ncc: a Heston call over two periods",
    specfun.opt_heston_term("C", 100, fwd=100, disc=1, ts=[0.35, 0.65], t=1, **periods, var0=1),
)

STRIKE, MATURITY = 50, 0.4166667
SPOTS, TIMES = np.linspace(0, 100, 21), np.linspace(0, 0.125, 4)


def show_call(title: str, varies: list[bool], rates: list[Any], vols: list[Any]) -> None:
    """An American call at each spot and time. There is a rate and a volatility for each time."""
    mesh = np.empty((len(SPOTS), len(TIMES), 6))
    for i, spot in enumerate(SPOTS):
        for j, t in enumerate(TIMES):
            point = OptionType.AMERICAN_CALL, STRIKE, spot, t, MATURITY
            mesh[i, j] = pde.dim1_blackscholes_closed(*point, varies, rates[j], 0, vols[j])
    show(title, mesh[..., 0], "12.4E")
    show("Its theta", mesh[..., 1], "12.4E")


def means(samples: list[float]) -> list[Any]:
    sampled_at = [0.0, 0.1, 0.2, 0.3, 0.4, 0.5]
    return [pde.dim1_blackscholes_means(t, MATURITY, sampled_at, samples) for t in TIMES]


show_call("d03ndc: an American call, by spot and time", [False] * 3, [0.1] * 4, [0.4] * 4)
show_call(
    "d03nec: the same, with a rate and a volatility that vary in time",
    [True, False, True],
    means([0.10, 0.11, 0.12, 0.13, 0.14, 0.15]),
    means([0.30, 0.46, 0.54, 0.54, 0.46, 0.30]),
)
steps = np.linspace(0, MATURITY, 11)
put = pde.dim1_blackscholes_fd(
    OptionType.AMERICAN_PUT, STRIKE, "U", SPOTS, steps, [False] * 3, 0.1, 0, 0.4, ntkeep=4, alpha=1
)
show("d03ncc: an American put by finite differences", put.f, "12.4E")

x = [-20.0, -1, 0, 1, 2, 20]
show("s15abc: the normal distribution", [specfun.cdf_normal(v) for v in x], "11.3e")
show("s15acc: its upper tail", [specfun.compcdf_normal(v) for v in x], "11.3e")
show("s15adc: erfc", [specfun.erfc_real(v) for v in (-10, -1, 0, 1, 10)], "11.3e")
show("s15aec: erf", [specfun.erf_real(v) for v in (-6, -4.5, -1, 1, 4.5, 6)], "11.3e")
x = [0.1, 0.15, 0.2, 0.5, 0.7, 0.75, 1]
show("s15apc: the normal distribution of a vector", specfun.cdf_normal_vector(x), "11.3e")
show("s15aqc: its upper tail", specfun.compcdf_normal_vector(x), "11.3e")
show("s15arc: its erfc", specfun.erfc_real_vector(x), "11.3e")
show("s15asc: its erf", specfun.erf_real_vector(x), "11.3e")
x = [-2, -0.5, 1, 1.5, 2, 5, 10]
show("s15afc: Dawson's integral", [specfun.dawson(v) for v in x], "11.3e")
show("s15atc: the same of a vector", specfun.dawson_vector(x), "11.3e")

x = [-30, -6, -4.5, -1, 1, 4.5, 6, 7e7]
with warnings.catch_warnings():
    warnings.simplefilter("ignore", NagAlgorithmicWarning)  # the first and last points are flagged
    show("s15agc: erfcx", [specfun.erfcx_real(v) for v in x], "12.5e")
    show("s15auc: the same of a vector", specfun.erfcx_real_vector(x).f, "11.3e")

z = [1, -3.01 + 0.75j, 2.75 - 1.52j, -1.33 - 0.54j]
show("s15ddc: Faddeeva's function", [(w.real, w.imag) for w in map(specfun.erfc_complex, z)])
show("s15drc: the same of a vector", [(w.real, w.imag) for w in specfun.erfc_complex_vector(z).f])
