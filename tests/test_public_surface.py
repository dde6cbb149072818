"""What programs may depend on. A change here breaks them; only additions are allowed."""

import inspect
import re

import pytest
from support import need, run

import nagshim
from nagshim import lib, pde, specfun

LONG_NAMES = {
    "a00aac": "nag_implementation_details nag_info_impl_details",
    "a00acc": "nag_licence_query nag_info_licence",
    "d03ndc": "nag_pde_bs_1d_analytic nag_pde_dim1_blackscholes_closed",
    "d03nec": "nag_pde_bs_1d_means nag_pde_dim1_blackscholes_means",
    "s15abc": "nag_cumul_normal nag_specfun_cdf_normal",
    "s15adc": "nag_erfc nag_specfun_erfc_real",
    "s30aac": "nag_bsm_price nag_specfun_opt_bsm_price",
    "s30abc": "nag_bsm_greeks nag_specfun_opt_bsm_greeks",
    "s30acc": "nag_specfun_opt_imp_vol",
    "x04nac": "nag_enum_name_to_value",
    "x04nbc": "nag_enum_value_to_name",
    "x04ncc": "nag_error_name_to_code",
    "x04ndc": "nag_code_to_error_name",
    "x06aac": "nag_omp_set_num_threads",
    "x06abc": "nag_omp_get_num_threads",
    "x06acc": "nag_omp_get_max_threads",
    "x06adc": "nag_omp_get_thread_num",
    "x06afc": "nag_omp_in_parallel",
    "x06agc": "nag_omp_set_nested",
    "x06ahc": "nag_omp_get_nested",
    "x06xac": "nag_omp_using_threaded_impl nag_using_threaded_impl",
}
OWN = "greeks implied_vol kernel price reallocate release status_text version"
SYMBOLS = {*LONG_NAMES, "x02ajc", "x02akc", "x02alc", "x02amc", "x02bbc"}
SYMBOLS |= {f"nagshim_{name}" for name in OWN.split()}
MEMBERS = {
    "Nag_FALSE": 0, "Nag_TRUE": 1, "Nag_RowMajor": 101, "Nag_ColMajor": 102, "Nag_Call": 2190,
    "Nag_Put": 2191, "Nag_EuropeanCall": 1113, "Nag_AmericanCall": 1114, "Nag_EuropeanPut": 1115,
    "Nag_AmericanPut": 1116,
}  # fmt: skip
CODES = {
    "NE_NOERROR": 0, "NE_BAD_PARAM": 70, "NE_INCOMPAT_PARAM": 88, "NE_COMPLEX_ZERO": 133,
    "NE_NOT_MONOTONIC": 245, "NE_TOO_MANY_ITER": 357, "NE_SINGULAR": 366, "NE_INITIALIZATION": 2049,
    "NE_ALLOC_FAIL": 10001, "NE_INT": 10002, "NE_INTERNAL_ERROR": 10003, "NE_NO_LICENCE": 10004,
    "NE_NOT_STRICTLY_INCREASING": 10005, "NE_REAL": 10006, "NE_REAL_2": 10007, "NE_REAL_3": 10008,
    "NE_REAL_ARRAY": 10009, "NW_IVALID": 10010,
}  # fmt: skip
STATUSES = (
    "OK MISSING BAD_KIND BAD_SPOT BAD_STRIKE BAD_EXPIRY BAD_RATE BAD_DIVIDEND BAD_VOL BAD_PRICE "
    "PRICE_TOO_LOW PRICE_TOO_HIGH NOT_CONVERGED"
)
OUTPUTS = "delta gamma vega theta rho crho vanna charm speed colour zomma vomma"


@pytest.mark.parametrize(("library", "other_width"), [("nagshim", 64), ("nagshim_ilp64", 32)])
def test_exported_symbols_and_soname(release, library, other_width):
    need("nm", "readelf")
    path = release.prefix / "lib" / f"lib{library}.so"
    exported = set(run("nm", "-D", "--defined-only", "-P", path).stdout.splitlines())
    assert {line.split()[0] for line in exported} == SYMBOLS | {
        f"nagshim_reject_{other_width}_bit_program"
    }
    assert f"soname: [lib{library}.so.1]" in run("readelf", "-d", path).stdout

    archived = run("nm", "-g", "--defined-only", path.with_suffix(".a")).stdout
    assert all(
        n in SYMBOLS or n.startswith("nagshim_") for n in re.findall(r" [TDRB] (\w+)", archived)
    )


def test_long_names_are_macros_for_the_short_ones():
    pairs = [(long, short) for short, longs in LONG_NAMES.items() for long in longs.split()]
    source = "#include <nag.h>\n" + " ".join(long for long, _ in pairs)
    expanded = run("cc", "-E", "-P", f"-I{nagshim.get_include()}", "-", input=source).stdout
    assert expanded.splitlines()[-1].split() == [short for _, short in pairs]


def test_enum_values():
    for name, value in MEMBERS.items():
        assert getattr(lib, name) == lib.x04nac(name.encode()) == value
    assert list(nagshim.CallPut) == [2190, 2191]
    assert list(nagshim.OptionType) == [1113, 1114, 1115]
    assert [(s.value, s.name) for s in nagshim.Status] == list(enumerate(STATUSES.split()))
    places = [getattr(lib, f"NAGSHIM_{name.upper()}") for name in ["price", *OUTPUTS.split()]]
    assert (places, lib.NAGSHIM_CALL, lib.NAGSHIM_PUT) == (list(range(13)), 1, -1)


def test_error_codes_agree_everywhere():
    assert {name: getattr(lib, name) for name in dir(lib) if name[:3] in ("NE_", "NW_")} == CODES
    assert {code.name: code.value for code in nagshim.ErrorCode} == CODES
    assert {name: lib.x04ncc(name.encode()) for name in CODES} == CODES


@pytest.mark.parametrize(
    ("short", "function", "parameters"),
    [
        ("s30aac", specfun.opt_bsm_price, "calput x s t sigma r q"),
        ("s30abc", specfun.opt_bsm_greeks, "calput x s t sigma r q"),
        ("s30acc", specfun.opt_imp_vol, "calput p k s0 t r mode"),
        ("s15abc", specfun.cdf_normal, "x"),
        ("s15adc", specfun.erfc_real, "x"),
        ("d03ndc", pde.dim1_blackscholes_closed, "kopt x s t tmat tdpar r q sigma"),
        ("d03nec", pde.dim1_blackscholes_means, "t0 tmat td phid"),
    ],
)
def test_python_names_and_arguments(short, function, parameters):
    assert getattr(nagshim, short) is function
    assert list(inspect.signature(function).parameters) == parameters.split()


def test_results_and_top_level_names():
    assert nagshim.Greeks._fields == ("p", *OUTPUTS.split())
    assert nagshim.ClosedForm._fields == ("f", "theta", "delta", "gamma", "lamda", "rho")
    assert list(nagshim.info()) == ["version", "kernel", "threads", "openmp"]
    assert {name for name in dir(nagshim) if name[0] != "_"} == set(nagshim.__all__)
