"""What the viscous term adds to a step, and how soon Kindred reaches PyFR's error with it."""

import math
from statistics import median

from bench import HERE, Bench, BenchmarkError, header, row
from peer import TARGETS, PyFR, Target, find_peer
from ratios import COSTS, degrees
from solver import Job, WarmJvm, cold, vortex, warm

CASE = HERE / "viscous-vortex.toml"
TEMPLATE = "pyfr-viscous.ini"
STRENGTH = 2e-5
SUTHERLAND = "1.4e-3*temperature^1.5/(temperature + 0.4)"
BURSTS_PER_ROUND = 4
STEPS_OF_BURST = 5


def viscous(bench: Bench) -> None:
    """A viscous step over an inviscid one, and the time to PyFR's error on a viscous vortex."""
    print(COSTS)
    header("degree", "Euler's cost", "constant viscosity / Euler", "Sutherland's / Euler",
           "bytes allocated per step")
    for degree in degrees(bench):
        euler = vortex(bench, degree, 40 if bench.quick else 80).but("time.end=1000")
        jobs = [euler.but("equation.name=navier-stokes", f"equation.viscosity={viscosity}")
                for viscosity in (1e-3, SUTHERLAND)]
        with warm(bench, euler, *jobs) as jvms:
            turns = [[jvm.advance(STEPS_OF_BURST) for jvm in jvms]
                     for _ in range(BURSTS_PER_ROUND * bench.rounds)]
        row(degree, median(turn[0].cost for turn in turns),
            *(median(turn[k].cost / turn[0].cost for turn in turns) for k in (1, 2)),
            round(median(turn[1].allocated / turn[1].steps for turn in turns)))
    peer = find_peer(bench)
    if not isinstance(peer, PyFR):
        print("\nPyFR is left out; set KINDRED_PYFR.")
        return
    print(f"\n{peer.note} Errors are L2 errors of u, over the vortex's strength.\n")
    header("degree", "peer's triangles", "steps", "error", "time", "Kindred's triangles", "steps",
           "error", "warm time", "fresh run", "warm / peer")
    # On the last mesh, PyFR's round-off is as large as its error.
    for target in TARGETS[:-1]:
        if not (bench.quick and target.divisions > 40):
            race(bench, peer, *longest_step(peer, target))


def longest_step(peer: PyFR, target: Target) -> tuple[Target, float]:
    """The fewest steps, to 10% and from 1.4 times those for Euler, that cost PyFR no accuracy."""
    def error(steps: int) -> float:
        try:
            return float(peer.run(target._replace(steps=steps), TEMPLATE).error)
        except BenchmarkError:
            return math.inf

    steps = math.ceil(1.4 * target.steps)
    present = error(steps)
    while steps < 10 * target.steps:
        more = math.ceil(1.1 * steps)
        following = error(more)
        if present < min(STRENGTH, 1.1 * following):
            return target._replace(steps=steps), present
        steps, present = more, following
    raise BenchmarkError("PyFR failed on the viscous vortex at every step that was tried")


def race(bench: Bench, peer: PyFR, target: Target, goal: float) -> None:
    def job(divisions: int) -> Job:
        return Job(CASE, f"mesh.file={bench.square(divisions)}", f"scheme.degree={target.degree}")

    with WarmJvm(bench, job(target.divisions)) as jvm:
        errors: dict[int, float] = {}
        divisions = target.divisions
        while divisions not in errors:
            jvm.open(job(divisions))
            jvm.solve()
            errors[divisions] = jvm.ask("errors")["u"]["l2"]
            wanted = divisions * (errors[divisions] / goal) ** (1 / (target.degree + 1))
            divisions = math.ceil(wanted)
        divisions = min(size for size, error in errors.items() if error <= goal)
        jvm.open(job(divisions))
        ours, theirs = bench.fastest(jvm.solve, lambda: peer.run(target, TEMPLATE), rounds=3)
    row(target.degree, target.triangles, target.steps, f"{goal / STRENGTH:.2e}", theirs.seconds,
        ours.elements, ours.steps, f"{errors[divisions] / STRENGTH:.2e}", ours.seconds,
        cold(bench, job(divisions)).seconds, ours.seconds / theirs.seconds)
