"""Shocks in one dimension."""

import numpy as np

from . import references
from .report import COLOURS, number, panels
from .runs import DEGREES, SHOCK_SCHEMES

SAMPLES = 1 << 16
MARGIN = 1.15

# The interval, the part of it to draw, and the finite-volume solution where there is no exact one.
CASES = {
    "burgers": ((0, 1), (0, 1), None),
    "sod": ((0, 1), (0.2, 0.9), None),
    "shu-osher": ((-5, 5), (-3, 3), references.shu_osher),
    "blast": ((0, 1), (0.5, 0.9), references.blast),
    "123": ((0, 1), (0, 1), None),
    "leblanc": ((0, 9), (0, 9), None),
}

# L1 density errors of a separate NumPy prototype of each scheme, for degrees 1 to 3. The published
# one has theta = 0.01, or 0 where its pressure would turn negative: on blast and leblanc.
PROTOTYPE = {
    ("sod", 64): {"default": (8.27e-3, 4.96e-3, 3.75e-3), "published": (1.71e-2, 1.20e-2, 1.04e-2)},
    ("sod", 256): {"default": (2.26e-3, 1.34e-3, 9.94e-4), "published": (5.64e-3, 3.76e-3, 3.28e-3)},
    ("shu-osher", 256): {"default": (0.837, 0.509, 0.218), "published": (0.943, 0.851, 0.787)},
    ("blast", 256): {"default": (0.196, 0.113, 0.0879), "published": (0.261, 0.217, 0.214)},
    ("123", 256): {"default": (5.62e-3, 3.49e-3, 3.04e-3), "published": (1.27e-2, 7.9e-3, 7.0e-3)},
    ("leblanc", 256): {"default": (3.00e-2, 1.85e-2, 1.67e-2), "published": (5.93e-2, 5.46e-2, 3.75e-2)},
}

# The prototype samples its initial data, which at degree 1 moves this jump to the middle of its cell.
SAMPLED = {("leblanc", 1): {"initial.rho": "if(x < 85.5*9/256, 1, 1e-3)",
                            "initial.p": "if(x < 85.5*9/256, 0.2/3, 2e-10/3)"}}


class Tube:
    """One case on one mesh, with its reference and its profile for each scheme and degree."""

    def __init__(self, run, case, cells):
        self.case, self.cells = case, cells
        (low, high), self.window, solve = CASES[case]
        self.length = high - low
        self.field = "u" if case == "burgers" else "rho"
        self.x = references.centres(low, high, SAMPLES)
        self.runs = {(scheme, degree): run(case, degree, keys,
                                           {"mesh.cells": cells} | SAMPLED.get((case, degree), {}))
                     for scheme, keys in SHOCK_SCHEMES.items() for degree in DEGREES}
        self.profiles = {key: each.profile(self.field, self.x) for key, each in self.runs.items()}
        self.is_exact = solve is None
        self.reference = (self.runs["default", 1].exact(self.x) if self.is_exact
                          else np.interp(self.x, *references.cached(run.output, solve)))

    def error(self, key):
        if self.is_exact:
            return self.runs[key].error(self.field, "l1")
        return self.length * np.mean(abs(self.profiles[key] - self.reference))

    def variation(self, key):
        return abs(np.diff(self.profiles[key])).sum() / abs(np.diff(self.reference)).sum()

    def draw(self, chart, scheme):
        chart.plot(self.x, self.reference, "k", linewidth=0.7,
                   label="exact" if self.is_exact else "reference")
        for degree in DEGREES:
            failure = "" if self.runs[scheme, degree].finished else " fails"
            chart.plot(self.x, self.profiles[scheme, degree], color=COLOURS[degree],
                       label=f"B{degree}{failure}")
        chart.set(title=f"{self.case}, {self.cells} cells, {scheme}", xlim=self.window,
                  ylabel=self.field, yscale="log" if self.case == "leblanc" else "linear")
        chart.legend()

    def row(self, report, scheme):
        errors, ratios, variations = [], [], []
        for degree, known in zip(DEGREES, PROTOTYPE[self.case, self.cells][scheme]):
            what = f"{self.case} on {self.cells} cells, {scheme} B{degree}"
            error, variation = self.error((scheme, degree)), self.variation((scheme, degree))
            errors.append(number(error))
            ratio = error / known
            ratios.append(report.check("error of " + what, number(ratio, ".2f"), ratio <= MARGIN))
            variations.append(number(variation, ".3f"))
            if self.case == "sod":
                holds = abs(variation - 1) <= 0.03
                variations[-1] = report.check("variation of " + what, variations[-1], holds)
        return [f"`{self.case}`", self.cells, scheme, *map(" / ".join, (errors, ratios, variations))]


def tubes(run, report):
    """profiles, errors and total variation of the 1D shock cases"""
    solved = {key: Tube(run, *key) for key in [("burgers", 32), *PROTOTYPE]}
    sheets = {"tubes-paper": [("burgers", 32), ("sod", 64), ("shu-osher", 256), ("blast", 256)],
              "tubes-vacuum": [("123", 256), ("leblanc", 256)]}
    for name, keys in sheets.items():
        figure, axes = panels(len(keys), len(SHOCK_SCHEMES), sharey="row")
        for charts, key in zip(axes, keys):
            for chart, scheme in zip(charts, SHOCK_SCHEMES):
                solved[key].draw(chart, scheme)
        report.figure(name, figure)
    header = ["case", "cells", "scheme", "L1 error", "over the prototype's", "total variation"]
    rows = [solved[key].row(report, scheme) for scheme in SHOCK_SCHEMES for key in PROTOTYPE]
    report.table("tubes", header, rows)


def kinetic(run, report):
    """sod at epsilon = 0.1 and 0.01, against a fine solution of the kinetic model"""
    speed, meshes = 2.5, (64, 256, 1024)
    x = references.centres(0, 1, SAMPLES)
    figure, axes = panels(1, 2, sharey=True)
    rows = []
    for chart, epsilon in zip(axes[0], (0.1, 0.01)):
        fine = np.interp(x, *references.cached(run.output, references.kinetic_sod, 0.16, epsilon, speed))
        chart.plot(x, fine, "k", linewidth=0.7, label="reference")
        model = {"kinetic.epsilon": epsilon, "kinetic.lambda": speed}
        for degree in DEGREES:
            profiles = [run("sod", degree, model, {"mesh.cells": n}).profile("rho", x) for n in meshes]
            chart.plot(x, profiles[1], color=COLOURS[degree], label=f"B{degree}")
            errors = np.array([np.mean(abs(profile - fine)) for profile in profiles])
            gain = np.min(errors[:-1] / errors[1:])
            what = f"gain on sod at epsilon = {epsilon}, B{degree}"
            rows.append([epsilon, degree, *map(number, errors),
                         report.check(what, number(gain, ".1f"), gain >= 2)])
        chart.set(title=f"sod, ε = {epsilon}, {meshes[1]} cells", xlabel="x", ylabel="rho")
        chart.legend()
    report.figure("kinetic", figure)
    report.table("kinetic", ["ε", "degree", *(f"{n} cells" for n in meshes), "least gain"], rows)
