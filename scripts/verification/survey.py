"""Every built-in case to its end, with no key but the degree and epsilon."""

from .runs import DEGREES, kindred

EPSILONS = {"0": {}, "1e-9": {"kinetic.epsilon": 1e-9}}
POSITIVE = ("rho", "p", "h")

# Dry land, a bed, viscosity, non-conservative terms and steady runs have no kinetic model.
WITHOUT_KINETIC_MODEL = ("becker", "bump", "couette", "cylinder", "flat-plate", "island", "layered-acoustics",
                         "naca", "ritter", "shock-bubble", "smooth-bump", "thacker", "viscous-shock-tube",
                         "water-air")
MAY_REACH_ZERO = ("island", "layered-acoustics", "ritter", "thacker")


def cases_1d(run, report):
    """every built-in 1D case, for each degree, at epsilon = 0 and 1e-9"""
    survey(run, report, "cases-1d", one_dimensional=True)


def cases_2d(run, report):
    """the same for the 2D cases, which takes most of the time"""
    survey(run, report, "cases-2d", one_dimensional=False)


def survey(run, report, name, one_dimensional):
    rows = []
    for case in (line.split()[0] for line in kindred("cases").splitlines()):
        if ("\ninterval" in kindred("cases", case)) != one_dimensional:
            continue
        cells = []
        for epsilon, keys in EPSILONS.items():
            if keys and case in WITHOUT_KINETIC_MODEL:
                cells.append("refused")
                continue
            runs = [run(case, degree, keys) for degree in DEGREES]
            cells.append(" / ".join(
                report.check(f"{case}, B{degree}, epsilon = {epsilon}", outcome(each), sound(each, case))
                for degree, each in zip(DEGREES, runs)))
        rows.append([f"`{case}`", runs[0].summary["elements"], *cells])
    report.table(name, ["case", "elements", *(f"steps at ε = {each}" for each in EPSILONS)], rows)


def sound(run, case):
    positive = () if case in MAY_REACH_ZERO else POSITIVE
    return run.finished and all(run.range(v)[0] > 0 for v in positive if v in run.summary["range"])


def outcome(run):
    return str(run.summary["steps"]) if run.finished else f"fails at t = {run.summary['time']:.3g}"
