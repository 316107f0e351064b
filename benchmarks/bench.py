"""What all parts share: pinned processes, meshes, interleaved timing and tables."""

import os
import re
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
HOME = HERE.parent
SIDE = 20

# PyFR pairs periodic boundaries by these names; Kindred goes by Gmsh's links.
GROUPS = """
Physical Surface("fluid") = {1};
Physical Curve("periodic_x_l") = {4};
Physical Curve("periodic_x_r") = {2};
Physical Curve("periodic_y_l") = {1};
Physical Curve("periodic_y_r") = {3};
"""


class BenchmarkError(Exception):
    """A program is missing or has failed."""


class Bench:
    """The options of one invocation, and its scratch directory."""

    def __init__(self, scratch, arguments):
        self.scratch = scratch
        self.rounds = arguments.rounds
        self.quick = arguments.quick
        self.output = arguments.output
        self.core = arguments.core
        self.clock = arguments.clock
        self.against = arguments.against

    def pin(self):
        os.sched_setaffinity(0, {self.core})

    def run(self, *command, directory=None, pinned=True, **variables):
        """Runs a program to its end, and returns what it printed."""
        try:
            done = subprocess.run(
                [str(word) for word in command], cwd=directory or self.scratch, text=True,
                env=os.environ | variables, stdin=subprocess.DEVNULL, capture_output=True,
                preexec_fn=self.pin if pinned else None)
        except OSError as error:
            raise BenchmarkError(f"cannot run {command[0]}: {error.strerror}") from error
        if done.returncode:
            raise BenchmarkError(f"{command[0]} failed:\n{(done.stdout + done.stderr)[-2000:]}")
        return done.stdout

    def square(self, divisions):
        """The periodic square, with this many edges along each side."""
        mesh = self.scratch / f"square-{divisions}.msh"
        if not mesh.exists():
            source = self.scratch / "square.geo"
            source.write_text((HOME / "meshes" / "square.geo").read_text() + GROUPS)
            self.run("gmsh", "-2", "-format", "msh22", "-setnumber", "h", SIDE / divisions,
                     source, "-o", mesh)
        return mesh

    def fastest(self, *runs, rounds=None):
        """Calls the functions in turn, round after round, and gives each one's quickest result."""
        results = [[run() for run in runs] for _ in range(min(self.rounds, rounds or self.rounds))]
        return [min(column, key=lambda result: result.seconds) for column in zip(*results)]

    def typical_pair(self, first, second, rounds=None):
        """Calls two short runs in turn, and gives the pair whose ratio of costs is the median."""
        pairs = [(first(), second()) for _ in range(rounds or 8 * self.rounds)]
        return sorted(pairs, key=lambda pair: pair[0].cost / pair[1].cost)[len(pairs) // 2]


def processor():
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return model[1] if model else os.uname().machine


def header(*titles):
    row(*titles)
    print("|" + "---|" * len(titles))


def row(*cells):
    print("| " + " | ".join(f"{c:.3g}" if isinstance(c, float) else str(c) for c in cells) + " |")
