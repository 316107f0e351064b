"""Solves one shock problem with classic Clawpack: Roe's solver and the MC limiter, unsplit.

It is run by the Python that has Clawpack. Each line of input names a problem, its cells along a
side and a file for the final density, and is answered by the stepping time and the steps.
"""

import json
import sys
import time

import numpy as np
from clawpack import pyclaw
from clawpack.riemann import euler_4wave_2D, euler_with_efix_1D
from numpy.typing import NDArray

GAMMA = 1.4
SAMPLES_OF_CELL = 16

Array = NDArray[np.float64]


def circular_sod(x: Array, y: Array) -> list[Array]:
    inside = x**2 + y**2 < 0.25
    return [np.where(inside, 1, 0.125), 0 * x, 0 * x, np.where(inside, 1, 0.1) / (GAMMA - 1)]


def shu_osher(x: Array) -> list[Array]:
    density = np.where(x < -4, 3.857143, 1 + 0.2 * np.sin(5 * x))
    velocity, pressure = np.where(x < -4, 2.629369, 0), np.where(x < -4, 10.333333, 1)
    return [density, density * velocity, pressure / (GAMMA - 1) + density * velocity**2 / 2]


def blast(x: Array) -> list[Array]:
    pressure = np.where(x < 0.1, 1000, np.where(x < 0.9, 0.01, 100))
    return [1 + 0 * x, 0 * x, pressure / (GAMMA - 1)]


def cell_averages(name: str, low: float, high: float, cells: int) -> Array:
    fine = SAMPLES_OF_CELL * cells
    x = low + (high - low) * (np.arange(fine) + 0.5) / fine
    if name == "circular-sod":
        plane = np.array(circular_sod(*np.meshgrid(x, x, indexing="ij")))
        return np.array(plane.reshape(4, cells, SAMPLES_OF_CELL, cells, -1).mean(axis=(2, 4)))
    line = np.array(blast(x) if name == "blast" else shu_osher(x))
    return np.array(line.reshape(3, cells, -1).mean(axis=2))


def solve(name: str, low: float, high: float, end: float, cells: int, file: str) -> None:
    averages = cell_averages(name, low, high, cells)
    if averages.ndim == 3:
        solver = pyclaw.ClawSolver2D(euler_4wave_2D)
        solver.dimensional_split = False
        solver.transverse_waves = 2
    else:
        solver = pyclaw.ClawSolver1D(euler_with_efix_1D)
    solver.limiters = pyclaw.limiters.tvd.MC
    solver.all_bcs = pyclaw.BC.wall if name == "blast" else pyclaw.BC.extrap
    solver.max_steps = sys.maxsize
    domain = pyclaw.Domain([pyclaw.Dimension(low, high, cells, name=axis)
                            for axis in "xy"[:averages.ndim - 1]])
    state = pyclaw.State(domain, len(averages))
    state.problem_data.update(gamma=GAMMA, gamma1=GAMMA - 1, efix=True)
    state.q[...] = averages
    solution = pyclaw.Solution(state, domain)
    solver.setup(solution)
    solver.dt = solver.dt_initial
    began = time.perf_counter()
    solver.evolve_to_time(solution, end)
    seconds = time.perf_counter() - began
    np.save(file, solution.q[0])
    print(json.dumps({"seconds": seconds, "steps": solver.status["numsteps"]}), flush=True)


if __name__ == "__main__":
    for request in sys.stdin:
        solve(**json.loads(request))
