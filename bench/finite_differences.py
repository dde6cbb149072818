"""d03ncc's time as its mesh grows, and beside QuantLib's finite differences."""

from functools import partial
from statistics import median

import numpy as np
import QuantLib as ql
from timing import Table, Task, interleaved

from nagshim import pde

AMERICAN_PUT = 4
STRIKE, RATE, VOL = 50.0, 0.1, 0.4
MESHES = [(201, 200), (2001, 200), (201, 2000), (2001, 2000), (20001, 200)]


def ours(ns: int, nt: int, varying: bool) -> Task:
    s, t = np.linspace(0, 4 * STRIKE, ns), np.linspace(0, 1, nt)
    sigma = VOL + 0.1 * t if varying else VOL
    varies = [False, False, varying]
    return partial(
        pde.dim1_blackscholes_fd, AMERICAN_PUT, STRIKE, "U", s, t, varies, RATE, 0.0, sigma, 1
    )


def quantlib(ns: int, nt: int) -> Task:
    today, days = ql.Settings.instance().evaluationDate, ql.Actual365Fixed()
    process = ql.BlackScholesProcess(
        ql.QuoteHandle(ql.SimpleQuote(STRIKE)),
        ql.YieldTermStructureHandle(ql.FlatForward(today, RATE, days)),
        ql.BlackVolTermStructureHandle(ql.BlackConstantVol(today, ql.NullCalendar(), VOL, days)),
    )
    payoff = ql.PlainVanillaPayoff(ql.Option.Put, STRIKE)
    option = ql.VanillaOption(payoff, ql.AmericanExercise(today, today + 365))
    option.setPricingEngine(ql.FdBlackScholesVanillaEngine(process, nt - 1, ns))
    task: Task = option.recalculate
    return task


def tables() -> list[Table]:
    rows = []
    for ns, nt in MESHES:
        tasks = {
            "constant": ours(ns, nt, False),
            "varying": ours(ns, nt, True),
            "QuantLib": quantlib(ns, nt),
        }
        times = interleaved(tasks, 5).values()
        rows.append([f"{ns} x {nt}", *(f"{median(each) / (ns * nt) * 1e9:.1f}" for each in times)])
    title = "d03ncc: ns for each point of the mesh, for an American put with five Greeks"
    columns = ["ns x nt", "Constant parameters", "Varying", "QuantLib, without lambda and rho"]
    return [Table(title, columns, rows)]
