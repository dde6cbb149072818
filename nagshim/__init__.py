"""Fast, accurate option pricing with the interface of the NAG C Library."""

import pkgutil as _pkgutil

# In a checkout these sources hide the installed package, which has the compiled extension.
__path__ = _pkgutil.extend_path(__path__, __name__)

from ._binding import ffi, lib  # first, since it explains a missing build

# isort: split
from . import (
    american,
    asset_or_nothing,
    barrier,
    cash_or_nothing,
    geometric_asian,
    heston,
    lookback,
    merton,
    pde,
    results,
    roots,
    specfun,
)
from ._black_scholes import greeks, implied_vol, price
from ._enums import BarrierType, CallPut, ErrorCode, MeshType, OptionType, Status
from ._errors import NagAlgorithmicWarning, NagValueError
from ._library import get_include, get_library_dir, info, set_num_threads
from .results import ClosedForm, Greeks

__version__: str = ffi.string(lib.nagshim_version()).decode()

c05ayc = roots.contfn_brent
d03ncc = pde.dim1_blackscholes_fd
d03ndc = pde.dim1_blackscholes_closed
d03nec = pde.dim1_blackscholes_means
s15abc = specfun.cdf_normal
s15acc = specfun.compcdf_normal
s15adc = specfun.erfc_real
s15aec = specfun.erf_real
s15afc = specfun.dawson
s15agc = specfun.erfcx_real
s15apc = specfun.cdf_normal_vector
s15aqc = specfun.compcdf_normal_vector
s15arc = specfun.erfc_real_vector
s15asc = specfun.erf_real_vector
s15atc = specfun.dawson_vector
s15auc = specfun.erfcx_real_vector
s15ddc = specfun.erfc_complex
s15drc = specfun.erfc_complex_vector
s30aac = specfun.opt_bsm_price
s30abc = specfun.opt_bsm_greeks
s30acc = specfun.opt_imp_vol
s30bac = specfun.opt_lookback_fls_price
s30bbc = specfun.opt_lookback_fls_greeks
s30cac = specfun.opt_binary_con_price
s30cbc = specfun.opt_binary_con_greeks
s30ccc = specfun.opt_binary_aon_price
s30cdc = specfun.opt_binary_aon_greeks
s30fac = specfun.opt_barrier_std_price
s30jac = specfun.opt_jumpdiff_merton_price
s30jbc = specfun.opt_jumpdiff_merton_greeks
s30nac = specfun.opt_heston_price
s30nbc = specfun.opt_heston_greeks
s30ncc = specfun.opt_heston_term
s30ndc = specfun.opt_heston_more_greeks
s30qcc = specfun.opt_amer_bs_price
s30sac = specfun.opt_asian_geom_price
s30sbc = specfun.opt_asian_geom_greeks

__all__ = [
    "BarrierType", "CallPut", "ClosedForm", "ErrorCode", "Greeks", "MeshType",
    "NagAlgorithmicWarning", "NagValueError", "OptionType", "Status", "american",
    "asset_or_nothing", "barrier", "c05ayc", "cash_or_nothing", "d03ncc", "d03ndc", "d03nec", "ffi",
    "geometric_asian", "get_include", "get_library_dir", "greeks", "heston", "implied_vol", "info",
    "lib", "lookback", "merton", "pde", "price", "results", "roots", "s15abc", "s15acc", "s15adc",
    "s15aec", "s15afc", "s15agc", "s15apc", "s15aqc", "s15arc", "s15asc", "s15atc", "s15auc",
    "s15ddc", "s15drc", "s30aac", "s30abc", "s30acc", "s30bac", "s30bbc", "s30cac", "s30cbc",
    "s30ccc", "s30cdc", "s30fac", "s30jac", "s30jbc", "s30nac", "s30nbc", "s30ncc", "s30ndc",
    "s30qcc", "s30sac", "s30sbc", "set_num_threads", "specfun",
]  # fmt: skip
