"""How soon Kindred, another checkout of it and Clawpack reach the same error on shocked flow."""

import functools
import io
import json
import math
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import NamedTuple, Protocol

import numpy as np
from bench import HERE, HOME, Bench, BenchmarkError, header, row
from numpy.typing import NDArray
from solver import Job, WarmJvm

sys.path.insert(0, str(HOME / "scripts"))

from verification import references  # noqa: E402

Array = NDArray[np.float64]

POINTS = 40_000
SEARCH_RUNS = 4


class Problem(NamedTuple):
    """A problem on an interval or on a square, and the L1 errors of the density to reach."""

    name: str
    case: str
    dimension: int
    low: float
    high: float
    end: float
    reference: Callable[[], tuple[Array, Array]]
    errors: tuple[float, ...]
    first_size: int

    def axis(self) -> Array:
        count = round(POINTS ** (1 / self.dimension))
        return np.array(references.centres(self.low, self.high, count))

    def points(self) -> Array:
        grids = np.meshgrid(*[self.axis()] * self.dimension, indexing="ij")
        return np.column_stack([grid.ravel() for grid in grids])

    def error(self, density: Array) -> float:
        points = self.points()
        place = np.hypot(*points.T) if self.dimension == 2 else points[:, 0]
        HOME.joinpath("target").mkdir(exist_ok=True)
        exact = np.interp(place, *references.cached(HOME / "target", self.reference))
        return float((self.high - self.low) ** self.dimension * np.mean(abs(density - exact)))


PROBLEMS = [
    Problem("circular-sod", "sod-2d", 2, -1, 1, 0.25, references.radial_sod, (0.025, 0.018), 70),
    Problem("shu-osher", "shu-osher", 1, -5, 5, 1.8, references.shu_osher, (0.2, 0.08), 450),
    Problem("blast", "blast", 1, 0, 1, 0.038, references.blast, (0.06,), 450),
]


class Timing(NamedTuple):
    seconds: float
    steps: int


class Solver(Protocol):
    name: str

    def error(self, problem: Problem, size: int) -> float: ...

    def time(self, problem: Problem, size: int) -> Timing: ...


class Kindred:
    """A checkout. Errors come from a user's run, and times from a warm JVM for each dimension."""

    def __init__(self, bench: Bench, name: str, home: Path, stack: ExitStack) -> None:
        self.bench, self.name, self.home, self.stack = bench, name, home, stack
        self.jvms: dict[int, WarmJvm] = {}
        self.whole: dict[tuple[Problem, int], float] = {}

    def job(self, problem: Problem, size: int) -> Job:
        setting = f"mesh.cells={size}"
        if problem.dimension == 2:
            mesh = self.bench.scratch / f"box-{size}.msh"
            if not mesh.exists():
                self.bench.run("gmsh", "-2", "-setnumber", "h", 2 / size, HERE / "box.geo",
                               "-o", mesh)
            setting = f"mesh.file={mesh}"
        return Job(HOME / "cases" / f"{problem.case}.toml", setting, home=self.home)

    def error(self, problem: Problem, size: int) -> float:
        job, launcher = self.job(problem, size), self.home / "scripts" / "kindred"
        with tempfile.TemporaryDirectory(dir=self.bench.scratch) as name:
            output, points = Path(name) / "run", Path(name) / "points.csv"
            np.savetxt(points, problem.points(), delimiter=",", comments="",
                       header=",".join("xy"[:problem.dimension]))
            self.bench.run(launcher, "run", job.case, "--set", job.settings[0], "--ranks", 1,
                           "--output", output, pinned=False)
            seconds = json.loads((output / "summary.json").read_text())["seconds"]
            self.whole[problem, size] = seconds["stepping"]
            text = self.bench.run(launcher, "sample", output, "--field", "rho", "--points", points,
                                  pinned=False)
        return problem.error(np.loadtxt(io.StringIO(text), delimiter=",", skiprows=1)[:, -1])

    def time(self, problem: Problem, size: int) -> Timing:
        job = self.job(problem, size)
        if problem.dimension not in self.jvms:
            self.jvms[problem.dimension] = self.stack.enter_context(WarmJvm(self.bench, job))
        jvm = self.jvms[problem.dimension]
        if jvm.job.settings != job.settings or jvm.job.case != job.case:
            jvm.job = job
            jvm.open(job)
        result = jvm.solve()
        return Timing(result.seconds, result.steps)


class Clawpack:
    """PyClaw, in a Python of its own. Its cell averages are read linearly between the centres."""

    name = "Clawpack"

    def __init__(self, bench: Bench, python: str, stack: ExitStack) -> None:
        self.file = bench.scratch / "clawpack.npy"
        self.process = stack.enter_context(subprocess.Popen(
            [python, HERE / "pyclaw_peer.py"], cwd=bench.scratch, text=True, preexec_fn=bench.pin,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL))

    def error(self, problem: Problem, size: int) -> float:
        self.time(problem, size)
        density, centres = np.load(self.file), references.centres(problem.low, problem.high, size)
        for axis in range(problem.dimension):
            density = np.apply_along_axis(
                functools.partial(np.interp, problem.axis(), centres), axis, density)
        return problem.error(density.ravel())

    def time(self, problem: Problem, size: int) -> Timing:
        request = {"name": problem.name, "low": problem.low, "high": problem.high,
                   "end": problem.end, "cells": size, "file": str(self.file)}
        print(json.dumps(request), file=self.process.stdin, flush=True)
        for line in self.process.stdout or ():
            if line.startswith("{"):
                return Timing(**json.loads(line))
        raise BenchmarkError("Clawpack failed; check that KINDRED_CLAWPACK can import it")


def coarsest(solver: Solver, problem: Problem, goal: float, size: int) -> tuple[int, float]:
    """The least size found to reach the error, and that error. It falls about as 1/size."""
    errors: dict[int, float] = {}
    while size not in errors and (len(errors) < SEARCH_RUNS or min(errors.values()) > goal):
        errors[size] = solver.error(problem, size)
        if 0.985 * goal < errors[size] <= goal:
            break
        size = math.ceil(size * (errors[size] / goal) ** (1 if problem.dimension == 2 else 0.7))
    return min((size, error) for size, error in errors.items() if error <= goal)


def shocks(bench: Bench) -> None:
    """Time to a given L1 error of the density, on three shocked flows."""
    python = os.environ.get("KINDRED_CLAWPACK")
    print("Kindred runs its default scheme, and the size is the cells along a side. Times are")
    print("seconds of stepping; a fresh run has both cores.")
    print("" if python else "Clawpack is left out, since KINDRED_CLAWPACK is not set.\n")
    header("problem", "goal", "solver", "size", "steps", "error", "warm time", "fresh run",
           "Kindred's warm time / this")
    with ExitStack() as stack:
        solvers: list[Solver] = [Kindred(bench, "Kindred", HOME, stack)]
        if bench.against:
            solvers.append(Kindred(bench, "the other checkout", bench.against, stack))
        if python:
            solvers.append(Clawpack(bench, python, stack))
        for problem in PROBLEMS:
            for goal in problem.errors:
                race(bench, solvers, problem, 3 * goal if bench.quick else goal)


def race(bench: Bench, solvers: list[Solver], problem: Problem, goal: float) -> None:
    first = round(problem.first_size * problem.errors[0] / goal)
    found = [coarsest(solver, problem, goal, first) for solver in solvers]
    timings = bench.fastest(*(functools.partial(solver.time, problem, size)
                              for solver, (size, _) in zip(solvers, found)))
    for solver, (size, error), timing in zip(solvers, found, timings):
        fresh = solver.whole[problem, size] if isinstance(solver, Kindred) else timing.seconds
        row(f"`{problem.name}`", goal, solver.name, size, timing.steps, error, timing.seconds,
            fresh, timings[0].seconds / timing.seconds)
