"""Dead and live loads on the frame, and the seismic weight of each floor."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from domain import boxes
from domain.layout.members import Beam, LineLoad, Panel, Point, Segment, Stair, Wall, X, Y
from rules.analysis.elements import Patches
from rules.analysis.frame import UZ
from rules.analysis.mesh import Mesh
from rules.arrays import Array, scatter_add
from rules.loads import tributary
from rules.loads.cases import DEAD, GRAVITY_CASES, LIVE, LIVE_STRIPS, ROOF_LIVE, STRIPS
from rules.loads.tributary import Strip
from rules.loads.uses import CONCRETE_WEIGHT, KPA, OPENING_KPA, WALL_KPA, floor_load, stair_reaction
from rules.sizes import Sizes


class StairEnd(NamedTuple):
    """Where a stair bears: each flight on its floor's beam, and the landing on its wall."""

    stair: Stair
    floor: int
    axis: Segment


Source = Beam | Panel | Wall | LineLoad | StairEnd


@dataclass(frozen=True)
class Gravity:
    nodal: Array
    patches: Patches
    weights: Array
    """The seismic weight lumped at each node."""
    weight_moments: Array
    """For each node, weight times the x and y distance to where that weight really is."""
    wall_loads: dict[Wall, float]


class LoadPaths:
    """Where each load lands. Only how heavy it is changes from one set of sizes to the next."""

    def __init__(self, mesh: Mesh) -> None:
        self.mesh, self.layout = mesh, mesh.layout
        layout = self.layout
        self.walls_on_slab: dict[Panel, list[tuple[Wall, Segment]]] = defaultdict(list)
        self.under_walls: set[Beam] = set()
        self.walls_on_ground: list[Wall] = []
        self._sources: list[Source] = [
            *layout.beams,
            *layout.panels,
            *layout.walls,
            *layout.line_loads,
            *(end for stair in layout.stairs for end in _ends_of(stair)),
        ]
        self._column_lines = {
            floor: [
                sorted({(c.x, c.y)[axis] for c in layout.columns if c.storey == floor - 1})
                for axis in (X, Y)
            ]
            for floor in range(layout.floors.roof + 1)
        }

        rows = [
            (number, *patch)
            for number, source in enumerate(self._sources)
            for floor, strip in self._strips(source)
            for patch in self._on_elements(floor, strip)
        ]
        table = np.array(rows).reshape(-1, 7).T
        self._owner, self._element = table[:2].astype(np.intp)
        self._shapes = table[2:]
        self._locate_weights()

    def gravity(self, sizes: Sizes) -> Gravity:
        intensity = np.zeros((len(self._sources), GRAVITY_CASES))
        seismic_live = np.zeros(len(self._sources))
        wall_loads = {}
        for number, source in enumerate(self._sources):
            row = intensity[number]
            if isinstance(source, Beam):
                row[DEAD] = self._beam_weight(source, sizes)
            elif isinstance(source, Wall):
                row[DEAD] = wall_loads[source] = self._wall_weight(source, sizes)
            elif isinstance(source, Panel):
                load = floor_load(source)
                row[DEAD] = CONCRETE_WEIGHT * sizes.slabs[source.type].h + load.finish
                row[self._live_cases(source.floor, source.bounds)] = load.live
                row[ROOF_LIVE], seismic_live[number] = load.roof_live, load.seismic_live
            elif isinstance(source, StairEnd):
                stair = source.stair
                on_wall = source.axis == stair.far_edge
                row[DEAD], live = stair_reaction(
                    stair, sizes.slabs[stair.type].h, with_wall=on_wall
                )
                row[self._live_cases(source.floor, source.axis.box())] = live
            else:
                row[DEAD] = source.dead
                row[self._live_cases(source.floor, source.axis.box())] = source.live

        count, columns = len(self.mesh.nodes), self.layout.columns
        feet, heads = self.mesh.elements[: len(columns)].T
        volumes = [np.prod(sizes.column_sides(c.type)) * (c.top - c.bottom) for c in columns]
        column_weights = CONCRETE_WEIGHT * np.array(volumes, float)
        nodal = np.zeros((count, 6, GRAVITY_CASES))
        nodal[:, UZ, DEAD] = -scatter_add(heads, column_weights, count)

        lumps = (intensity[:, DEAD] + seismic_live)[self._lump_owner] * self._lump_extent
        weights = scatter_add(self._lump_node, lumps, count)
        weights += sum(scatter_add(ends, column_weights / 2, count) for ends in (feet, heads))
        a, b, wa, wb, lever = self._shapes
        return Gravity(
            nodal,
            Patches(self._element, a, b, wa, wb, lever, intensity[self._owner]),
            weights,
            scatter_add(self._lump_node, lumps[:, None] * self._lump_offset, count),
            wall_loads,
        )

    def _strips(self, source: Source) -> Iterator[tuple[int, Strip]]:
        if isinstance(source, Panel):
            yield from ((source.floor, strip) for strip in tributary.area_strips(source))
        elif isinstance(source, Wall):
            yield from ((source.storey, strip) for strip in self._wall_strips(source))
        else:
            yield source.floor, Strip(source.axis, 1, 1)

    def _wall_strips(self, wall: Wall) -> Iterator[Strip]:
        index = self.layout.beam_index
        for beam, part in index.under(wall.storey, wall.axis):
            self.under_walls.add(beam)
            yield Strip(part, 1, 1)
        gaps = index.gaps(wall.storey, wall.axis)
        footed = [strip.axis for strip in self.layout.strips if strip.axis.shared(wall.axis)]
        if wall.storey == 0 and any(gap.without(*footed) for gap in gaps):
            self.walls_on_ground.append(wall)
        for panel, over in self._slabs_along(wall) if gaps else ():
            for piece in filter(None, (gap.shared(over) for gap in gaps)):
                self.walls_on_slab[panel].append((wall, piece))
                self.under_walls.update(beam for edge in panel.edges for beam in edge.beams)
                yield from tributary.line_strips(panel, piece)
            # A wall on the seam of two panels is carried once.
            gaps = [rest for gap in gaps for rest in gap.without(over)]

    def _slabs_along(self, wall: Wall) -> Iterator[tuple[Panel, Segment]]:
        """The panels that a wall's line crosses, and where."""
        along, line = wall.axis.along, wall.axis.line
        for panel in self.layout.panels:
            for part in panel.parts if panel.floor == wall.storey else ():
                if part[1 - along][0] <= line <= part[1 - along][1]:
                    yield panel, Segment(along, line, *part[along])

    def _on_elements(self, floor: int, strip: Strip) -> Iterator[tuple[float, ...]]:
        axis = strip.axis
        slope = (strip.end_width - strip.start_width) / axis.length
        # Local y is global Y for a beam along x, and global -X for a beam along y.
        lever = strip.offset if axis.along == X else -strip.offset
        for beam, _ in self.layout.beam_index.under(floor, axis):
            for element, piece in self.mesh.beam_elements[beam]:
                if part := piece.shared(axis):
                    a, b = part.start - piece.start, part.end - piece.start
                    wa, wb = (strip.start_width + slope * (at - axis.start) for at in part[2:])
                    yield element, a, b, wa, wb, lever

    def _live_cases(self, floor: int, place: boxes.Box) -> list[int]:
        bays = (
            bisect_right(lines, (low + high) / 2)
            for lines, (low, high) in zip(self._column_lines[floor], place, strict=True)
        )
        return [
            LIVE,
            *(first + (bay - 1) % STRIPS for first, bay in zip(LIVE_STRIPS, bays, strict=True)),
        ]

    def _beam_weight(self, beam: Beam, sizes: Sizes) -> float:
        """Per mm, less what the slabs on either side already count."""
        b, h = sizes.beams[beam.type]
        in_slabs = sum(
            b / 2 * min(h, sizes.slabs[panel.type].h) * part.length / beam.axis.length
            for panel, edge in self.layout.panels_beside[beam]
            if (part := edge.axis.shared(beam.axis))
        )
        return CONCRETE_WEIGHT * (b * h - in_slabs)

    def _wall_weight(self, wall: Wall, sizes: Sizes) -> float:
        """Per mm, up to the beam above, with the openings spread along the wall."""
        area = wall.height * wall.axis.length
        if wall.storey < self.layout.floors.roof:
            headroom = self.layout.floors.height(wall.storey) - wall.height
            for beam, part in self.layout.beam_index.under(wall.storey + 1, wall.axis):
                area -= max(sizes.beams[beam.type].h - headroom, 0) * part.length
        openings = min(sum(opening.area for opening in wall.openings), area)
        weight = WALL_KPA[wall.masonry] * (area - openings) + OPENING_KPA * openings
        return weight * KPA / wall.axis.length

    def _lumps(self, source: Source) -> Iterator[tuple[int, Point, float]]:
        """The floor, the place and the length or area of each lump of a source's weight."""
        if isinstance(source, Panel):
            for part in source.parts:
                for x, y in product(*part):
                    yield source.floor, (x, y), boxes.size(part) / 4
        elif isinstance(source, Wall):
            # A full-height wall leans on the floor above; a low one only on its own.
            floors = self.layout.floors
            tall = source.storey < floors.roof and source.height > floors.height(source.storey) / 2
            levels = (source.storey, source.storey + 1) if tall else (source.storey,)
            for floor, end in product(levels, source.axis.ends):
                yield floor, end, source.axis.length / 2 / len(levels)
        else:
            yield from ((source.floor, end, source.axis.length / 2) for end in source.axis.ends)

    def _locate_weights(self) -> None:
        rows = [
            (number, floor, *point, extent)
            for number, source in enumerate(self._sources)
            for floor, point, extent in self._lumps(source)
        ]
        table = np.array(rows).reshape(-1, 5)
        self._lump_owner, self._lump_extent = table[:, 0].astype(np.intp), table[:, 4]
        self._lump_node = np.zeros(len(table), np.intp)
        for floor in range(self.layout.floors.roof + 1):
            here, nodes = table[:, 1] == floor, self.mesh.nodes_on(floor)
            _, nearest = KDTree(self.mesh.points[nodes, :2]).query(table[here, 2:4])
            self._lump_node[here] = nodes[nearest]
        self._lump_offset = table[:, 2:4] - self.mesh.points[self._lump_node, :2]


def _ends_of(stair: Stair) -> Iterator[StairEnd]:
    near = stair.near_edge
    middle = (near.start + near.end) / 2
    yield StairEnd(stair, stair.storey, near._replace(end=middle))
    yield StairEnd(stair, stair.storey + 1, near._replace(start=middle))
    yield StairEnd(stair, stair.storey, stair.far_edge)
