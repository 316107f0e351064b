"""Orders of accuracy on smooth flow."""

import numpy as np

from . import references
from .report import COLOURS, number, panels
from .runs import DEGREES, SMOOTH_SCHEMES

STYLES = {"default": "o-", "published": "s--"}
EPSILONS = (1, 1e-1, 1e-2, 1e-3, 1e-4, 1e-6, 1e-9)
LAMBDA = 1.5


def convergence_1d(run, report):
    """errors and orders on transport and isentropic"""
    meshes = [{"mesh.cells": cells} for cells in (32, 64, 128, 256)]
    studies = [("transport", "u", meshes, 0.8), ("isentropic", "rho", meshes, 0.5)]
    convergence(run, report, "convergence-1d", 1, studies)


def convergence_2d(run, report):
    """errors and orders on moving-vortex and vortex"""
    squares = [{"mesh.file": f"builtin:square-{h}.msh"} for h in (1, 0.5, 0.25)]
    disks = [{"mesh.refine": level} for level in (0, 1, 2)]
    studies = [("moving-vortex", "rho", squares, 0.5), ("vortex", "rho", disks, 0.5)]
    convergence(run, report, "convergence-2d", 2, studies)


def convergence(run, report, name, dimension, studies):
    """Each study is a case, a variable, meshes, and how far the default's order must exceed d."""
    figure, axes = panels(1, len(studies))
    figure.set_figheight(4.2)
    rows = []
    for chart, (case, variable, meshes, excess) in zip(axes[0], studies):
        for degree in DEGREES:
            cells = []
            for scheme, keys in SMOOTH_SCHEMES.items():
                runs = [run(case, degree, keys, mesh) for mesh in meshes]
                elements = [each.summary["elements"] for each in runs]
                errors = [each.error(variable, "l2") for each in runs]
                chart.loglog(elements, errors, STYLES[scheme], color=COLOURS[degree],
                             label=f"B{degree}, {scheme}")
                order = dimension * np.log(errors[-2] / errors[-1]) / np.log(elements[-1] / elements[-2])
                text = number(order, ".2f")
                if scheme == "default":
                    text = report.check(f"order on {case}, B{degree}", text, order >= degree + excess)
                cells += [number(errors[-1]), text]
            rows.append([f"`{case}`", elements[-1], degree, *cells])
        chart.set(title=case, xlabel="elements", ylabel=f"L2 error of {variable}")
        chart.set_xticks(elements, map(str, elements))
        chart.set_xticks([], minor=True)
    figure.legend(*axes[0, 0].get_legend_handles_labels(), loc="center right")
    figure.get_layout_engine().set(rect=(0, 0, 0.88, 1))
    report.figure(name, figure)
    report.table(name, ["case", "elements", "degree", "default", "order", "published", "order"], rows)


def epsilon(run, report):
    """transport from epsilon = 1 to 1e-9, against the exact relaxation system"""
    x = references.centres(0, 1, 8192)
    limit = references.relaxed_pulse(x, 0.12, 1e-100, LAMBDA)
    exact = {each: references.relaxed_pulse(x, 0.12, each, LAMBDA) for each in EPSILONS}

    def distance(solution, other):
        return np.sqrt(np.mean((solution - other) ** 2))

    figure, axes = panels(1, 2)
    figure.set_figheight(4.2)
    rows = []
    for scheme, keys in SMOOTH_SCHEMES.items():
        for degree in DEGREES:
            errors, departures, orders = [], [], []
            for each in EPSILONS:
                model = {"kinetic.epsilon": each, "kinetic.lambda": LAMBDA}
                coarse, fine = (run("transport", degree, keys, model, {"mesh.cells": n}).profile("u", x)
                                for n in (128, 256))
                errors.append(distance(fine, exact[each]))
                departures.append(distance(fine, limit))
                order = np.log2(distance(coarse, exact[each]) / errors[-1])
                orders.append(number(order, ".2f"))
                if scheme == "default":
                    what = f"order at epsilon = {each}, B{degree}"
                    orders[-1] = report.check(what, orders[-1], order >= degree + 0.8)
            for chart, values in zip(axes[0], (errors, departures)):
                chart.loglog(EPSILONS, values, STYLES[scheme], color=COLOURS[degree],
                             label=f"B{degree}, {scheme}")
            rows.append([scheme, degree, *orders])
    axes[0, 0].set(title="Error against the relaxation system", xlabel="ε", ylabel="L2 norm, 256 cells")
    axes[0, 1].set(title="Distance from the limit ε = 0", xlabel="ε")
    axes[0, 1].legend()
    report.figure("epsilon", figure)
    report.table("epsilon", ["scheme", "degree", *(f"ε = {number(e, 'g')}" for e in EPSILONS)], rows)
