"""The nodes and elements of a building's frame."""

from collections import defaultdict
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from domain.layout import shapes
from domain.layout.members import PEDESTAL, Beam, Layout, Node, Segment
from rules.analysis.elements import rectangles
from rules.analysis.frame import Frame
from rules.arrays import Indices
from rules.concrete.materials import elastic_modulus
from rules.sizes import Grades, Sizes

# SNI 2847:2019 Table 6.6.3.1.1(a).
CRACKED_COLUMN, CRACKED_BEAM = 0.70, 0.35
CRACKED_TORSION = 0.10


class Mesh:
    """Columns come first, one element each. A beam has an element between each two joints."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        ends = [column.ends for column in layout.columns]
        self.beam_elements: dict[Beam, list[tuple[int, Segment]]] = {}
        for beam in layout.beams:
            self.beam_elements[beam] = []
            for start, end in pairwise((beam.axis.start, *beam.joints, beam.axis.end)):
                piece = beam.axis._replace(start=start, end=end)
                self.beam_elements[beam].append((len(ends), piece))
                ends.append((Node(beam.floor, *piece.ends[0]), Node(beam.floor, *piece.ends[1])))

        self.column_row = {column: row for row, column in enumerate(layout.columns)}
        self.beam_row = {beam: row for row, beam in enumerate(layout.beams)}
        self.nodes = sorted({node for pair in ends for node in pair})
        self.index = {node: number for number, node in enumerate(self.nodes)}
        self.elements = np.array([[self.index[node] for node in pair] for pair in ends])
        self.floor_of = np.array([node.floor for node in self.nodes])
        heights = {PEDESTAL: layout.founding_level, **dict(enumerate(layout.floors.elevations))}
        self.points = np.array([(x, y, heights[floor]) for floor, x, y in self.nodes], float)
        self.diaphragms = self._diaphragms()
        self.in_diaphragm = {self.nodes[node] for nodes in self.diaphragms for node in nodes}

    def frames_of(self, node: Node) -> set[int]:
        """The directions with a frame beam, in the part of its floor that a node is joined to."""
        return self._frames[self._part[self.index[node]]]

    @cached_property
    def _part(self) -> list[int]:
        in_slabs = (pair for nodes in self.diaphragms for pair in pairwise(nodes))
        links = np.array([*self.elements[len(self.layout.columns) :], *in_slabs], np.intp).reshape(
            -1, 2
        )
        graph = sparse.coo_array(
            (np.ones(len(links)), tuple(links.T)), shape=(len(self.nodes),) * 2
        )
        return list(connected_components(graph, directed=False)[1])

    @cached_property
    def _frames(self) -> dict[int, set[int]]:
        frames: dict[int, set[int]] = defaultdict(set)
        for beam in self.layout.beams:
            if beam.is_frame:
                frames[self._part[self.index[beam.ends[0]]]].add(beam.axis.along)
        return frames

    def nodes_on(self, floor: int) -> Indices:
        return np.flatnonzero(self.floor_of == floor)

    def frame(self, sizes: Sizes, grades: Grades) -> Frame:
        rows = [
            (*sizes.column_sides(column.type), grades.columns[column.type].fc, CRACKED_COLUMN)
            for column in self.layout.columns
        ]
        for beam, elements in self.beam_elements.items():
            row = *sizes.beams[beam.type], grades.beams[beam.type].fc, CRACKED_BEAM
            rows += [row] * len(elements)
        width, depth, fc, cracked = np.array(rows).T
        # A column that is cracked in bending keeps most of its torsional stiffness.
        torsion = np.where(cracked == CRACKED_COLUMN, CRACKED_COLUMN, CRACKED_TORSION)
        # A circle has 3/π of the inertia of the square with its area.
        rounds = [row for c, row in self.column_row.items() if c.type in sizes.round_columns]
        cracked[rounds] *= 3 / np.pi
        return Frame(
            self.points,
            self.elements,
            rectangles(elastic_modulus(fc), width, depth, cracked, torsion),
            np.repeat((self.floor_of == PEDESTAL)[:, None], 6, axis=1),
            self.diaphragms,
        )

    def _diaphragms(self) -> tuple[Indices, ...]:
        """Each unbroken slab holds the nodes that it touches."""
        groups = []
        for floor in range(1, self.layout.floors.roof + 1):
            panels = (panel for panel in self.layout.panels if panel.floor == floor)
            slabs = shapes.polygons(shapes.region(p for panel in panels for p in panel.parts))
            free = self.nodes_on(floor)
            for slab in sorted(slabs, key=lambda slab: -slab.area):
                touched = shapely.intersects_xy(slab, self.points[free, :2])
                if touched.sum() > 1:
                    groups.append(free[touched])
                    free = free[~touched]
        return tuple(groups)
