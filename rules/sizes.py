"""The concrete outlines that one round of analysis works with."""

from dataclasses import dataclass
from typing import NamedTuple

from domain.layout.members import Beam, Layout, Node
from domain.sections import SQUARE_OF_A_CIRCLE, Grade


class Outline(NamedTuple):
    """A slab is a strip 1 m wide. A column has `b` along x and `h` along y."""

    b: int
    h: int


@dataclass(frozen=True)
class Grades:
    columns: dict[str, Grade]
    beams: dict[str, Grade]
    slabs: dict[str, Grade]
    footings: dict[str, Grade]
    piles: dict[str, Grade]
    retaining_walls: dict[str, Grade]


@dataclass(frozen=True)
class Sizes:
    columns: dict[str, Outline]
    beams: dict[str, Outline]
    slabs: dict[str, Outline]
    round_columns: frozenset[str] = frozenset()

    def column_sides(self, name: str) -> tuple[float, float]:
        """Along x and y. A round column counts as the square of its area."""
        scale = SQUARE_OF_A_CIRCLE if name in self.round_columns else 1
        b, h = self.columns[name]
        return b * scale, h * scale

    def support_width(self, layout: Layout, beam: Beam, end: int) -> float:
        """How wide the column or girder under one end of a beam is, along that beam."""
        if beam.supports[end] == "column":
            return self.column_sides(layout.column_under[beam.ends[end]].type)[beam.axis.along]
        if beam.supports[end] == "beam":
            return min(self.beams[girder.type].b for girder in layout.crossing(beam, end))
        return 0

    def faces(self, layout: Layout, beam: Beam) -> tuple[float, float]:
        """Where the clear span starts and ends. Supports that swallow a beam leave a sliver."""
        start, end = (self.support_width(layout, beam, end) / 2 for end in (0, 1))
        shrink = min(1, 0.9 * beam.axis.length / (start + end))
        return beam.axis.start + start * shrink, beam.axis.end - end * shrink

    def clear_span(self, layout: Layout, beam: Beam) -> float:
        start, end = self.faces(layout, beam)
        return end - start

    def beam_depths(self, layout: Layout, node: Node, along: int | None = None) -> list[int]:
        beams = layout.beams_at.get(node, ())
        return [self.beams[beam.type].h for beam in beams if along in (None, beam.axis.along)]
