"""Parts that compare two ways to solve one problem."""

from bench import HERE, HOME, header, row
from solver import Job, vortex, warm

PUBLISHED_THETA = {1: 0.1, 2: 0.01, 3: 0.001}
COSTS = "Costs are microseconds per element and step.\n"


def degrees(bench):
    return (2,) if bench.quick else (1, 2, 3)


def sprint(bench, first, second, steps):
    return bench.typical_pair(lambda: first.advance(steps), lambda: second.advance(steps))


def published(bench):
    """The default against the scheme as published.

    That is `galerkin` with the lumped mass, ε = 1e-9, CFL 0.1, the paper's θ, and seven
    corrections at degree 3.
    """
    header("degree", "triangles", "published: seconds", "error", "default: seconds", "error",
           "speed-up")
    for degree in degrees(bench):
        default = vortex(bench, degree, 20)
        paper = default.but(
            "scheme.residual=galerkin", "scheme.mass=lumped", "kinetic.epsilon=1e-9",
            "time.cfl=0.1", f"scheme.theta=[{PUBLISHED_THETA[degree]}]",
            f"scheme.corrections={7 if degree == 3 else degree + 1}")
        with warm(bench, paper, default) as jvms:
            old, new = bench.fastest(*(jvm.solve for jvm in jvms), rounds=2)
            old_error, new_error = (f"{jvm.error():.2e}" for jvm in jvms)
        row(degree, new.elements, old.seconds, old_error, new.seconds, new_error,
            old.seconds / new.seconds)


def twins(bench):
    """Vector against scalar kernels, over whole steps.

    The steps are `galerkin`, and include the code that is scalar in both. Each pair must end with
    the same bits. A scalar law fills one lane of four, and gains little.
    """
    print(COSTS)
    header("equation", "degree", "ε", "scalar", "vector", "speed-up", "same bits")
    euler = [("moving-vortex", degree, epsilon) for degree in degrees(bench) for epsilon in (0, 1e-9)]
    others = [(HERE / name, 2, 0) for name in ("shallow-water.toml", "burgers.toml")]
    for case, degree, epsilon in euler + others:
        job = vortex(bench, degree, 40, case).but(
            "scheme.residual=galerkin", f"kinetic.epsilon={epsilon}", "time.end=1")
        kinds = (job.but(flags=[f"-Dkindred.kernels={kind}"]) for kind in ("scalar", "vector"))
        with warm(bench, *kinds) as jvms:
            scalar, vector = sprint(bench, *jvms, 1 if epsilon else 3)
            for jvm in jvms:
                jvm.open(job)
                jvm.advance(5)
            same = jvms[0].ask("hash") == jvms[1].ask("hash")
        row(getattr(case, "stem", "euler"), degree, f"{epsilon:g}", scalar.cost, vector.cost,
            scalar.cost / vector.cost, "yes" if same else "NO")


def limiter(bench):
    """What shock capturing costs, on smooth flow and on dmr.

    The cost of dmr is the mean over its whole run.
    """
    print(COSTS)
    header("degree", "vortex, `galerkin`", "vortex, `auto`", "ratio", "vortex, `auto`", "`dmr`",
           "ratio")
    for degree in degrees(bench):
        dmr = Job("dmr", f"scheme.degree={degree}",
                  f"mesh.file=builtin:dmr{'-coarse' if bench.quick else ''}.msh")
        smooth = vortex(bench, degree, 40 if bench.quick else 80)
        with warm(bench, smooth.but("scheme.residual=galerkin"), smooth, dmr) as jvms:
            plain, default = sprint(bench, jvms[0], jvms[1], 2)
            jvms[2].open(dmr)
            beside, shocked = whole_run(jvms[1], jvms[2])
        row(degree, plain.cost, default.cost, default.cost / plain.cost,
            beside, shocked, shocked / beside)


def whole_run(other, jvm, steps=10):
    """The mean costs of two JVMs that take turns, until the second comes to its end."""
    pairs = []
    while not pairs or not jvm.ask("finished")["finished"]:
        pairs.append((other.advance(steps), jvm.advance(steps)))
    return [sum(run.cost * run.steps for run in runs) / sum(run.steps for run in runs)
            for runs in zip(*pairs)]


def custom(bench):
    """Euler typed in as a custom system against the built-in one."""
    print(COSTS)
    header("degree", "built-in", "custom", "custom / built-in")
    for degree in degrees(bench):
        cases = ("moving-vortex", HOME / "examples" / "custom-euler.toml")
        with warm(bench, *(vortex(bench, degree, 40, case) for case in cases)) as jvms:
            built_in, typed = sprint(bench, *jvms, 5)
        row(degree, built_in.cost, typed.cost, typed.cost / built_in.cost)
