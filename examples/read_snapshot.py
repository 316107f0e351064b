#!/usr/bin/env python3
"""Reads a Kindred snapshot with h5py: read_snapshot.py solution-0000.h5"""

import sys
from math import factorial, prod

import h5py
import numpy as np


def multi_indices(dimension, degree):
    """The powers of the barycentric coordinates at each point of a cell, in VTK's order."""
    corner = np.eye(dimension + 1, dtype=int)
    edges = [(0, 1)] if dimension == 1 else [(0, 1), (1, 2), (2, 0)]
    indices = list(degree * corner)
    indices += [(degree - k) * corner[a] + k * corner[b] for a, b in edges for k in range(1, degree)]
    return np.array(indices + [(1, 1, 1)] * (dimension == 2 and degree == 3))


def bernstein(indices, barycentric):
    """Every basis function at one point of a cell."""
    degree = indices[0].sum()
    return [factorial(degree) * prod(b**k / factorial(k) for b, k in zip(barycentric, index))
            for index in indices]


with h5py.File(sys.argv[1], "r") as snapshot:
    dimension, degree = snapshot.attrs["dimension"], snapshot.attrs["degree"]
    print(snapshot["equation"][()].decode(), "at t =", snapshot.attrs["time"])

    indices = multi_indices(dimension, degree)
    points = snapshot["VTKHDF/Points"][:, :dimension].reshape(-1, len(indices), dimension)
    sizes = abs(np.linalg.det(points[:, 1 : dimension + 1] - points[:, :1])) / dimension
    basis = np.array([bernstein(indices, index / degree) for index in indices])

    for name in map(bytes.decode, snapshot.attrs["fields"]):
        coefficients = snapshot["VTKHDF/PointData"][name][:].reshape(-1, len(indices))
        values = coefficients @ basis.T  # values[cell, i] is the field at points[cell, i]
        integral = sizes @ coefficients.mean(axis=1)
        print(f"{name}: integral {integral:.9g},",
              f"from {values.min():.9g} to {values.max():.9g} at the nodes")
