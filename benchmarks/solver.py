"""Runs Kindred on one rank, in a fresh JVM or in one that stays warm."""

import functools
import json
import subprocess
import tempfile
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import NamedTuple

from bench import HOME, BenchmarkError

WARM_UP_ROUNDS = 3
WARM_UP_ROUND_SECONDS = 0.4


class Job:
    """A case, its --set overrides, any JVM flags of its own, and the checkout that solves it."""

    def __init__(self, case, *settings, flags=(), home=HOME):
        self.case, self.settings, self.flags, self.home = case, settings, flags, home

    def but(self, *settings, flags=()):
        return Job(self.case, *self.settings, *settings, flags=(*self.flags, *flags),
                   home=self.home)


class Result(NamedTuple):
    seconds: float
    steps: int
    elements: int
    allocated: int = 0

    @property
    def cost(self):
        """Microseconds per element and step."""
        return 1e6 * self.seconds / (self.steps * self.elements)


def vortex(bench, degree, divisions, case="moving-vortex"):
    return Job(case, f"mesh.file={bench.square(divisions)}", f"scheme.degree={degree}")


def summary(bench, job, start, *options):
    """Runs a job as a user would, through a function that starts a command."""
    with tempfile.TemporaryDirectory(dir=bench.scratch) as output:
        settings = [word for setting in job.settings for word in ("--set", setting)]
        start(job.home / "scripts" / "kindred", "run", job.case, *settings, *options,
              "--output", output)
        return json.loads((Path(output) / "summary.json").read_text())


def cold(bench, job, pinned=True):
    """The stepping time of a fresh run on one rank."""
    java_command(bench, job.home)
    done = summary(bench, job, functools.partial(bench.run, pinned=pinned), "--ranks", 1)
    return Result(done["seconds"]["stepping"], done["steps"], done["elements"])


@functools.cache
def java_command(bench, home):
    """Builds a checkout's jar and test classes, and gives the command that starts Java on them."""
    build = ('source scripts/lib/jdk.sh && run_maven -q process-test-classes'
             ' dependency:build-classpath -Dmdep.outputFile=target/classpath >&2'
             ' && scripts/kindred --version >&2 && echo "$jdk"')
    jdk = bench.run("bash", "-c", build, directory=home, pinned=False).strip()
    libraries = (home / "target" / "classpath").read_text().strip()
    return [f"{jdk}/bin/java", f"@{home}/scripts/jvm.options", "-XX:MaxRAMPercentage=75",
            f"-Dkindred.home={home}", "-Dkindred.kernels=vector",
            "-cp", f"{home}/target/kindred.jar:{home}/target/test-classes:{libraries}"]


class WarmJvm:
    """A pinned JVM that holds one problem at a time; WarmSolver.java is its other end."""

    def __init__(self, bench, job):
        self.bench, self.job = bench, job
        self.log = bench.scratch / f"jvm-{id(self)}.log"
        command = [*java_command(bench, job.home), *job.flags, "kindred.benchmark.WarmSolver"]
        with self.log.open("w") as log:
            self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                            stderr=log, text=True, preexec_fn=bench.pin)

    def __enter__(self):
        self.open(self.job)
        for _ in range(WARM_UP_ROUNDS):
            left = WARM_UP_ROUND_SECONDS
            while left > 0:
                left -= self.ask("advance", 5)["cpu"]
            self.wait_until_idle()
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()

    def open(self, job):
        sizes = self.ask("open", job.case, *job.settings)
        self.elements, self.dofs = sizes["elements"], sizes["dofs"]

    def solve(self):
        """Times the steps from the initial data to the end."""
        return self.timed("solve")

    def advance(self, steps):
        """Times some more steps."""
        return self.timed("advance", steps)

    def error(self):
        return self.ask("errors")["rho"]["l2"]

    def timed(self, *command):
        self.wait_until_idle()
        answer = self.ask(*command)
        self.wait_until_idle()
        return Result(answer[self.bench.clock], answer["steps"], self.elements, answer["allocated"])

    def ask(self, *command):
        print(*command, sep="\t", file=self.process.stdin, flush=True)
        answer = self.process.stdout.readline()
        if not answer.startswith("{"):
            raise BenchmarkError(f"Kindred failed:\n{answer}{self.log.read_text()[:2000]}")
        return json.loads(answer)

    def wait_until_idle(self):
        """Lets the JIT and the collector finish, so that they take no time from a timed run."""
        idle = 0
        while idle < 3:
            time.sleep(0.004)
            idle = 0 if self.is_busy() else idle + 1

    def is_busy(self):
        try:
            return any(status.read_text().rpartition(") ")[2].startswith("R")
                       for status in Path(f"/proc/{self.process.pid}/task").glob("*/stat"))
        except OSError:  # A thread has just ended.
            return True


@contextmanager
def warm(bench, *jobs):
    """A JVM for each job, so that none shapes the code compiled for another."""
    with ExitStack() as stack:
        yield [stack.enter_context(WarmJvm(bench, job)) for job in jobs]
