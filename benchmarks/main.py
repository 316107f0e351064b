"""Runs the chosen parts of the benchmark, each of which prints a Markdown table."""

import argparse
import os
import sys
import tempfile
import time
from pathlib import Path

import kernels
import ratios
import resources
from bench import HOME, Bench, BenchmarkError, processor
from released import released
from shocks import shocks
from sources import sources
from steady import steady
from time_to_error import time_to_error
from viscous import viscous
from whole import latency, whole

PARTS = {
    "peer": time_to_error,
    "shocks": shocks,
    "steady": steady,
    "published": ratios.published,
    "residual": kernels.residual,
    "roofline": kernels.roofline,
    "twins": ratios.twins,
    "limiter": ratios.limiter,
    "custom": ratios.custom,
    "sources": sources,
    "viscous": viscous,
    "size": resources.size,
    "start": resources.start,
    "whole": whole,
    "latency": latency,
    "released": released,
}


def title(part):
    return PARTS[part].__doc__.splitlines()[0]


def parse_arguments():
    parser = argparse.ArgumentParser(
        prog="scripts/benchmark",
        description="Measures Kindred's speed on one core. Run it on an idle Linux machine.",
        epilog="parts:\n" + "\n".join(f"  {part:10} {title(part)}" for part in PARTS)
        + "\n\nPyFR is taken from KINDRED_PYFR or the PATH. Without it, the peer's recorded times"
        + "\nare scaled by the C program at KINDRED_YARDSTICK or ../shared/yardstick.c."
        + "\nKINDRED_CLAWPACK names a Python that can import clawpack, for the part shocks."
        + "\nSU2_CFD is taken from KINDRED_SU2 or the PATH, and KINDRED_AEROFOIL may name another"
        + "\n.geo file with the boundaries airfoil and farfield, for the part steady.",
        formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="PART",
                        help="the parts to run (default: all; released only with --against)")
    parser.add_argument("--against", type=Path, metavar="DIR",
                        help="another checkout of Kindred, for the parts that compare two")
    parser.add_argument("--rounds", type=int, default=5, help="timed runs of each kind (default: 5)")
    parser.add_argument("--core", type=int, default=max(os.sched_getaffinity(0)),
                        help="the core to run on (default: the last)")
    parser.add_argument("--clock", choices=("wall", "cpu"), default="wall",
                        help="for warm runs; cpu gives an estimate on a busy machine (default: wall)")
    parser.add_argument("--quick", action="store_true", help="small meshes, to try the script")
    parser.add_argument("--output", type=Path, default=HOME / "target" / "benchmark",
                        help="where the plot goes (default: target/benchmark)")
    arguments = parser.parse_args()
    for part in arguments.parts:
        if part not in PARTS:
            parser.error(f"there is no part '{part}'; choose from {', '.join(PARTS)}")
    if arguments.against:
        arguments.against = arguments.against.resolve()
        if not (arguments.against / "benchmarks" / "solver.py").is_file():
            parser.error(f"--against: {arguments.against} is not a checkout of Kindred;"
                         " make one with 'git worktree add DIR REVISION'")
    elif "released" in arguments.parts:
        parser.error("the part released needs --against DIR")
    arguments.parts = arguments.parts or [
        part for part in PARTS if part != "released" or arguments.against]
    if arguments.rounds < 1:
        parser.error("--rounds must be at least 1")
    if arguments.core not in os.sched_getaffinity(0):
        parser.error(f"--core must be one of {sorted(os.sched_getaffinity(0))}")
    return arguments


def main():
    arguments = parse_arguments()
    sys.stdout.reconfigure(line_buffering=True)
    print(f"One core of {processor()}; {arguments.clock} time, the best of up to"
          f" {arguments.rounds} interleaved runs.")
    try:
        with tempfile.TemporaryDirectory(prefix="kindred-benchmark-") as scratch:
            bench = Bench(Path(scratch), arguments)
            for part in arguments.parts:
                print(f"\n### {title(part).rstrip('.')}\n")
                began = time.monotonic()
                PARTS[part](bench)
                print(f"{part} took {time.monotonic() - began:.0f} s", file=sys.stderr)
    except BenchmarkError as error:
        sys.exit(f"benchmark: {error}")
