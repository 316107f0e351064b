"""Compares this checkout with another one, such as the last release."""

from pathlib import Path
from statistics import median, quantiles

from bench import HOME, Bench, header, row
from ratios import COSTS, degrees
from solver import Job, Result, WarmJvm, warm

STEPS_OF_BURST = 5
BURSTS_PER_ROUND = 12


def released(bench: Bench) -> None:
    """The warm cost of a step here, over that in the checkout given by --against.

    Each checkout is built if need be, and runs with its own jar, JVM flags and WarmSolver. Both
    read this checkout's case and mesh, and take the same steps from the initial data in turns. The
    ratio is the median over those pairs of bursts, and its quartiles show the noise.
    """
    print(COSTS)
    header("case", "degree", "elements", "cost there", "cost here", "here / there", "quartiles",
           "bytes allocated per step there", "here")
    dmr = HOME / "meshes" / ("dmr-coarse.msh" if bench.quick else "dmr.msh")
    meshes = {"dam-break": "mesh.cells=16384",
              "moving-vortex": f"mesh.file={bench.square(40 if bench.quick else 80)}",
              "dmr": f"mesh.file={dmr}"}
    for case, mesh in meshes.items():
        for degree in degrees(bench):
            settings = (mesh, f"scheme.degree={degree}")
            there, here = bursts(bench, HOME / "cases" / f"{case}.toml", settings)
            ratios = [new.cost / old.cost for old, new in zip(there, here)]
            low, middle, high = quantiles(ratios)
            row(f"`{case}`", degree, here[0].elements, typical_cost(there), typical_cost(here),
                middle, f"{low:.2f} to {high:.2f}", allocation(there), allocation(here))


def bursts(bench: Bench, case: Path, settings: tuple[str, ...]) -> list[list[Result]]:
    """The bursts of the other checkout, and those of this one."""
    jobs = [Job(case, *settings, home=home) for home in (bench.against, HOME)]
    with warm(bench, *jobs) as jvms:
        results: dict[WarmJvm, list[Result]] = {jvm: [] for jvm in jvms}
        # Warming up leaves the two at different times, and a shock's cost changes with time.
        for jvm in jvms:
            jvm.open(jvm.job)
        for turn in range(BURSTS_PER_ROUND * bench.rounds):
            # Neither side should always be the one that follows the other.
            for jvm in reversed(jvms) if turn % 2 else jvms:
                results[jvm].append(jvm.advance(STEPS_OF_BURST))
    return list(results.values())


def typical_cost(results: list[Result]) -> float:
    return median(result.cost for result in results)


def allocation(results: list[Result]) -> str:
    """The median over the bursts, and the mean too where a few bursts raise it."""
    typical = round(median(result.allocated / result.steps for result in results))
    mean = round(sum(result.allocated for result in results)
                 / sum(result.steps for result in results))
    return str(typical) if mean == typical else f"{typical} (mean {mean})"
