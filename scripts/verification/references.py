"""Solutions to compare with, by methods that share nothing with Kindred's."""

import numpy as np

GAMMA = 1.4
SOD = np.array([[1.0], [0.0], [1.0]]), np.array([[0.125], [0.0], [0.1]])


def centres(low, high, cells):
    return low + (high - low) * (np.arange(cells) + 0.5) / cells


def relaxed_pulse(x, time, epsilon, speed, modes=40):
    """The exact u of u_t + v_x = 0, v_t + speed² u_x = (u - v)/epsilon, for the case transport."""
    k = 2 * np.pi * np.arange(-modes, modes + 1)
    start = np.sqrt(np.pi / 80) * np.exp(-(k**2) / 320 - 0.4j * k)
    # Each mode grows at the roots s of epsilon s² + s + constant = 0, and starts with u_t = -iku.
    constant = epsilon * (speed * k) ** 2 + 1j * k
    root = np.sqrt(1 - 4 * epsilon * constant)
    slow, fast = -2 * constant / (1 + root), -(1 + root) / (2 * epsilon)
    share = (-1j * k - slow) / (fast - slow)
    end = start * ((1 - share) * np.exp(slow * time) + share * np.exp(fast * time))
    return (np.exp(1j * np.outer(x, k)) @ end).real


def kinetic_sod(time, epsilon, speed, cells=20_000):
    """Shifts each of f- and f+ by exactly one cell a step, between half steps of relaxation."""
    x = centres(0, 1, cells)
    steps = round(time * speed * cells)
    decay = np.exp(-time / steps / 2 / epsilon)
    u = conserved(np.where(x < 0.5, *SOD))
    v = flux(primitive(u))

    def relax():
        equilibrium = flux(primitive(u))
        return equilibrium + decay * (v - equilibrium)

    for _ in range(steps):
        v = relax()
        left, right = (u - v / speed) / 2, (u + v / speed) / 2
        left[:, :-1], right[:, 1:] = left[:, 1:].copy(), right[:, :-1].copy()
        u, v = left + right, speed * (right - left)
        v = relax()
    # Odd and even cells never meet, so the solution is a staircase until they are averaged.
    return (x[1:] + x[:-1]) / 2, (u[0, 1:] + u[0, :-1]) / 2


def shu_osher():
    x = centres(-5, 5, 10_000)
    ahead = np.array([1 + 0.2 * np.sin(5 * x), 0 * x, 1 + 0 * x])
    return x, finite_volumes(x, np.where(x < -4, [[3.857143], [2.629369], [10.333333]], ahead), 1.8)


def blast():
    x = centres(0, 1, 10_000)
    pressure = np.select([x < 0.1, x < 0.9], [1000, 0.01], 100)
    return x, finite_volumes(x, np.array([1 + 0 * x, 0 * x, pressure]), 0.038, walls=True)


def radial_sod():
    r = centres(0, 1.2, 4800)
    return r, finite_volumes(r, np.where(r < 0.5, *SOD), 0.25, walls=True, radial=True)


def cached(directory, solve, *arguments):
    file = directory / ("_".join([solve.__name__, *map(str, arguments)]) + ".npy")
    if not file.exists():
        np.save(file, solve(*arguments))
    return np.load(file)


def finite_volumes(x, w, end, walls=False, radial=False):
    """The final density, by MUSCL-Hancock with van Leer's limiter and the HLLC flux."""
    h, time, u = x[1] - x[0], 0, conserved(w)
    mirror = np.array([[1], [-1 if walls else 1], [1]])

    def spreading(w):
        return -(flux(w) - np.outer([0, 1, 0], w[2])) / x if radial else 0

    while time < end:
        w = primitive(u)
        step = min(0.8 * h / np.max(abs(w[1]) + sound(w)), end - time)
        jumps = np.diff(np.hstack([mirror * w[:, :1], w, mirror * w[:, -1:]]))
        a, b = jumps[:, :-1], jumps[:, 1:]
        half_slope = np.maximum(a * b, 0) / np.where(a * b > 0, a + b, 1)
        low, high = w - half_slope, w + half_slope
        change = step / 2 * ((flux(low) - flux(high)) / h + spreading(w))
        low, high = primitive(conserved(low) + change), primitive(conserved(high) + change)
        faces = hllc(np.hstack([mirror * low[:, :1], high]), np.hstack([low, mirror * high[:, -1:]]))
        u += step * (spreading((low + high) / 2) - np.diff(faces) / h)
        time += step
    return u[0]


def hllc(left, right):
    """Toro's flux, with Davis's wave speeds, between primitive states."""
    slowest = np.minimum(left[1] - sound(left), right[1] - sound(right))
    fastest = np.maximum(left[1] + sound(left), right[1] + sound(right))
    left_mass, right_mass = left[0] * (slowest - left[1]), right[0] * (fastest - right[1])
    contact = right[2] - left[2] + left_mass * left[1] - right_mass * right[1]
    contact /= left_mass - right_mass
    upwind = contact >= 0
    w, wave = np.where(upwind, left, right), np.where(upwind, slowest, fastest)
    u, mass = conserved(w), np.where(upwind, left_mass, right_mass)
    energy = u[2] / w[0] + (contact - w[1]) * (contact + w[2] / mass)
    star = mass / (wave - contact) * np.array([np.ones_like(contact), contact, energy])
    return flux(w) + np.where(upwind, np.minimum(wave, 0), np.maximum(wave, 0)) * (star - u)


def conserved(w):
    return np.array([w[0], w[0] * w[1], w[2] / (GAMMA - 1) + w[0] * w[1] ** 2 / 2])


def primitive(u):
    return np.array([u[0], u[1] / u[0], (GAMMA - 1) * (u[2] - u[1] ** 2 / u[0] / 2)])


def flux(w):
    momentum = w[0] * w[1]
    enthalpy = GAMMA / (GAMMA - 1) * w[2] + momentum * w[1] / 2
    return np.array([momentum, momentum * w[1] + w[2], w[1] * enthalpy])


def sound(w):
    return np.sqrt(GAMMA * w[2] / w[0])
