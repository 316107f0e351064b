"""What a source adds to the cost of a step."""

from pathlib import Path
from statistics import median
from typing import NamedTuple

from bench import HERE, HOME, Bench, header, row
from ratios import COSTS, degrees
from solver import Job, warm

BURSTS_PER_ROUND = 3
STEPS_OF_BURST = 4


class Relaxing(NamedTuple):
    """A case, and its sources with RATE in place of their rate."""

    name: str
    case: Path
    mesh: str
    formulas: dict[str, str]

    def job(self, degree: int, rate: float, home: Path = HOME) -> Job:
        sources = (f"source.{name}={formula.replace('RATE', str(rate)) if rate else 0}"
                   for name, formula in self.formulas.items())
        return Job(self.case, self.mesh, f"scheme.degree={degree}", "time.end=1000", *sources,
                   home=home)


def sources(bench: Bench) -> None:
    """The warm cost of a step with no source, a mild one and a stiff one.

    The JVMs take turns, and a ratio is the median over those turns. With --against, the mild source
    also runs in that checkout.
    """
    square = f"mesh.file={bench.square(20 if bench.quick else 40)}"
    problems = [
        Relaxing("Broadwell, 1D", HOME / "cases" / "broadwell.toml", "mesh.cells=4000",
                 {"z": "RATE*(rho^2 + m^2 - 2*rho*z)"}),
        Relaxing("shallow water with drag, 2D", HERE / "shallow-water.toml", square,
                 {"hu": "RATE*(0.5*h - hu)", "hv": "-RATE*hv"}),
        Relaxing("Euler with radiation, 2D", HOME / "cases" / "moving-vortex.toml", square,
                 {"E": "RATE*rho*(1 - (p/rho)^4)"})]
    print(COSTS)
    header("source", "degree", "cost without", "mild / without", "stiff / without",
           "bytes allocated per stiff step", "mild / mild in the other checkout")
    for problem in problems:
        for degree in degrees(bench):
            jobs = [problem.job(degree, rate) for rate in (0, 0.1, 1e8)]
            jobs += [problem.job(degree, 0.1, bench.against)] if bench.against else []
            with warm(bench, *jobs) as jvms:
                turns = [[jvm.advance(STEPS_OF_BURST) for jvm in jvms]
                         for _ in range(BURSTS_PER_ROUND * bench.rounds)]
            row(problem.name, degree, median(turn[0].cost for turn in turns),
                *(median(turn[k].cost / turn[0].cost for turn in turns) for k in (1, 2)),
                round(median(turn[2].allocated / turn[2].steps for turn in turns)),
                median(turn[1].cost / turn[3].cost for turn in turns) if bench.against else "-")
