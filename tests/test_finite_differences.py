"""d03ncc: NAG's scheme, its convergence to d03ndc, and its failures."""

import math

import numpy as np
import pytest
from support import PUBLISHED

import nagshim
from nagshim import NagValueError, pde

CALL, AMERICAN_CALL, PUT, AMERICAN_PUT = 1, 2, 3, 4
TABLES = ("f", "theta", "delta", "gamma", "lamda", "rho")
STRIKE = 50.0


def solve(kopt, s, t, r=0.1, q=0.03, sigma=0.4, alpha=0.55, ntkeep=1, mesh="C", x=STRIKE):
    varies = [np.ndim(parameter) > 0 for parameter in (r, q, sigma)]
    return pde.dim1_blackscholes_fd(kopt, x, mesh, s, t, varies, r, q, sigma, ntkeep, alpha)


def test_the_published_values():
    given = PUBLISHED["d03ncc"]["inputs"]
    s, t = np.zeros(given["ns"]), np.zeros(given["nt"])
    s[-1], t[-1] = given["smax"], given["tmax"]
    parameters = {name: given[name] for name in ("r", "q", "sigma", "alpha", "ntkeep", "x")}
    found = solve(AMERICAN_PUT, s, t, mesh="U", **parameters)
    printed = [[f"{value:.4e}" for value in row] for row in found.f]
    assert printed == PUBLISHED["d03ncc"]["results"]["value"]
    assert found.s.tolist() == list(range(0, 101, 5))
    assert found.t == pytest.approx(np.linspace(0, given["tmax"], given["nt"]), rel=1e-15)


def by_dense_matrices(kopt, s, t, r, q, sigma, alpha):
    """The scheme as the docs state it. Complex parameters give its derivatives."""
    sign, n = 1 if kopt <= AMERICAN_CALL else -1, len(s)
    first, second, inner = np.zeros((3, n, n))
    for i in range(1, n - 1):
        parabola = np.linalg.inv(np.vander(s[i - 1 : i + 2] - s[i]))
        second[i, i - 1 : i + 2], first[i, i - 1 : i + 2] = parabola[:2] * [[s[i] ** 2], [s[i]]]
        inner[i, i] = 1

    def operator(j):
        return sigma[j] ** 2 * second + (r[j] - q[j]) * first - r[j] * inner

    def at_least(values, low):
        return np.where(values.real < low, low, values)

    payoff = np.maximum(sign * (s - STRIKE), 0)
    is_american = kopt in (AMERICAN_CALL, AMERICAN_PUT)
    columns, stock, cash = [payoff.astype(complex)], s[[0, -1]], STRIKE
    for j in reversed(range(len(t) - 1)):
        dt = t[j + 1] - t[j]
        stock = stock * (1 - (1 - alpha) * dt * q[j + 1]) / (1 + alpha * dt * q[j])
        cash = cash * (1 - (1 - alpha) * dt * r[j + 1]) / (1 + alpha * dt * r[j])
        known = columns[0] + (1 - alpha) * dt * operator(j + 1) @ columns[0]
        known[[0, -1]] = at_least(sign * (stock - cash), payoff[[0, -1]] * is_american)
        f = np.linalg.solve(np.eye(n) - alpha * dt * operator(j), known)
        columns.insert(0, at_least(f, payoff) if is_american else f)
    return np.transpose(columns)


@pytest.mark.parametrize("kopt", [CALL, AMERICAN_CALL, PUT, AMERICAN_PUT])
@pytest.mark.parametrize(
    ("ns", "alpha"), [(2, 1), (3, 0.5), (4, 0), (5, 0.3), (6, 0.55), (20, 1), (21, 0.6)]
)
def test_the_scheme_and_its_derivatives_on_an_uneven_mesh(kopt, ns, alpha):
    random = np.random.default_rng(ns)
    s = np.linspace(15, 110, ns) + random.uniform(-1, 1, ns)
    t = np.cumsum(random.uniform(0.02, 0.06, 9))
    r, q = random.uniform(-0.05, 0.15, (2, len(t)))
    sigma, tiny = random.uniform(0.3, 0.5, len(t)), 1e-30
    found = solve(kopt, s, t, r, q, sigma, alpha, ntkeep=len(t))
    by_vol = by_dense_matrices(kopt, s, t, r, q, sigma + tiny * 1j, alpha)
    by_rate = by_dense_matrices(kopt, s, t, r + tiny * 1j, q, sigma, alpha)
    expected = by_vol.real, by_vol.imag / tiny, by_rate.imag / tiny
    np.testing.assert_allclose((found.f, found.lamda, found.rho), expected, rtol=1e-10, atol=1e-12)


def meshes(kind, intervals, steps):
    """The strike is a point of each. A custom mesh is finest there, and near maturity."""
    u, v = np.linspace(-1, 3, intervals + 1), np.linspace(0, 1, steps + 1)
    if kind == "uniform":
        return STRIKE * (1 + u), v / 2
    return STRIKE * (1 + np.sinh(u) / np.sinh(1)).clip(0), (1.4 * v - 0.4 * v**2) / 2


def errors(kopt, kind, varying, alpha, intervals, steps):
    """The worst in each table, about the strike, at the first two times."""
    s, t = meshes(kind, intervals, steps)
    slopes = np.array([0.1, -0.06, 0.2]) * varying
    paths = np.array([[0.08], [0.04], [0.3]]) + slopes[:, None] * t
    found = solve(kopt, s, t, *(paths if varying else paths[:, 0]), alpha, ntkeep=2)
    worst = np.zeros(len(TABLES))
    for j in range(2):
        averages = [[a, (a + b) / 2, math.sqrt((a * a + a * b + b * b) / 3)]
                    for a, b in paths[:, [j, -1]]]  # fmt: skip
        for i in intervals // 4 + np.arange(-2, 3) * (intervals // 40):
            exact = pde.dim1_blackscholes_closed(
                kopt, STRIKE, s[i], t[j], t[-1], [True] * 3, *averages
            )
            worst = np.maximum(worst, [abs(found[k + 2][i, j] - exact[k]) for k in range(6)])
    return worst


@pytest.mark.parametrize("kopt", [CALL, PUT])
@pytest.mark.parametrize("kind", ["uniform", "custom"])
@pytest.mark.parametrize("varying", [False, True])
class TestConvergence:
    def order(self, *case, coarse, fine):
        return np.log2(errors(*case, *coarse) / errors(*case, *fine))

    def test_second_order_in_price(self, kopt, kind, varying):
        for alpha, steps in [(0, 1000), (0.55, 100), (1, 100)]:
            sizes = {"coarse": (80, steps), "fine": (160, 4 * steps)}
            assert self.order(kopt, kind, varying, alpha, **sizes) == pytest.approx(2, abs=0.15)

    def test_first_order_in_time(self, kopt, kind, varying):
        for alpha in (0.7, 1):
            sizes = {"coarse": (8000, 80), "fine": (8000, 160)}
            assert self.order(kopt, kind, varying, alpha, **sizes) == pytest.approx(1, abs=0.15)

    def test_second_order_in_both_when_alpha_is_a_half(self, kopt, kind, varying):
        sizes = {"coarse": (160, 160), "fine": (320, 320)}
        assert self.order(kopt, kind, varying, 0.5, **sizes) == pytest.approx(2, abs=0.15)


def test_gamma_oscillates_at_the_strike_only_when_alpha_is_a_half():
    s, t = meshes("uniform", 2000, 200)
    assert solve(PUT, s, t[::4], alpha=0.5).gamma.min() < -0.1
    assert solve(PUT, s, t, alpha=0.55).gamma.min() > -1e-6


def test_a_call_less_a_put_has_no_gamma_even_beside_the_ends():
    s, t = meshes("uniform", 2000, 10)
    assert abs(solve(CALL, s, t, alpha=1).gamma - solve(PUT, s, t, alpha=1).gamma).max() < 1e-9


def test_an_american_put_converges_to_its_true_value():
    """The first row of Longstaff and Schwartz's table, to the digits of a fine binomial tree."""
    steps = 4000
    up = math.exp(0.2 / math.sqrt(steps))
    growth = math.exp(0.06 / steps)
    chance = (growth - 1 / up) / (up - 1 / up)
    payoffs = np.maximum(40 - 36 * up ** np.arange(-steps, steps + 1), 0)
    tree = payoffs[::2]
    for k in range(1, steps + 1):
        tree = np.maximum((chance * tree[1:] + (1 - chance) * tree[:-1]) / growth, payoffs[k:-k:2])
    s, t = np.linspace(0, 120, 1201), np.linspace(0, 1, 4001)
    found = solve(AMERICAN_PUT, s, t, 0.06, 0, 0.2, x=40)
    assert found.f[360, 0] == pytest.approx(tree[0], rel=1e-4)
    exercised = [getattr(found, name)[200, 0] for name in TABLES]
    assert exercised == pytest.approx([20, 0, -1, 0, 0, 0], abs=1e-12)


def test_an_end_that_is_exercised_passes_its_payoff_to_its_neighbour():
    """One implicit step on three prices, by hand: the weights at 50 are 0.03, -0.26 and 0.13."""
    found = solve(AMERICAN_PUT, [0, 50, 100], [0, 1], q=0, alpha=1)
    assert found.f[:, 0] == pytest.approx([50, 0.03 * 50 / 1.26, 0], rel=1e-14)


def test_the_tables_do_not_depend_on_how_many_times_are_kept():
    for nt in (2, 3, 4, 7):
        s, t = meshes("custom", 40, nt - 1)
        whole = solve(AMERICAN_PUT, s, t, ntkeep=nt)
        assert whole.f[:, -1].tolist() == np.maximum(STRIKE - s, 0).tolist()
        for ntkeep in range(1, nt):
            part = solve(AMERICAN_PUT, s, t, ntkeep=ntkeep)
            np.testing.assert_array_equal(part[2:], np.array(whole[2:])[..., :ntkeep])


@pytest.mark.parametrize("scale", [2.0**-300, 2.0**900])
def test_the_unit_of_money_does_not_matter(scale):
    s, t = meshes("custom", 40, 10)
    plain, scaled = solve(PUT, s, t), solve(PUT, s * scale, t, x=STRIKE * scale)
    for name, power in zip(TABLES, (1, 1, 0, -1, 1, 1), strict=True):
        np.testing.assert_array_equal(getattr(scaled, name), getattr(plain, name) * scale**power)


def test_far_tails_are_zero_and_never_subnormal():
    found = np.array(solve(CALL, *meshes("uniform", 20000, 50), sigma=0.02, alpha=1)[2:])
    assert not found[:, :100].any()
    assert abs(found[found != 0]).min() > 1e-250


@pytest.mark.parametrize("kopt", [CALL, AMERICAN_CALL, PUT, AMERICAN_PUT])
@pytest.mark.parametrize("alpha", [0, 0.4])
def test_an_explicit_step_that_blows_up_is_named(kopt, alpha):
    with pytest.raises(NagValueError, match=rf"alpha = {alpha}, .* step from t\[\d+\]") as caught:
        solve(kopt, *meshes("uniform", 400, 50), alpha=alpha)
    assert caught.value.code == nagshim.ErrorCode.NE_ACCURACY


def test_explicit_steps_are_either_refused_or_close_to_the_implicit_ones():
    """The edge of stability is near 750 steps."""
    refused = 0
    for steps in range(400, 800, 4):
        s, t = meshes("uniform", 100, steps)
        try:
            explicit = solve(PUT, s, t, alpha=0).f
        except NagValueError:
            refused += 1
        else:
            assert abs(explicit - solve(PUT, s, t).f).max() < 0.01 * STRIKE
    assert 10 < refused < 90


@pytest.mark.parametrize("build", ["release", "ilp64", "clang", "sanitized", "arm", "windows"])
def test_errors_traps_and_arbitrary_doubles_in_c(build, release, request):
    digest = request.getfixturevalue(build).run("finite_differences").stdout
    assert digest == release.run("finite_differences").stdout


def test_a_mesh_too_large_for_memory(release):
    assert release.run("mesh_memory").stdout.startswith("NE_ALLOC_FAIL")
