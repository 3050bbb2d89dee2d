"""Moments, shears and torques along the clear span of every beam."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from rules.analysis.building import Analysis
from rules.analysis.elements import load_before
from rules.arrays import Array, Indices
from rules.loads.cases import GRAVITY_CASES

INTERVALS = 24
"""A multiple of four, so that the quarter points are stations."""


@dataclass(frozen=True)
class Diagrams:
    """(beam, station, case). Sagging moment and axial tension are positive."""

    x: Array
    """From the first face, (beam, station)."""
    moment: Array
    shear: Array
    torque: Array
    axial: Array
    sideways: Array
    """The moment in plan."""


def beam_diagrams(analysis: Analysis) -> Diagrams:
    """Stations are evenly spaced, with one more on each side of every joint."""
    mesh, layout = analysis.mesh, analysis.mesh.layout
    faces = np.array([analysis.sizes.faces(layout, beam) for beam in layout.beams]).reshape(-1, 2)
    most = max((len(beam.joints) for beam in layout.beams), default=0)
    joints = np.full((len(faces), most), np.inf)
    starts = np.zeros(len(mesh.elements))
    beam_of = np.zeros(len(mesh.elements), np.intp)
    first = np.zeros((len(faces), 1), np.intp)
    for row, beam in enumerate(layout.beams):
        joints[row, : len(beam.joints)] = beam.joints
        first[row] = mesh.beam_elements[beam][0][0]
        for element, piece in mesh.beam_elements[beam]:
            starts[element], beam_of[element] = piece.start, row

    even = np.linspace(faces[:, 0], faces[:, 1], INTERVALS + 1, axis=1)
    stations = np.hstack([even, joints - 0.01, joints + 0.01])
    stations = np.sort(np.clip(stations, faces[:, :1], faces[:, 1:]), axis=1)
    elements = first + (joints[:, None, :] < stations[:, :, None]).sum(axis=2)
    x = stations - starts[elements]

    N, Vy, V, T, M, Mz = np.moveaxis(analysis.solution.end_forces[elements, :6], 2, 0)
    moment, shear, torque = M + V * x[:, :, None], V, -T
    load, load_moment, load_torque = _loads_before(analysis, beam_of, elements, x)
    shear[..., :GRAVITY_CASES] -= load
    moment[..., :GRAVITY_CASES] -= load_moment
    torque[..., :GRAVITY_CASES] += load_torque
    return Diagrams(stations - faces[:, :1], moment, shear, torque, -N, Mz - Vy * x[:, :, None])


def _loads_before(analysis: Analysis, beam_of: Indices, elements: Indices, x: Array) -> list[Array]:
    """The force, moment and torque of the patches between each station and its element's start."""
    patches = analysis.loads.patches
    beams, count = beam_of[patches.element], x.shape[1]
    force, moment = load_before(patches, x[beams])
    patch, station = np.nonzero(elements[beams] == patches.element[:, None])
    where = beams[patch] * count + station, patch
    return [
        (
            sparse.coo_array((effect[patch, station], where), shape=(x.size, len(beams)))
            @ patches.factors
        ).reshape(*x.shape, GRAVITY_CASES)
        for effect in (force, moment, force * patches.lever[:, None])
    ]
