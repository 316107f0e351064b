"""Shocks in two dimensions."""

import numpy as np

from . import references
from .report import COLOURS, number, panels
from .runs import DEGREES, SHOCK_SCHEMES
from .tubes import MARGIN

DMR_CELL = 0.0235
# L1 errors of a separate NumPy prototype of the default on sod-2d, on 3495 triangles.
PROTOTYPE = {1: 6.26e-2, 2: 3.81e-2, 3: 3.28e-2}


def by_scheme(run, case, *overrides):
    return {scheme: {degree: run(case, degree, keys, *overrides) for degree in DEGREES}
            for scheme, keys in SHOCK_SCHEMES.items()}


def pictures(runs, *options):
    return [[each.picture(f"B{degree}, {scheme}", *options) for degree, each in row.items()]
            for scheme, row in runs.items()]


def span(values, form=".3f"):
    return " to ".join(number(value, form) for value in values)


def crossing(table, level):
    """The x at which a sampled field last falls through a level."""
    above = np.flatnonzero(table[:, -1] > level)
    return table[above[-1], 0] if above.size else np.nan


def sod_2d(run, report):
    """the circular Sod problem: fields, slices, and errors against a radial solution"""
    runs = by_scheme(run, "sod-2d")
    report.mosaic("sod-2d", pictures(runs, "--contours=20", "--range=0.1,1.05"))
    radii, density = references.cached(run.output, references.radial_sod)
    # A sunflower's seeds: each stands for the same area. The mesh's polygon lies inside r = 1.
    count, radius = 50_000, 0.995
    r, angle = radius * np.sqrt(references.centres(0, 1, count)), np.arange(count) * np.pi * (3 - 5**0.5)
    points = run.output / "disk.csv"
    np.savetxt(points, np.column_stack([r * np.cos(angle), r * np.sin(angle)]), delimiter=",")
    figure, axes = panels(1, len(runs), sharey=True)
    rows = []
    for chart, (scheme, row) in zip(axes[0], runs.items()):
        chart.plot(radii, density, "k", linewidth=0.7, label="reference")
        for degree, each in row.items():
            line = each.sample("rho", "--line=0,0,0.995,0")
            chart.plot(line[:, 0], line[:, -1], color=COLOURS[degree], label=f"B{degree}")
            values = each.sample("rho", "--points", points)[:, -1]
            error = np.pi * radius**2 * np.mean(abs(values - np.interp(r, radii, density)))
            text = number(error)
            if scheme == "default":
                holds = error <= MARGIN * PROTOTYPE[degree]
                text = report.check(f"error of sod-2d, B{degree}", text, holds)
            rows.append([scheme, degree, text, span(each.range("rho"), ".4f")])
        chart.set(title=f"sod-2d along y = 0, {scheme}", xlabel="x", ylabel="rho", xlim=(0, 1))
        chart.legend()
    report.figure("sod-2d-slices", figure)
    report.table("sod-2d", ["scheme", "degree", "L1 error", "density"], rows)


def dmr(run, report):
    """the double Mach reflection: fields, and the place of the incident shock"""
    # The relaxed limit gives the published scheme an eighth of the work.
    runs = by_scheme(run, "dmr", {"kinetic.epsilon": 0})
    report.mosaic("dmr", pictures(runs, "--contours=30", "--range=1.4,22", "--window=1.5,2.6,0.8,1.9"))
    finest = runs["default"][3].picture("dmr, B3, default", "--contours=30")
    report.picture("dmr-whole", finest)
    rows = []
    for scheme, row in runs.items():
        for degree, each in row.items():
            shock = crossing(each.sample("rho", "--line=1.5,2.1,2.5,2.1"), (8 + 1.4) / 2)
            what = f"incident shock of dmr, {scheme} B{degree}"
            place = report.check(what, number(shock, ".3f"), abs(shock - 2) <= DMR_CELL)
            rows.append([scheme, degree, place, span(each.range("rho"), ".2f"),
                         number(each.range("p")[0], ".2f")])
    report.table("dmr", ["scheme", "degree", "incident shock", "density", "least pressure"], rows)


def fields(run, report):
    """kpp, sedov, four-quadrants and forward-step under the default"""
    runs = {case: {degree: run(case, degree) for degree in DEGREES}
            for case in ("kpp", "sedov", "four-quadrants", "forward-step")}
    report.mosaic("fields", pictures(runs, "--contours=20"))
    rows = []
    for degree in DEGREES:
        low, high = runs["kpp"][degree].range("u")
        excess = max(np.pi / 4 - low, high - 3.5 * np.pi, 0) / (3.25 * np.pi)
        ray = runs["sedov"][degree].sample("rho", "--line=0,0,0.84,0.84")
        peak = ray[np.argmax(ray[:, -1])]
        front = 2**0.5 * crossing(ray, (1 + peak[-1]) / 2)
        rows.append([
            degree,
            report.check(f"bounds of kpp, B{degree}", number(excess, ".1e"), excess <= 1e-3),
            report.check(f"front of sedov, B{degree}", number(front, ".3f"), abs(front - 1) <= 0.05),
            number(peak[-1], ".2f")])
    header = ["degree", "`kpp`: excess over the bounds", "`sedov`: radius of the front", "peak density"]
    report.table("fields", header, rows)
