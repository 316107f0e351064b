"""Parts that compare two ways to solve one problem."""

from bench import HERE, HOME, header, row
from solver import Job, vortex, warm

PUBLISHED_THETA = {1: 0.1, 2: 0.01, 3: 0.001}
COSTS = "Costs are microseconds per element and step.\n"


def degrees(bench):
    return (2,) if bench.quick else (1, 2, 3)


def race(bench, jvms, rounds=None):
    return bench.fastest(*(jvm.solve for jvm in jvms), rounds=rounds)


def published(bench):
    """The default against the scheme as published."""
    header("degree", "triangles", "published: seconds", "error", "default: seconds", "error",
           "speed-up")
    for degree in degrees(bench):
        default = vortex(bench, degree, 20)
        paper = default.but(
            "scheme.residual=galerkin", "scheme.mass=lumped", "kinetic.epsilon=1e-9",
            "time.cfl=0.1", f"scheme.theta=[{PUBLISHED_THETA[degree]}]",
            f"scheme.corrections={7 if degree == 3 else degree + 1}")
        with warm(bench, paper, default) as jvms:
            old, new = race(bench, jvms, rounds=2)
            old_error, new_error = (f"{jvm.error():.2e}" for jvm in jvms)
        row(degree, new.elements, old.seconds, old_error, new.seconds, new_error,
            old.seconds / new.seconds)


def twins(bench):
    """Vector against scalar kernels, over whole steps."""
    print(COSTS)
    header("equation", "degree", "ε", "scalar", "vector", "speed-up", "same bits")
    euler = [("moving-vortex", degree, epsilon) for degree in degrees(bench) for epsilon in (0, 1e-9)]
    others = [(HERE / name, 2, 0) for name in ("shallow-water.toml", "burgers.toml")]
    for case, degree, epsilon in euler + others:
        job = vortex(bench, degree, 40, case).but(
            "scheme.residual=galerkin", f"kinetic.epsilon={epsilon}",
            f"time.end={0.1 if epsilon else 0.5}")
        kinds = (job.but(flags=[f"-Dkindred.kernels={kind}"]) for kind in ("scalar", "auto"))
        with warm(bench, *kinds) as jvms:
            scalar, vector = race(bench, jvms)
            same = jvms[0].ask("hash") == jvms[1].ask("hash")
        row(getattr(case, "stem", "euler"), degree, f"{epsilon:g}", scalar.cost, vector.cost,
            scalar.cost / vector.cost, "yes" if same else "NO")


def limiter(bench):
    """What shock capturing costs, on smooth flow and on dmr."""
    print(COSTS)
    header("degree", "vortex: triangles", "`galerkin`", "`auto`", "`auto` / `galerkin`",
           "dmr: triangles", "`auto`", "dmr / vortex")
    for degree in degrees(bench):
        dmr = Job("dmr", f"scheme.degree={degree}")
        coarse = bench.quick or degree == 3
        smooth = vortex(bench, degree, 40 if coarse else 80).but("time.end=0.5")
        with warm(bench, smooth.but("scheme.residual=galerkin"), smooth,
                  dmr.but("mesh.file=builtin:dmr-coarse.msh") if coarse else dmr) as jvms:
            plain, default = race(bench, jvms[:2])
            # The whole run, since the limited region grows with time.
            shocked = jvms[2].solve()
        row(degree, plain.elements, plain.cost, default.cost, default.cost / plain.cost,
            shocked.elements, shocked.cost, shocked.cost / default.cost)


def custom(bench):
    """Euler typed in as a custom system against the built-in one."""
    header("degree", "built-in: seconds", "custom: seconds", "custom / built-in",
           "difference of the L2 errors")
    for degree in degrees(bench):
        cases = ("moving-vortex", HOME / "examples" / "custom-euler.toml")
        with warm(bench, *(vortex(bench, degree, 40, case) for case in cases)) as jvms:
            built_in, typed = race(bench, jvms)
            difference = abs(jvms[0].error() - jvms[1].error())
        row(degree, built_in.seconds, typed.seconds, typed.seconds / built_in.seconds,
            f"{difference:.0e}")
