"""What programs may depend on. A change here breaks them; only additions are allowed."""

import inspect
import re

import pytest
from support import need, run

import nagshim
from nagshim import lib, pde, roots, specfun

LONG_NAMES = {
    "a00aac": "nag_implementation_details nag_info_impl_details",
    "a00acc": "nag_licence_query nag_info_licence",
    "c05ayc": "nag_zero_cont_func_brent nag_roots_contfn_brent",
    "d03ncc": "nag_pde_bs_1d nag_pde_dim1_blackscholes_fd",
    "d03ndc": "nag_pde_bs_1d_analytic nag_pde_dim1_blackscholes_closed",
    "d03nec": "nag_pde_bs_1d_means nag_pde_dim1_blackscholes_means",
    "f16elc": "nag_dsum nag_blast_dsum",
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
STEMS = {
    "s30bac": "lookback_fls_price", "s30bbc": "lookback_fls_greeks", "s30cac": "binary_con_price",
    "s30cbc": "binary_con_greeks", "s30ccc": "binary_aon_price", "s30cdc": "binary_aon_greeks",
    "s30fac": "barrier_std_price", "s30jac": "jumpdiff_merton_price",
    "s30jbc": "jumpdiff_merton_greeks", "s30nac": "heston_price", "s30nbc": "heston_greeks",
    "s30ncc": "heston_term", "s30ndc": "heston_more_greeks", "s30qcc": "amer_bs_price",
    "s30sac": "asian_geom_price", "s30sbc": "asian_geom_greeks",
}  # fmt: skip
LONG_NAMES |= {short: f"nag_{stem} nag_specfun_opt_{stem}" for short, stem in STEMS.items()}
FUNCTIONS = {
    ("s15abc", "s15apc"): ("cumul_normal", "cdf_normal"),
    ("s15acc", "s15aqc"): ("cumul_normal_complem", "compcdf_normal"),
    ("s15adc", "s15arc"): ("erfc", "erfc_real"),
    ("s15aec", "s15asc"): ("erf", "erf_real"),
    ("s15afc", "s15atc"): ("dawson", "dawson"),
    ("s15agc", "s15auc"): ("erfcx", "erfcx_real"),
    ("s15ddc", "s15drc"): ("complex_erfc", "erfc_complex"),
}
for (scalar, vector), (old, new) in FUNCTIONS.items():
    LONG_NAMES[scalar] = f"nag_{old} nag_specfun_{new}"
    LONG_NAMES[vector] = f"nag_{old}_vector nag_specfun_{new}_vector"
BOOKS = "american asset_or_nothing barrier cash_or_nothing geometric_asian heston lookback merton"
OWN = "american_implied_vol greeks implied_vol kernel price reallocate release status_text version"
SYMBOLS = {*LONG_NAMES, "x02ajc", "x02akc", "x02alc", "x02amc", "x02bbc", "x01aac", "x01abc"}
SYMBOLS |= {
    f"{name[:5]}f_" for name in SYMBOLS - {"c05ayc", "f16elc", "x06agc"} if name[:3] != "x04"
}
SYMBOLS |= {f"nagshim_{book}_{job}" for book in BOOKS.split() for job in ("price", "greeks")}
SYMBOLS |= {f"nagshim_{name}" for name in OWN.split()}
MEMBERS = {
    "Nag_FALSE": 0, "Nag_TRUE": 1, "Nag_RowMajor": 101, "Nag_ColMajor": 102, "Nag_Call": 2190,
    "Nag_Put": 2191, "Nag_EuropeanCall": 1113, "Nag_AmericanCall": 1114, "Nag_EuropeanPut": 1115,
    "Nag_AmericanPut": 1116, "Nag_UniformMesh": 1117, "Nag_CustomMesh": 1118, "Nag_DownandIn": 2200,
    "Nag_DownandOut": 2201, "Nag_UpandIn": 2202, "Nag_UpandOut": 2203,
}  # fmt: skip
CODES = {
    "NE_NOERROR": 0, "NE_BAD_PARAM": 70, "NE_INCOMPAT_PARAM": 88, "NE_COMPLEX_ZERO": 133,
    "NE_NOT_MONOTONIC": 245, "NE_TOO_MANY_ITER": 357, "NE_SINGULAR": 366, "NE_INITIALIZATION": 2049,
    "NE_ALLOC_FAIL": 10001, "NE_INT": 10002, "NE_INTERNAL_ERROR": 10003, "NE_NO_LICENCE": 10004,
    "NE_NOT_STRICTLY_INCREASING": 10005, "NE_REAL": 10006, "NE_REAL_2": 10007, "NE_REAL_3": 10008,
    "NE_REAL_ARRAY": 10009, "NW_IVALID": 10010, "NE_ACCURACY": 10011, "NE_CONVERGENCE": 10012,
    "NE_ENUM_REAL_2": 10013, "NE_FUNC_END_VAL": 10014, "NE_INT_2": 10015, "NE_PROBABLE_POLE": 10016,
    "NE_RESULT_HALF_PRECISION": 10017, "NE_RESULT_IMAGINARY_OVERFLOW": 10018,
    "NE_RESULT_NO_PRECISION": 10019, "NE_RESULT_OVERFLOW": 10020, "NE_RESULT_REAL_OVERFLOW": 10021,
    "NE_TOO_SMALL": 10022, "NW_HI": 10023, "NW_NEG": 10024, "NW_REAL": 10025,
}  # fmt: skip
STATUSES = (
    "OK MISSING BAD_KIND BAD_SPOT BAD_STRIKE BAD_EXPIRY BAD_RATE BAD_DIVIDEND BAD_VOL BAD_PRICE "
    "PRICE_TOO_LOW PRICE_TOO_HIGH NOT_CONVERGED BAD_BOOK BAD_PAYOUT BAD_EXTREME "
    "EXTREME_WRONG_SIDE BAD_JUMP_RATE BAD_JUMP_SHARE BAD_BARRIER BAD_BARRIER_TYPE BAD_REBATE "
    "BAD_VAR0 BAD_KAPPA BAD_ETA BAD_SIGMAV BAD_CORR"
)
OUTPUTS = "delta gamma vega theta rho crho vanna charm speed colour zomma vomma"


@pytest.mark.parametrize(("library", "other_width"), [("nagshim", 64), ("nagshim_ilp64", 32)])
def test_exported_symbols(release, library, other_width):
    need("nm")
    path = release.prefix / "lib" / f"lib{library}.so"
    exported = set(run("nm", "-D", "--defined-only", "-P", path).stdout.splitlines())
    public = {line.split()[0] for line in exported if not line.startswith("nagshim_private_")}
    assert public == SYMBOLS | {f"nagshim_reject_{other_width}_bit_program"}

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
    assert list(nagshim.OptionType) == [1113, 1114, 1115, 1116]
    statuses = dict(enumerate(STATUSES.split()))
    assert all(getattr(lib, f"NAGSHIM_{name}") == value for value, name in statuses.items())
    assert len({nagshim.ffi.string(lib.nagshim_status_text(k)) for k in [*statuses, 99]}) == 28
    del statuses[13]  # which is no row's
    assert {status.value: status.name for status in nagshim.Status} == statuses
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
        ("s30bac", specfun.opt_lookback_fls_price, "calput sm s t sigma r q"),
        ("s30cac", specfun.opt_binary_con_price, "calput x s k t sigma r q"),
        ("s30ccc", specfun.opt_binary_aon_price, "calput x s t sigma r q"),
        ("s30fac", specfun.opt_barrier_std_price, "calput btype x s h k t sigma r q"),
        ("s30jac", specfun.opt_jumpdiff_merton_price, "calput x s t sigma r lamda jvol"),
        ("s30nac", specfun.opt_heston_price, "calput x s t sigmav kappa corr var0 eta grisk r q"),
        ("s30ncc", specfun.opt_heston_term, "calput x fwd disc ts t alpha lamda corr sigmat var0"),
        ("s30qcc", specfun.opt_amer_bs_price, "calput x s t sigma r q"),
        ("s30sac", specfun.opt_asian_geom_price, "calput x s t sigma r b"),
        ("c05ayc", roots.contfn_brent, "a b eps eta f data"),
        ("d03ncc", pde.dim1_blackscholes_fd, "kopt x mesh s t tdpar r q sigma ntkeep alpha"),
        ("s15abc", specfun.cdf_normal, "x"),
        ("s15adc", specfun.erfc_real, "x"),
        ("d03ndc", pde.dim1_blackscholes_closed, "kopt x s t tmat tdpar r q sigma"),
        ("d03nec", pde.dim1_blackscholes_means, "t0 tmat td phid"),
    ],
)
def test_python_names_and_arguments(short, function, parameters):
    assert getattr(nagshim, short) is function
    assert list(inspect.signature(function).parameters) == parameters.split()


def test_every_pricer_has_both_its_python_names():
    for short, stem in STEMS.items():
        assert getattr(nagshim, short) is getattr(specfun, f"opt_{stem}")
    for (scalar, vector), (_, name) in FUNCTIONS.items():
        assert getattr(nagshim, scalar) is getattr(specfun, name)
        assert getattr(nagshim, vector) is getattr(specfun, f"{name}_vector")


def test_results_and_top_level_names():
    assert nagshim.Greeks._fields == ("p", *OUTPUTS.split())
    assert nagshim.ClosedForm._fields == ("f", "theta", "delta", "gamma", "lamda", "rho")
    assert list(nagshim.info()) == ["version", "kernel", "threads", "openmp"]
    assert {name for name in dir(nagshim) if name[0] != "_"} == set(nagshim.__all__)
