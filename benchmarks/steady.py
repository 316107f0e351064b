"""How soon Kindred and SU2 converge on the NACA 0012 at Mach 0.5, whose true drag is zero."""

import csv
import json
import os
import shutil
import time
from pathlib import Path
from typing import NamedTuple

from bench import HOME, Bench, header, row

SCALES = (1, 0.5, 0.25)

# The central scheme with implicit steps, to a density residual of 1e-8.
SU2_SETTINGS = {
    "SOLVER": "EULER", "MACH_NUMBER": 0.5, "AOA": 2, "REF_AREA": 1,
    "MARKER_EULER": "(airfoil)", "MARKER_MONITORING": "(airfoil)", "MARKER_FAR": "(farfield)",
    "CONV_NUM_METHOD_FLOW": "JST", "TIME_DISCRE_FLOW": "EULER_IMPLICIT", "CFL_NUMBER": 100,
    "LINEAR_SOLVER_PREC": "ILU", "LINEAR_SOLVER_ERROR": 0.01, "LINEAR_SOLVER_ITER": 10,
    "CONV_FIELD": "RMS_DENSITY", "CONV_RESIDUAL_MINVAL": -8, "ITER": 1000,
    "HISTORY_OUTPUT": "(ITER, AERO_COEFF)", "OUTPUT_FILES": "(RESTART)", "OUTPUT_WRT_FREQ": 1000,
}


class Outcome(NamedTuple):
    iterations: int
    lift: float
    drag: float
    seconds: float


def aerofoil(bench: Bench, scale: float, extension: str) -> Path:
    source = Path(os.environ.get("KINDRED_AEROFOIL", HOME / "meshes" / "naca.geo")).resolve()
    mesh: Path = bench.scratch / f"naca-{scale}.{extension}"
    if not mesh.exists():
        bench.run("gmsh", "-2", "-clscale", scale, source, "-o", mesh)
    return mesh


def timed(bench: Bench, *command: object) -> float:
    began = time.monotonic()
    bench.run(*command)
    return time.monotonic() - began


def kindred(bench: Bench, scale: float) -> Outcome:
    output = bench.scratch / "naca"
    seconds = timed(bench, HOME / "scripts" / "kindred", "run", "naca", "--overwrite", "--output",
                    output, "--set", f"mesh.file={aerofoil(bench, scale, 'msh')}")
    summary = json.loads((output / "summary.json").read_text())
    forces = summary["forces"]
    return Outcome(summary["steps"], forces["airfoil.lift"], forces["airfoil.drag"], seconds)


def su2(bench: Bench, program: str, scale: float) -> Outcome:
    settings = SU2_SETTINGS | {"MESH_FILENAME": aerofoil(bench, scale, "su2").name}
    file = bench.scratch / "naca.cfg"
    file.write_text("".join(f"{key}= {value}\n" for key, value in settings.items()))
    seconds = timed(bench, program, file)
    with (bench.scratch / "history.csv").open() as history:
        names, *rows = csv.reader(history)
    last = {name.strip(' "'): float(value) for name, value in zip(names, rows[-1])}
    return Outcome(len(rows), last["CL"], last["CD"], seconds)


def steady(bench: Bench) -> None:
    """Whole runs to a steady state on an aerofoil, beside SU2."""
    program = os.environ.get("KINDRED_SU2") or shutil.which("SU2_CFD") or ""
    print("Times are from start to exit." if program else "SU2 is left out; set KINDRED_SU2.", "\n")
    header("solver", "triangles", "iterations", "lift", "drag", "seconds")
    for scale in SCALES[:1] if bench.quick else SCALES:
        runs = {"Kindred": lambda: kindred(bench, scale)} if scale > SCALES[-1] else {}
        if program:
            runs["SU2"] = lambda: su2(bench, program, scale)
        info = bench.run(HOME / "scripts" / "kindred", "mesh", "info", "--json",
                         aerofoil(bench, scale, "msh"))
        for name, best in zip(runs, bench.fastest(*runs.values(), rounds=3)):
            row(name, json.loads(info)["elements"], best.iterations, f"{best.lift:.4f}",
                f"{best.drag:.1e}", best.seconds)
