"""What a user's whole run takes, on one core and on two ranks, beside another checkout."""

import json
import time
from functools import partial
from pathlib import Path
from typing import Any, Callable, NamedTuple

from bench import HOME, Bench, header, row
from cluster import on_two_ranks
from solver import Job, java_command, summary

LARGE = 200
LATENCY_MICROSECONDS = 20
SECONDS_WITH_LATENCY = 20


class Timing(NamedTuple):
    seconds: float


def homes(bench: Bench) -> list[Path]:
    return [bench.against, HOME] if bench.against else [HOME]


def timing(bench: Bench, job: Job, phase: str, start: Callable[..., Any], *options: Any) -> Timing:
    """One entry of the summary's seconds, or else the time from start to exit."""
    began = time.monotonic()
    seconds = summary(bench, job, start, *options)["seconds"]
    return Timing(seconds.get(phase, time.monotonic() - began))


def whole(bench: Bench) -> None:
    """Whole runs: start-up, set-up, and the efficiency of two MPI ranks.

    The efficiency is the stepping time of one rank, which has a spare core for the JIT, over twice
    that of two ranks.
    """
    free = partial(bench.run, pinned=False)
    two = partial(on_two_ranks, bench)
    large = f"mesh.file={bench.square(40 if bench.quick else LARGE)}"
    refine = f"mesh.refine={0 if bench.quick else 1}"
    for home in homes(bench):
        java_command(bench, home)

    def best(words: tuple[str, ...], phase: str, *starts: tuple[Any, ...]) -> list[float]:
        runs = [partial(timing, bench, Job(*words, home=home), phase, *start)
                for start in starts for home in homes(bench)]
        return [run.seconds for run in bench.fastest(*runs)]

    titles = ["there", "here"] if bench.against else ["here"]
    header("seconds", *titles)
    for words in (("sod",), ("moving-vortex", "scheme.degree=3"), ("dmr",)):
        row(f"`{' '.join(words)}`, from start to exit", *best(words, "", (free,)))
    for title, start in (("one core", bench.run), ("two ranks", two)):
        row(f"set-up of the large vortex, {title}",
            *best(("moving-vortex", large, "time.max_steps=1"), "setup", (start,)))
    for title, case in (("large vortex", ("moving-vortex", large, "time.end=4")),
                        ("refined `dmr`", ("dmr", refine))):
        times = best(case, "stepping", (free, "--ranks", 1), (two,))
        alone, shared = times[:len(titles)], times[len(titles):]
        row(f"stepping of the {title}, one rank", *alone)
        row("the same on two ranks", *shared)
        row("efficiency", *(f"{one / both / 2:.0%}" for one, both in zip(alone, shared)))


def latency(bench: Bench) -> None:
    """Two warm ranks of about 2,200 triangles at degree 3, with a delay on every message."""
    java_command(bench, HOME)
    header("checkout", "case", "exchanges", "reductions", "ms a step on one rank", "efficiency",
           f"with {LATENCY_MICROSECONDS} µs")
    for case in (["moving-vortex"], ["dmr", "mesh.file=builtin:dmr-coarse.msh", "mesh.refine=1"]):
        for home in homes(bench):
            *java, classes = java_command(bench, home)
            found = json.loads(bench.run(
                *java, f"{classes}:{HOME}/target/test-classes",
                "kindred.internal.cluster.SlowNetwork", 1 if bench.quick else SECONDS_WITH_LATENCY,
                LATENCY_MICROSECONDS, *case, "scheme.degree=3", pinned=False))
            row("here" if home == HOME else "there", f"`{case[0]}`", found["exchanges"],
                found["reductions"], 1000 * found["one"],
                *(f"{found['one'] / found[kind] / 2:.0%}" for kind in ("two", "delayed")))
