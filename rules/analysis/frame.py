"""The sparse stiffness solution of a space frame with rigid floors."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu

from rules.analysis.elements import (
    Patches,
    Properties,
    equivalent_loads,
    load_before,
    local_axes,
    local_stiffness,
)
from rules.arrays import Array, Indices, Mask, scatter_add

UX, UY, UZ, RX, RY, RZ = range(6)

SMALLEST_PIVOT = 1e-11
"""Of a matrix scaled to a unit diagonal. A mechanism leaves only rounding error there."""
LARGEST_IMBALANCE = 1e-6


class Mechanism(Exception):
    """The frame can move without straining. `node` moves most, in `freedom`."""

    def __init__(self, node: int, freedom: int) -> None:
        super().__init__(f"node {node} is free to move in freedom {freedom}")
        self.node, self.freedom = node, freedom


@dataclass(frozen=True)
class Frame:
    nodes: Array
    elements: Indices
    properties: Properties
    restraints: Mask
    diaphragms: tuple[Indices, ...] = ()
    """Groups of nodes that move as one body in plan."""


@dataclass(frozen=True)
class Solution:
    """The last axis is the load case. End forces act on the element, in its local axes."""

    displacements: Array
    end_forces: Array
    reactions: Array


class Solver:
    """Factorises the frame once, and then solves any number of load cases."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        chords = frame.nodes[frame.elements[:, 1]] - frame.nodes[frame.elements[:, 0]]
        self.lengths: Array = np.linalg.norm(chords, axis=1)
        self._axes = local_axes(chords)
        self._to_local = np.zeros((len(chords), 12, 12))
        for start in range(0, 12, 3):
            self._to_local[:, start : start + 3, start : start + 3] = self._axes
        self._end_stiffness = local_stiffness(frame.properties, self.lengths) @ self._to_local
        self._freedoms = (6 * frame.elements[:, :, None] + np.arange(6)).reshape(-1, 12)

        unscaled = _unknowns(frame)
        stiffness = unscaled.T @ self._assemble() @ unscaled
        # Moves and turns differ by many powers of ten; a unit diagonal makes pivots comparable.
        diagonal = stiffness.diagonal()
        scale = sparse.diags_array(1 / np.sqrt(np.where(diagonal > 0, diagonal, 1)))
        self._expand = sparse.csr_array(unscaled @ scale)
        self._factors = self._factorise(sparse.csc_array(scale @ stiffness @ scale))

    def solve(self, nodal: Array, patches: Patches | None = None) -> Solution:
        """`nodal` is (node, 6, case) in global axes."""
        count, _, cases = nodal.shape
        fixed_end = np.zeros((len(self.lengths), 12, cases))
        if patches is not None:
            fixed_end = equivalent_loads(patches, self.lengths)
        loads = nodal.reshape(-1, cases) + self._gather(fixed_end)
        displacements = self._expand @ self._factors.solve(self._expand.T @ loads)
        end_forces = self._end_stiffness @ displacements[self._freedoms] - fixed_end
        unbalanced = self._gather(end_forces).reshape(count, 6, cases) - nodal
        reactions = unbalanced * self.frame.restraints[:, :, None]
        self._check_statics(nodal + reactions, patches, displacements)
        return Solution(displacements.reshape(count, 6, cases), end_forces, reactions)

    def _assemble(self) -> sparse.csr_array:
        blocks = self._to_local.transpose(0, 2, 1) @ self._end_stiffness
        element, row, column = np.nonzero(blocks)
        where = self._freedoms[element, row], self._freedoms[element, column]
        size = 6 * len(self.frame.nodes)
        return sparse.csr_array((blocks[element, row, column], where), shape=(size, size))

    def _gather(self, local: Array) -> Array:
        """Element end forces, turned to global axes and summed at each freedom."""
        turned = (self._to_local.transpose(0, 2, 1) @ local).reshape(-1, local.shape[-1])
        return scatter_add(self._freedoms.ravel(), turned, 6 * len(self.frame.nodes))

    def _factorise(self, stiffness: sparse.csc_array) -> SuperLU[np.float64]:
        try:
            factors = _lu(stiffness)
            if factors.U.diagonal().min() > SMALLEST_PIVOT:
                return factors
        except RuntimeError:
            pass  # SuperLU met a pivot of exactly zero.
        # With a feeble spring on every freedom, repeated loading brings out the mechanism.
        size = stiffness.shape[0]
        springs = _lu(sparse.csc_array(stiffness + 1e-9 * sparse.eye_array(size)))
        mode = springs.solve(springs.solve(np.random.default_rng(0).normal(size=size)))
        raise self._mechanism(self._expand @ mode)

    def _mechanism(self, mode: Array) -> Mechanism:
        # A turn is weighed as the move it gives 100 mm away, so a real move is named first.
        moves = np.abs(mode.reshape(-1, 6)) * (1, 1, 1, 100, 100, 100)
        return Mechanism(*divmod(int(moves.argmax()), 6))

    def _check_statics(self, at_nodes: Array, patches: Patches | None, moved: Array) -> None:
        """Loads and reactions must balance. The patches are summed afresh for this."""
        points, forces = self.frame.nodes, at_nodes[:, :3]
        if patches is not None:
            load, moment_about_b = load_before(patches, patches.b[:, None])
            centroid = patches.b[:, None] - moment_about_b / np.where(load == 0, 1, load)
            x, y, z = self._axes[patches.element].transpose(1, 0, 2)
            start = points[self.frame.elements[patches.element, 0]]
            points = np.vstack([points, start + centroid * x + patches.lever[:, None] * y])
            forces = np.vstack([forces, -z[:, :, None] * (load * patches.factors)[:, None]])
        extent = np.ptp(self.frame.nodes, axis=0).max()
        arms = (points - points.mean(axis=0))[:, :, None]
        moments = np.vstack([np.cross(arms, forces, axis=1), at_nodes[:, 3:]]) / extent
        imbalance = np.abs(np.vstack([forces.sum(axis=0), moments.sum(axis=0)])).max(axis=0)
        size = np.abs(forces).sum(axis=(0, 1)) + np.abs(moments).sum(axis=(0, 1))
        if len(failed := np.flatnonzero(~(imbalance <= LARGEST_IMBALANCE * size))):
            raise self._mechanism(moved[:, failed[0]])


def _lu(matrix: sparse.csc_array) -> SuperLU[np.float64]:
    return splu(
        matrix, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}
    )


def _unknowns(frame: Frame) -> sparse.csr_array:
    """The matrix that gives every node's six freedoms from the unknowns that are solved for."""
    own = ~frame.restraints
    for nodes in frame.diaphragms:
        own[nodes[:, None], (UX, UY, RZ)] = False
    rows = [np.flatnonzero(own)]
    size = len(rows[0])
    columns, values = [np.arange(size)], [np.ones(size)]
    for nodes in frame.diaphragms:
        dx, dy, _ = (frame.nodes[nodes] - frame.nodes[nodes].mean(axis=0)).T
        one = np.ones(len(nodes))
        for freedom, unknown, value in (
            (UX, 0, one),
            (UX, 2, -dy),
            (UY, 1, one),
            (UY, 2, dx),
            (RZ, 2, one),
        ):
            rows.append(6 * nodes + freedom)
            columns.append(np.full(len(nodes), size + unknown))
            values.append(value)
        size += 3
    where = np.concatenate(rows), np.concatenate(columns)
    return sparse.csr_array((np.concatenate(values), where), shape=(own.size, size))
