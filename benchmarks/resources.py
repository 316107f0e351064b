"""Parts that measure growth with the mesh, memory and start-up."""

import time
from types import SimpleNamespace

from bench import header, row
from ratios import COSTS
from solver import Job, WarmJvm, cold, vortex, warm


def size(bench):
    """Cost, live heap and allocation on a small and a large mesh.

    The small mesh about fills a last cache that is shared, and the large one is bound by the
    memory's bandwidth. Expect a larger ratio where a core has the cache to itself.
    """
    print(COSTS)
    header("degree", "triangles", "cost", "triangles", "cost", "large / small",
           "large: heap bytes per degree of freedom", "bytes allocated per step")
    for degree in (2, 3):
        small = vortex(bench, degree, 87).but("time.end=1000")
        large = vortex(bench, degree, 109).but(f"mesh.refine={1 if bench.quick else 3}")
        with warm(bench, small, small) as (first, second):
            second.open(large)
            second.advance(1)
            few, many = bench.typical_pair(
                lambda: first.advance(30), lambda: second.advance(1), rounds=bench.rounds)
            heap = second.ask("heap")["bytes"] / second.dofs
            allocated = first.advance(20).allocated / 20
        row(degree, few.elements, few.cost, many.elements, many.cost, many.cost / few.cost,
            round(heap), round(allocated))


def start(bench):
    """Start-up, and the JIT's warm-up.

    The warm-up is the stepping time of a cold run less that of a warm one. It leaves out the time
    that set-up spends on the kernels that it needs itself.
    """
    header("seconds", "on one core", "on all cores")

    def both(run, rounds):
        return bench.fastest(lambda: run(True), lambda: run(False), rounds=rounds)

    def whole_run(pinned):
        began = time.perf_counter()
        cold(bench, Job("sod"), pinned)
        return SimpleNamespace(seconds=time.perf_counter() - began)

    whole_run(False)
    row("`run sod`, from start to exit", *(run.seconds for run in both(whole_run, None)))
    for degree in (2, 3):
        job = vortex(bench, degree, 40).but("time.end=10")
        with WarmJvm(bench, job) as jvm:
            settled, = bench.fastest(jvm.solve, rounds=2)
        colds = both(lambda pinned: cold(bench, job, pinned), 3)
        row(f"cold less warm stepping, `moving-vortex` at degree {degree}",
            *(run.seconds - settled.seconds for run in colds))
