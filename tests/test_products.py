"""What all products promise, on every build: c/products.c, their bits, and their errors."""

import inspect
import json
import math
import re
import sys

import pytest
from support import PUBLISHED, ROOT, TESTS, native_kernels, run

import nagshim
from reference import exotics

FASTEST = native_kernels()[0]
NATIVE = [("release", kernel, 100) for kernel in native_kernels()]
OTHERS = [("sanitized", kernel, 20) for kernel in native_kernels()]
OTHERS += [("clang", FASTEST, 100), ("clang", "portable", 20), ("arm", "neon", 8)]
OTHERS += [(build, FASTEST, 20) for build in ("ilp64", "serial", "windows", "windows_ilp64")]


@pytest.mark.parametrize(("build", "kernel", "effort"), NATIVE + OTHERS)
def test_same_bits_bounds_traps_and_stack(request, build, kernel, effort):
    assert request.getfixturevalue(build).run("products", effort, kernel=kernel).stderr == ""


@pytest.mark.parametrize(("build", "kernel"), [case[:2] for case in NATIVE + OTHERS])
def test_kernels_with_fma_give_the_pinned_bits(request, build, kernel):
    pinned = (TESTS / "data" / "digests.txt").read_text().splitlines()
    found = request.getfixturevalue(build).run("products", "digest", kernel=kernel).stdout
    assert (found.splitlines() == pinned) == (kernel != "portable"), found


SEARCH = """
import json, sys
from reference.exotics import search_product
print(json.dumps(search_product(sys.argv[1], int(sys.argv[2]), seed=7, prices_each=4)))
"""


@pytest.mark.parametrize("kernel", [FASTEST, "portable"])
@pytest.mark.parametrize("product", sorted(set(exotics.PRODUCTS) - {"merton"}))
def test_closed_forms_keep_their_promise(product, kernel):
    """Merton's sum is too slow to difference here, so test_merton.py has its own reference."""
    count = math.ceil(exotics.PRODUCTS[product][1] / 20)
    done = run(
        sys.executable, "-c", SEARCH, product, count, env={"NAGSHIM_KERNEL": kernel}, cwd=ROOT
    )
    findings = [exotics.Finding(*row) for row in json.loads(done.stdout)]
    assert len(findings) in (6, 13)
    assert [finding for finding in findings if not finding.holds] == []


def test_the_measure_notices_a_wrong_greek():
    row = {"kind": "C", "spot": 100, "extreme": 90, "expiry": 1, "vol": 0.3, "rate": 0.05}
    reference = exotics.exact("lookback", row | {"dividend": 0.05})
    crho = nagshim.lookback.greeks(**row, dividend=0.05).crho
    assert reference.error("crho", crho) < 16 < 256 < reference.error("crho", crho * (1 + 1e-12))


GRIDS = [name for name in PUBLISHED if name[:3] == "s30" and name not in ("s30acc", "s30ncc")]
MAY_BE_NEGATIVE = {"b", "corr"}


@pytest.mark.parametrize("routine", GRIDS)
def test_every_argument_of_a_grid_is_checked_and_named(routine):
    function, published = getattr(nagshim, routine), PUBLISHED[routine]["inputs"]
    names = list(inspect.signature(function).parameters)
    special = {"calput": published["option"], "btype": "DI", "lamda": published.get("lambda")}
    good = {name: special.get(name) or published[name] for name in names}
    for place, name in enumerate(names):
        if isinstance(good[name], str):
            continue
        is_array = isinstance(good[name], list)
        is_signed = name in MAY_BE_NEGATIVE or (routine == "s30ndc" and name in "rq")
        for bad, shown in [(math.nan, "NaN"), (math.inf, "inf")] + [(-2.0, "-2")] * (not is_signed):
            found = (
                f"{name}[{len(good[name]) - 1}]" if is_array else name.replace("lamda", "lambda")
            )
            text = re.escape(f"On entry, {found} = {shown}") + r".*\n  Constraint: "
            with pytest.raises(nagshim.NagValueError, match=text) as caught:
                function(**good | {name: [*good[name][:-1], bad] if is_array else bad})
            assert caught.value.code.name == ("NE_REAL_ARRAY" if is_array else "NE_REAL")
            assert caught.value.errno == place + 3  # m and n come before, and Fortran counts from 1
