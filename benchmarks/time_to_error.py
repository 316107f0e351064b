"""How soon Kindred and the peer reach the same error on the moving vortex."""

import math
from collections import defaultdict

from bench import SIDE, BenchmarkError, header, row
from peer import TARGETS, Timing, find_peer
from solver import WarmJvm, cold, vortex

SEARCH_RUNS = 6

# The divisions of the meshes that are plotted besides those of the table.
CURVES = {1: (20, 40, 80, 160), 2: (20, 30, 60), 3: (20, 30, 60)}


def time_to_error(bench):
    """Time to the peer's errors on moving-vortex."""
    peer = find_peer(bench)
    print(peer.note, "Times are seconds of stepping; errors are L2 errors of the density.\n")
    header("degree", "peer's triangles", "steps", "error", "time",
           "Kindred's h", "triangles", "steps", "error", "warm time", "cold time", "warm / peer")
    ours, theirs = defaultdict(list), defaultdict(list)
    for degree in (1, 2, 3):
        with WarmJvm(bench, vortex(bench, degree, 40)) as jvm:
            for divisions in (20, 30) if bench.quick else CURVES[degree]:
                jvm.open(vortex(bench, degree, divisions))
                best, = bench.fastest(jvm.solve, rounds=3)
                ours[degree].append(Timing(best.seconds, jvm.error()))
            for target in TARGETS:
                if target.degree == degree and not (bench.quick and target.divisions > 40):
                    our, their = race(bench, jvm, peer, target)
                    ours[degree].append(our)
                    theirs[degree].append(their)
    plot(bench.output / "time-to-error.png", ours, theirs, peer.name)


def race(bench, jvm, peer, target):
    first_try = peer.run(target)
    divisions = coarsest_mesh(bench, jvm, target, first_try.error)
    job = vortex(bench, target.degree, divisions)
    jvm.open(job)
    our, their = bench.fastest(jvm.solve, lambda: peer.run(target))
    error = jvm.error()
    row(target.degree, target.triangles, target.steps, f"{their.error:.2e}", their.seconds,
        SIDE / divisions, our.elements, our.steps, f"{error:.2e}", our.seconds,
        cold(bench, job).seconds, our.seconds / their.seconds)
    return Timing(our.seconds, error), their


def coarsest_mesh(bench, jvm, target, goal):
    """The fewest divisions of a side found to reach the error, guided by the scheme's order."""
    too_few, enough = 0, math.inf
    divisions = target.divisions
    for _ in range(SEARCH_RUNS):
        jvm.open(vortex(bench, target.degree, divisions))
        jvm.solve()
        error = jvm.error()
        if error <= goal:
            enough = divisions
        else:
            too_few = divisions
        if enough == too_few + 1:
            break
        guess = math.ceil(divisions * min(2, (error / goal) ** (1 / (target.degree + 1))))
        divisions = min(max(guess, too_few + 1), enough - 1)
    if enough == math.inf:
        raise BenchmarkError(f"no mesh of up to {too_few} divisions reached the error {goal:.2e}")
    return enough


def plot(path, ours, theirs, peer_name):
    try:
        from matplotlib.figure import Figure
    except ImportError:
        print("\nThere is no plot, because matplotlib is not installed.")
        return
    figure = Figure(figsize=(7, 5), layout="tight")
    axes = figure.subplots()
    for name, curves, style in (("Kindred", ours, "o-"), (peer_name, theirs, "s--")):
        for degree, results in curves.items():
            errors, seconds = zip(*sorted((result.error, result.seconds) for result in results))
            axes.loglog(seconds, errors, style, color=f"C{degree - 1}",
                        label=f"{name}, degree {degree}")
    axes.set(xlabel="seconds of stepping on one core", ylabel="L2 error of the density",
             title="The moving vortex at t = 2")
    axes.grid(alpha=0.3)
    axes.legend()
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, dpi=120)
    print(f"\nThe plot is {path}.")
