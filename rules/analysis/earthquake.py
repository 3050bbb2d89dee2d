"""Pushes the frame with the equivalent static forces, and reads the drift of each storey."""

from dataclasses import dataclass

import numpy as np

from domain.design import BaseShear, Earthquake, Seismicity
from domain.layout.members import X, Y
from rules.analysis.frame import RZ, Solution, Solver
from rules.analysis.mesh import Mesh
from rules.arrays import Array, Indices
from rules.loads import seismic
from rules.loads.cases import DEAD, LIVE, ROOF_LIVE
from rules.loads.gravity import Gravity

ACCIDENTAL_ECCENTRICITY = 0.05


@dataclass(frozen=True)
class Storeys:
    """One row a storey, one column a direction. Drifts are elastic."""

    heights: Array
    shears: Array
    drift: Array
    """The largest at any column, with accidental torsion."""
    mean_drift: Array
    twist_ratio: Array
    """Largest drift over the mean of the two ends of the storey."""
    service_load: Array
    factored_load: Array

    @property
    def theta(self) -> Array:
        return self._stability(self.service_load)

    @property
    def Q(self) -> Array:
        """The stability index of SNI 2847 6.6.4.4.1."""
        return self._stability(self.factored_load)

    def _stability(self, load: Array) -> Array:
        ratio = seismic.stability_coefficient(load, self.mean_drift, self.shears, self.heights)
        return np.asarray(ratio)


@dataclass(frozen=True)
class Lateral:
    earthquake: Earthquake
    storeys: Storeys
    solution: Solution
    """Four cases: along x, along y, and the accidental torsion of each."""


def push(
    mesh: Mesh, solver: Solver, site: Seismicity, loads: Gravity, gravity: Solution
) -> Lateral:
    floors = mesh.layout.floors
    height = floors.elevations[-1]
    # What lies at or below the ground floor moves with the ground.
    weights = np.where(mesh.floor_of > 0, loads.weights, 0)
    offsets = loads.weight_moments / np.where(loads.weights > 0, loads.weights, 1)[:, None]
    z = np.maximum(mesh.points[:, 2], 0)

    def forces(T: float) -> Array:
        shear = seismic.response_coefficient(site, T) * weights.sum()
        return np.asarray(shear * seismic.vertical_distribution(weights, z, T))

    trial = forces(seismic.approximate_period(height))
    sways = solver.solve(_nodal(mesh, (trial, trial), offsets)).displacements
    periods = [
        min(
            seismic.rayleigh_period(weights, trial, sways[:, along, along]),
            seismic.longest_period(height, site.SD1),
        )
        for along in (X, Y)
    ]
    applied = forces(periods[X]), forces(periods[Y])
    nodal = _nodal(mesh, applied, offsets)
    solution = solver.solve(nodal)

    twist_ratio = _twist_ratios(mesh, solution)
    if site.category in "CDEF" and twist_ratio.max() > seismic.TORSIONALLY_IRREGULAR:
        for floor in range(1, floors.roof + 1):
            nodes = mesh.nodes_on(floor)
            for along in (X, Y):
                largest, mean = _extremes(solution.displacements[nodes], along)
                nodal[nodes, :, 2 + along] *= seismic.torsional_amplification(largest, mean).max()
        solution = solver.solve(nodal)

    by_floor = np.stack([_by_floor(mesh, force) for force in applied], axis=1)
    storeys = _storeys(mesh, site, by_floor, twist_ratio, solution, gravity)
    drifts = seismic.design_drift(
        site.Cd, storeys.drift, site.Ie, seismic.p_delta_factor(storeys.theta)
    )
    along_x, along_y = (
        BaseShear(
            periods[along],
            seismic.response_coefficient(site, periods[along]),
            float(applied[along].sum()),
            tuple(by_floor[:, along].tolist()),
            tuple((drifts / storeys.heights)[:, along].tolist()),
        )
        for along in (X, Y)
    )
    floor_weights = tuple(_by_floor(mesh, weights).tolist())
    return Lateral(Earthquake(site, floor_weights, (along_x, along_y)), storeys, solution)


def _by_floor(mesh: Mesh, at_nodes: Array) -> Array:
    above = mesh.floor_of > 0
    return np.asarray(np.bincount(mesh.floor_of[above] - 1, at_nodes[above]), float)


def _nodal(mesh: Mesh, forces: tuple[Array, Array], offsets: Array) -> Array:
    nodal = np.zeros((len(mesh.nodes), 6, 4))
    for along, force in enumerate(forces):
        across = 1 - along
        nodal[:, along, along] = force
        nodal[:, RZ, along] = force * offsets[:, across] * (-1 if along == X else 1)
        for floor in range(1, mesh.layout.floors.roof + 1):
            # Moving the mass sideways adds force on one side and takes it from the other.
            nodes = mesh.nodes_on(floor)
            position, share = mesh.points[nodes, across], force[nodes]
            panels = (p.bounds[across] for p in mesh.layout.panels if p.floor == floor)
            width = np.ptp([*position, *(edge for ends in panels for edge in ends)])
            torque = ACCIDENTAL_ECCENTRICITY * width * share.sum()
            arm = position - np.average(position, weights=share)
            if np.ptp(position):
                nodal[nodes, along, 2 + along] = torque * share * arm / (share * arm**2).sum()
            else:
                nodal[nodes, RZ, 2 + along] = torque * share / share.sum()
    return nodal


def _columns_of(mesh: Mesh, storey: int) -> Indices:
    return np.flatnonzero([column.storey == storey for column in mesh.layout.columns])


def _drifts(mesh: Mesh, solution: Solution, storey: int) -> Array:
    feet, heads = mesh.elements[_columns_of(mesh, storey)].T
    return np.asarray(solution.displacements[heads] - solution.displacements[feet])


def _extremes(moves: Array, along: int) -> tuple[Array, Array]:
    """The largest move and the mean of the two extremes, for each sign of the torsion."""
    both = moves[:, along, along, None] + moves[:, along, 2 + along, None] * np.array([1, -1])
    mean = np.abs(both.max(axis=0) + both.min(axis=0)) / 2
    return np.abs(both).max(axis=0), np.maximum(mean, 1e-9)


def _twist_ratios(mesh: Mesh, solution: Solution) -> Array:
    drifts = [_drifts(mesh, solution, storey) for storey in range(mesh.layout.floors.roof)]
    return np.array([[np.divide(*_extremes(d, along)).max() for along in (X, Y)] for d in drifts])


def _storeys(
    mesh: Mesh,
    site: Seismicity,
    floor_forces: Array,
    twist_ratio: Array,
    solution: Solution,
    gravity: Solution,
) -> Storeys:
    floors = mesh.layout.floors
    largest, mean, axial = [], [], []
    for storey in range(floors.roof):
        drifts = _drifts(mesh, solution, storey)
        largest.append([_extremes(drifts, along)[0].max() for along in (X, Y)])
        mean.append([np.abs(drifts[:, along, along]).mean() for along in (X, Y)])
        axial.append(gravity.end_forces[_columns_of(mesh, storey), 0].sum(axis=0))
    dead, live, roof_live = np.array(axial)[:, [DEAD, LIVE, ROOF_LIVE]].T[:, :, None]
    return Storeys(
        heights=np.diff(np.array(floors.elevations, float))[:, None],
        shears=floor_forces[::-1].cumsum(axis=0)[::-1],
        drift=np.array(largest),
        mean_drift=np.array(mean),
        twist_ratio=twist_ratio,
        service_load=dead + live + roof_live,
        factored_load=(1.2 + 0.2 * site.SDS) * dead + live,
    )
