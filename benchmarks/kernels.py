"""Parts that look at single kernels."""

import json
from collections import defaultdict
from itertools import product

from bench import HOME, header, row
from ratios import degrees
from solver import java_command, vortex, warm

LEAST_SHARE = 0.015

# The first step of a turn finds the caches cold.
STEPS_OF_PROFILE = 12


def residual(bench):
    """Nanoseconds per degree of freedom for a residual and a mass sweep, by JMH.

    Each figure is the best iteration of ResidualBenchmark. A residual includes the fluxes but not
    the jumps, which act once a step. At ε > 0 the figures are for all three velocities, whose
    residuals need no flux of the law. Each figure has a JVM of its own, in sequence, so these
    ratios are the noisiest of the benchmark.
    """
    results = bench.scratch / "jmh.json"
    bench.run(*java_command(bench, HOME), "org.openjdk.jmh.Main", "ResidualBenchmark",
              "-rf", "json", "-rff", results,
              "-p", "degree=" + ",".join(map(str, degrees(bench))))
    best = {}
    for result in json.loads(results.read_text()):
        name, given = result["benchmark"].rpartition(".")[2], result["params"]
        best[name, int(given["degree"]), float(given["epsilon"]) > 0] = min(
            result["secondaryMetrics"]["dof"]["rawData"][0])
    header("degree", "residual, ε = 0", "ε > 0", "ratio", "sweep, ε = 0", "ε > 0", "ratio")
    for degree in degrees(bench):
        pairs = [[best[name, degree, kinetic] for kinetic in (False, True)]
                 for name in ("residual", "sweep")]
        row(degree, *(cell for relaxed, kinetic in pairs
                      for cell in (relaxed, kinetic, kinetic / relaxed)))


def roofline(bench):
    """Each kernel's flops, bytes, share of the peak, and gain over its scalar twin.

    Flops and bytes are for one element, or for the kernels that act node by node, one node. They
    are counted from each kernel's program, and the bytes are all loads and stores, whichever cache
    serves them. Times are the least in real steps. Kernels under LEAST_SHARE of a step are left
    out, and `transport` is at ε > 0. The rest of a step is mostly sums of whole fields, and
    clearing them.

    The peak is that of the widest vectors. All kernels but the law's use 256 bits, so with AVX-512
    half of the peak is their roof. Two elements in a 512-bit vector would gain only in the cubic
    residual, and lose elsewhere.
    """
    rows, gains, peaks = [], defaultdict(list), None
    for degree, epsilon in product(degrees(bench), (0, 1e-9)):
        job = vortex(bench, degree, 40).but(f"kinetic.epsilon={epsilon}", "time.end=1000",
                                            flags=["-Dkindred.profile=true"])
        with warm(bench, job, job.but(flags=["-Dkindred.kernels=scalar"])) as (vector, scalar):
            peaks = peaks or vector.ask("peaks")
            kernels, nanos = profile(bench, vector, scalar)
        scalar_time, vector_time = (
            sum(kernel["items"] * nanos[jvm, kernel["name"]] for kernel in kernels)
            for jvm in (scalar, vector))
        gains[degree].append(scalar_time / vector_time)
        for kernel in sorted(kernels, key=lambda kernel: -kernel["share"]):
            name = kernel["name"]
            if kernel["share"] >= LEAST_SHARE and (not epsilon or name.startswith("transport")):
                time = nanos[vector, name]
                rows.append([degree, f"`{name.partition('_2D')[0]}`", f"{kernel['share']:.0%}",
                             kernel["flops"], kernel["bytes"], time,
                             f"{kernel['flops'] / time / peaks['flops']:.0%}",
                             f"{kernel['bytes'] / time:.0f}", nanos[scalar, name] / time])
    print(f"The core's peaks are {peaks['flops']:.0f} Gflop/s, {peaks['cache']:.0f} GB/s to its"
          f" second cache and {peaks['memory']:.0f} GB/s to memory.\n")
    header("degree", "kernel", "share of a step", "flops", "bytes", "ns", "share of peak flops",
           "GB/s", "scalar / vector")
    for cells in rows:
        row(*cells)
    print("\nAll kernels of a step together:\n")
    header("degree", "scalar / vector at ε = 0", "at ε = 1e-9")
    for degree, both in gains.items():
        row(degree, *both)


def profile(bench, *jvms):
    """The first JVM's kernels, and the least time per item of each kernel in each JVM."""
    nanos, first = defaultdict(lambda: float("inf")), []
    for _ in range(4 * bench.rounds):
        for jvm in reversed(jvms):
            jvm.ask("profile")
            seconds = jvm.advance(STEPS_OF_PROFILE).seconds
            first = [kernel for kernel in jvm.ask("profile")["kernels"] if kernel["items"]]
            for kernel in first:
                kernel["share"] = kernel["nanos"] / (1e9 * seconds)
                key = jvm, kernel["name"]
                nanos[key] = min(nanos[key], kernel["nanos"] / kernel["items"])
    # The limiter's kernels run now and then, and may have missed a JVM's turns.
    return [kernel for kernel in first if all((jvm, kernel["name"]) in nanos for jvm in jvms)], nanos
