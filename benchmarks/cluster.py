"""Two MPI ranks' parallel efficiency on 100,000 triangles, and a checkpoint's cost in steps."""

import argparse
import json
import os
import sys
import tempfile
from functools import partial
from pathlib import Path
from statistics import mean, median
from types import SimpleNamespace

from bench import Bench, BenchmarkError, header, processor, row
from solver import Job, java_command, summary

DIVISIONS = 196
CHECKPOINTS = 21
MPI = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
       "OMPI_MCA_hwloc_base_use_hwthreads_as_cpus": "1"}


def on_two_ranks(bench, *command):
    return bench.run("mpirun", "-n", 2, *command, pinned=False, **MPI)


def warm_turns(bench, job):
    """The turns that time steps, and those that time a checkpoint."""
    directory = tempfile.mkdtemp(dir=bench.scratch)
    lines = on_two_ranks(bench, *java_command(bench), "-XX:MaxRAMPercentage=37",
                         "kindred.internal.cluster.TwoRanks", directory, job.case, *job.settings)
    turns = [SimpleNamespace(**json.loads(line)) for line in lines.splitlines()]
    return ([turn for turn in turns if hasattr(turn, "two")],
            [turn for turn in turns if hasattr(turn, "checkpoint")])


def output_seconds(bench, job, checkpoint_every):
    """What a fresh run spends on output, all of which is checkpoints."""
    short = job.but(f"time.max_steps={CHECKPOINTS}", f"output.checkpoint_every={checkpoint_every}",
                    f"output.history_every={2 * CHECKPOINTS}")
    return summary(bench, short, partial(on_two_ranks, bench))["seconds"]["output"]


def measure(bench, users_settings):
    job = Job("moving-vortex", f"mesh.file={bench.square(DIVISIONS)}", *users_settings)
    steps, checkpoints, firsts, means = [], [], [], []
    for number in range(1, bench.rounds + 1):
        new_steps, new_checkpoints = warm_turns(bench, job)
        steps += new_steps
        checkpoints += new_checkpoints
        firsts.append(output_seconds(bench, job, CHECKPOINTS))
        means.append(output_seconds(bench, job, 1) / CHECKPOINTS)
        print(f"round {number}:", *efficiencies(new_steps, lambda turn: 2 * turn.two),
              file=sys.stderr)
    report_steps(steps)
    step = median(turn.two for turn in steps)
    header("a checkpoint", "in steps")
    row("in a warm JVM", median(turn.checkpoint / turn.step for turn in checkpoints))
    row(f"the mean of a fresh run's {CHECKPOINTS}", median(means) / step)
    row("the first of them", median(firsts) / step)


def efficiencies(turns, core_seconds):
    """From the best times, and in the median turn."""
    return (f"{min(turn.one for turn in turns) / min(map(core_seconds, turns)):.1%}",
            f"{median(turn.one / core_seconds(turn) for turn in turns):.1%}")


def report_steps(turns):
    print(f"Two cores of {processor()}; {len(turns)} turns.\n")
    header("ms a step", "best", "median")
    for title, times in (("one rank", [turn.one for turn in turns]),
                         ("two ranks", [turn.two for turn in turns])):
        row(title, 1000 * min(times), 1000 * median(times))
    step = mean(turn.two for turn in turns)
    print(f"\nExchange takes {mean(turn.exchange for turn in turns) / step:.1%} of a step,"
          f" and waiting {mean(turn.waiting for turn in turns) / step:.1%}.\n")
    header("parallel efficiency", "of the best times", "in the median turn")
    row("two ranks", *efficiencies(turns, lambda turn: 2 * turn.two))
    row("two unconnected runs", *efficiencies(turns, lambda turn: turn.unconnected))
    print()


def parse_arguments():
    parser = argparse.ArgumentParser(
        prog="scripts/benchmark-cluster", description=__doc__,
        epilog="It needs Gmsh, Open MPI and an idle machine. The disk measured is that of TMPDIR.")
    parser.add_argument("--set", action="append", default=[], metavar="KEY=VALUE",
                        help="a setting for the case, such as scheme.degree=3")
    parser.add_argument("--rounds", type=int, default=os.environ.get("ROUNDS", "4"),
                        help="fresh launches of each kind (default: ROUNDS, or 4)")
    parser.set_defaults(quick=False, output=None, core=max(os.sched_getaffinity(0)), clock="wall")
    arguments = parser.parse_args()
    if arguments.rounds < 1:
        parser.error("there must be at least one round")
    return arguments


def main():
    arguments = parse_arguments()
    try:
        with tempfile.TemporaryDirectory(prefix="kindred-benchmark-") as scratch:
            measure(Bench(Path(scratch), arguments), arguments.set)
    except BenchmarkError as error:
        sys.exit(f"benchmark-cluster: {error}")
