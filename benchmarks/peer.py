"""The peer's time on the moving vortex: PyFR itself, or its recorded time in yardsticks."""

import os
import re
import shutil
import tempfile
from pathlib import Path
from string import Template
from typing import NamedTuple

from bench import HERE, HOME, BenchmarkError

END = 2


class Target(NamedTuple):
    """A run of PyFR 3.1 with RK4 just under its stability limit, as recorded."""
    degree: int
    divisions: int
    triangles: int
    steps: int
    error: float
    yardsticks: float


TARGETS = [
    Target(2, 40, 4268, 111, 2.1e-3, 2.4),
    Target(2, 80, 16930, 241, 3.3e-4, 23),
    Target(3, 40, 4268, 171, 2.0e-4, 5.4),
    Target(3, 80, 16930, 366, 1.3e-5, 56),
]


class Timing(NamedTuple):
    seconds: float
    error: float


def find_peer(bench):
    program = os.environ.get("KINDRED_PYFR") or shutil.which("pyfr")
    return PyFR(bench, os.path.abspath(shutil.which(program) or program)) if program else Yardstick(bench)


class PyFR:
    def __init__(self, bench, program):
        self.bench, self.program = bench, program
        self.name = "PyFR"
        self.note = f"The peer is PyFR {bench.run(program, '--version').split()[-1]}, run here."

    def run(self, target, template="pyfr.ini"):
        mesh = self.bench.square(target.divisions)
        imported = mesh.with_suffix(".pyfrm")
        if not imported.exists():
            self.bench.run(self.program, "import", mesh, imported)
        with tempfile.TemporaryDirectory(dir=self.bench.scratch) as name:
            directory = Path(name)
            # A step a hair too long, so that rounding cannot add another.
            settings = Template((HERE / template).read_text()).substitute(
                degree=target.degree, steps=target.steps, step=END / target.steps * (1 + 1e-9))
            (directory / "case.ini").write_text(settings)
            before = os.times()
            self.bench.run(self.program, "run", "-b", "openmp", imported, "case.ini",
                           directory=directory, OMP_NUM_THREADS="1")
            share = core_share(before, os.times()) if self.bench.clock == "cpu" else 1
            start, end = (solver_clock(directory / f"solution-{n}.pyfrs") for n in (0, 1))
            time, error = (directory / "error.csv").read_text().split()[-1].split(",")
        if abs(float(time) - END) > 1e-9:
            raise BenchmarkError(f"PyFR did not end after {target.steps} steps")
        return Timing(share * (end - start), float(error))


def core_share(before, after):
    """How much of the time between two readings the child processes were running."""
    used = sum(getattr(after, kind) - getattr(before, kind)
               for kind in ("children_user", "children_system"))
    return used / (after.elapsed - before.elapsed)


def solver_clock(solution):
    """The wall time outside plug-ins, from the statistics that a solution file holds as text."""
    clocks = re.findall(rb"\n(plugin-)?wall-time[-\w]* = ([-+.\de]+)", solution.read_bytes())
    return sum(-float(seconds) if plugin else float(seconds) for plugin, seconds in clocks)


class Yardstick:
    def __init__(self, bench):
        source = Path(os.environ.get("KINDRED_YARDSTICK", HOME.parent / "shared" / "yardstick.c"))
        if not source.exists():
            raise BenchmarkError(
                f"found neither PyFR nor {source}; set KINDRED_PYFR or KINDRED_YARDSTICK")
        self.bench, self.program = bench, bench.scratch / "yardstick"
        bench.run("cc", "-O3", "-march=native", "-ffp-contract=fast", source.resolve(),
                  "-o", self.program)
        self.name = "PyFR (from yardsticks)"
        self.note = ("PyFR is not installed. Its errors are the recorded ones, and its times are"
                     " the recorded yardsticks times the yardstick measured here.")

    def run(self, target):
        return Timing(target.yardsticks * float(self.bench.run(self.program)), target.error)
