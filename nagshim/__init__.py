"""Fast, accurate option pricing with the interface of the NAG C Library."""

import pkgutil as _pkgutil

# In a checkout these sources hide the installed package, which has the compiled extension.
__path__ = _pkgutil.extend_path(__path__, __name__)

from ._binding import ffi, lib  # first, since it explains a missing build

# isort: split
from . import pde, specfun
from ._book import greeks, implied_vol, price
from ._enums import CallPut, ErrorCode, OptionType, Status
from ._errors import NagAlgorithmicWarning, NagValueError
from ._library import get_include, get_library_dir, info, set_num_threads
from ._results import ClosedForm, Greeks
from .pde import dim1_blackscholes_closed as d03ndc
from .pde import dim1_blackscholes_means as d03nec
from .specfun import cdf_normal as s15abc
from .specfun import erfc_real as s15adc
from .specfun import opt_bsm_greeks as s30abc
from .specfun import opt_bsm_price as s30aac
from .specfun import opt_imp_vol as s30acc

__version__: str = ffi.string(lib.nagshim_version()).decode()

__all__ = [
    "CallPut",
    "ClosedForm",
    "ErrorCode",
    "Greeks",
    "NagAlgorithmicWarning",
    "NagValueError",
    "OptionType",
    "Status",
    "d03ndc",
    "d03nec",
    "ffi",
    "get_include",
    "get_library_dir",
    "greeks",
    "implied_vol",
    "info",
    "lib",
    "pde",
    "price",
    "s15abc",
    "s15adc",
    "s30aac",
    "s30abc",
    "s30acc",
    "set_num_threads",
    "specfun",
]
