"""What the analysis asks of the columns of one type. Each array has one row a column."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from domain.check import Subject
from domain.layout.members import PEDESTAL, Column, Node, X, Y
from rules.analysis.building import Analysis
from rules.arrays import Array, Indices, Mask, per_member
from rules.concrete.slenderness import sway_magnifier
from rules.design.basis import Basis


@dataclass(frozen=True)
class ColumnDemands:
    """Forces have a value for each combination. Pairs are along x, then along y."""

    members: list[Subject]
    rows: Indices
    storeys: Array
    Pu: Array
    M1: tuple[Array, Array]
    M2: tuple[Array, Array]
    Vu: Array
    """(column, direction, combination)"""
    lu: Array
    klu: Array
    delta_s: Array
    """These three are (column, direction)."""

    @property
    def pedestal(self) -> Mask:
        return np.asarray(self.storeys == PEDESTAL)

    @property
    def shortest_storey(self) -> float:
        return float(self.lu[~self.pedestal[:, 0]].min())


def column_demands(basis: Basis, analysis: Analysis, columns: Sequence[Column]) -> ColumnDemands:
    rows = np.array([analysis.mesh.column_row[column] for column in columns])
    forces = analysis.solution.end_forces[rows] @ basis.combinations.factors
    # Local y is along x, so the moment about local z bends a column over b.
    (M1b, M2b), (M1h, M2h) = (_end_moments(forces[:, i], forces[:, i + 6]) for i in (5, 4))
    lengths = np.array([[_lengths(analysis, c, along) for along in (X, Y)] for c in columns])
    storeys = [column.storey for column in columns]
    return ColumnDemands(
        members=[Subject(column.id, "column", column.type) for column in columns],
        rows=rows,
        storeys=per_member(storeys),
        Pu=forces[:, 0],
        M1=(M1b, M1h),
        M2=(M2b, M2h),
        Vu=np.abs(forces[:, 1:3]),
        lu=lengths[..., 0],
        klu=lengths[..., 1],
        delta_s=sway_magnifier(analysis.storeys.Q)[np.maximum(storeys, 0)],
    )


def _end_moments(foot: Array, head: Array) -> tuple[Array, Array]:
    """The smaller and the larger. End moments that turn the same way give double curvature."""
    smaller = np.minimum(np.abs(foot), np.abs(head))
    return smaller * np.sign(foot * head), np.maximum(np.abs(foot), np.abs(head))


def _lengths(analysis: Analysis, column: Column, along: int) -> tuple[float, float]:
    """The clear height of this storey, and the buckling length between the floors that brace it."""
    layout, sizes = analysis.mesh.layout, analysis.sizes

    def braced(node: Node) -> bool:
        beams = layout.beams_at.get(node, ())
        framed = any(beam.is_frame and beam.axis.along == along for beam in beams)
        return framed or (
            node in analysis.mesh.in_diaphragm and along in analysis.mesh.frames_of(node)
        )

    def soffit(of: Column, pick: Callable[[list[int]], int]) -> float:
        depth = pick(sizes.beam_depths(layout, of.ends[1], along) or [0])
        return max(of.top - depth, of.bottom + (of.top - of.bottom) / 10)

    lowest = highest = column
    while not braced(lowest.ends[0]) and (below := layout.column_under.get(lowest.ends[0])):
        lowest = below
    while not braced(highest.ends[1]) and (above := layout.column_over.get(highest.ends[1])):
        highest = above
    k = 1 if braced(highest.ends[1]) else 2
    # The shorter length is the safe one for shear, and the longer for buckling.
    return soffit(column, max) - column.bottom, k * (soffit(highest, min) - lowest.bottom)
