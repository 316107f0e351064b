"""Runs Kindred as a user does, and reads what it leaves."""

import io
import json
import re
import subprocess
import sys
from math import comb
from pathlib import Path

import h5py
import numpy as np

HOME = Path(__file__).resolve().parents[2]
DEGREES = (1, 2, 3)
INADMISSIBLE = 3

DEFAULT = {}
PUBLISHED = {"scheme.mass": "lumped", "kinetic.epsilon": 1e-9}
SMOOTH_SCHEMES = {"default": DEFAULT,
                  "published": PUBLISHED | {"scheme.residual": "galerkin", "time.cfl": 0.1}}
SHOCK_SCHEMES = {"default": DEFAULT, "published": PUBLISHED | {"scheme.residual": "psi"}}


def kindred(*arguments, allowed=(0,)):
    """What a command prints. Any other exit code ends the script."""
    words = [str(word) for word in arguments]
    done = subprocess.run([HOME / "scripts/kindred", *words], capture_output=True, text=True)
    if done.returncode not in allowed:
        sys.exit(f"verify: kindred {' '.join(words)} ended with {done.returncode}:\n{done.stderr}")
    return done.stdout


class Run:
    """A run's output directory. Every figure of a run that did not finish is NaN."""

    def __init__(self, directory):
        self.directory = directory
        self.summary = json.loads((directory / "summary.json").read_text())
        self.finished = self.summary["status"] == "finished"

    def error(self, variable, norm):
        return self.summary["errors"][variable][norm] if self.finished else np.nan

    def range(self, variable):
        return self.summary["range"][variable] if self.finished else [np.nan, np.nan]

    def profile(self, field, x):
        """A 1D solution at the given points."""
        with h5py.File(max(self.directory.glob("solution-*.h5"))) as snapshot:
            degree = int(snapshot.attrs["degree"])
            ends = snapshot["VTKHDF/Points"][:, 0].reshape(-1, degree + 1)[:, :2]
            coefficients = snapshot["VTKHDF/PointData"][field][:].reshape(-1, degree + 1)
        order = np.argsort(ends.min(axis=1))
        cell = order[np.searchsorted(ends.min(axis=1)[order][1:], x)]
        s = (x - ends[cell, 0]) / (ends[cell, 1] - ends[cell, 0])
        values = sum(coefficients[cell, i] * comb(degree, k) * s**k * (1 - s) ** (degree - k)
                     for i, k in enumerate([0, degree, *range(1, degree)]))
        return values if self.finished else values * np.nan

    def exact(self, x):
        """The first variable of the exact solution of a 1D case, at the given points."""
        with h5py.File(max(self.directory.glob("solution-*.h5"))) as snapshot:
            return np.interp(x, snapshot["exact"][:, 0], snapshot["exact"][:, 1])

    def sample(self, field, *where):
        """The last column is the field; the first two are x and y."""
        text = kindred("sample", self.directory, "--field", field, *where)
        table = np.loadtxt(io.StringIO(text), delimiter=",", skiprows=1)
        if not self.finished:
            table[:, -1] = np.nan
        return table

    def picture(self, title, *options):
        png = self.directory / "picture.png"
        failure = "" if self.finished else f": failed at t = {self.summary['time']:.3g}"
        kindred("plot", self.directory, "--output", png, "--title", title + failure, *options)
        return png


class Runner:
    """Solves each case with each set of keys only once."""

    def __init__(self, output, ranks, reuse):
        self.output = output
        self.ranks = ["--ranks", ranks] if ranks else []
        self.reuse = reuse
        self.solved = set()

    def __call__(self, case, degree, *settings):
        keys = {"scheme.degree": degree}
        for more in settings:
            keys |= more
        if keys.get("kinetic.epsilon") == 0:
            del keys["kinetic.epsilon"]
        words = [f"{key}={value}" for key, value in sorted(keys.items())]
        name = "_".join(word.split(".", 1)[1] for word in words)
        directory = self.output / "runs" / case / re.sub(r"[^\w.=-]", "", name)
        kept = self.reuse or directory in self.solved
        ended = (directory / "summary.json").exists() and Run(directory).summary["status"] != "stopped"
        if not (kept and ended):
            print(f"running {case} {' '.join(words)}", file=sys.stderr, flush=True)
            kindred("run", case, *(f"--set={word}" for word in words), "--output", directory,
                    "--overwrite", *self.ranks, allowed=(0, INADMISSIBLE))
            self.solved.add(directory)
        return Run(directory)
