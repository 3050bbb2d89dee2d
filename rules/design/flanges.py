"""The slab that works with a beam (6.3.2.1)."""

from typing import NamedTuple

from domain import boxes
from domain.layout.members import Beam, Layout
from rules.sizes import Sizes


class Flange(NamedTuple):
    overhang: float
    """Both sides together."""
    hf: float
    slab_types: frozenset[str]
    unbroken: bool
    """Whether it runs the whole span, and so may be counted on for strength."""


def widest_overhang(hf: float, ln: float, *, both_sides: bool) -> float:
    """On one side of the web."""
    return min(8 * hf, ln / 8) if both_sides else min(6 * hf, ln / 12)


def flange_of(layout: Layout, sizes: Sizes, beam: Beam) -> Flange:
    beside = layout.panels_beside[beam]
    if not beside:
        return Flange(0, 0, frozenset(), unbroken=False)
    b, h = sizes.beams[beam.type]
    hf = min(h, *(sizes.slabs[panel.type].h for panel, _ in beside))
    sides = {edge.inward for _, edge in beside}
    ln = sizes.clear_span(layout, beam)
    widest = widest_overhang(hf, ln, both_sides=len(sides) == 2)
    overhang = 0.0
    for side in sides:
        panels = (panel for panel, edge in beside if edge.inward == side)
        reach = min(boxes.sides(panel.bounds)[1 - beam.axis.along] for panel in panels)
        overhang += min(widest, max(reach - b, 0) / 2)
    covered = sum(part.length for _, edge in beside if (part := edge.axis.shared(beam.axis)))
    types = frozenset(panel.type for panel, _ in beside)
    return Flange(overhang, hf, types, unbroken=covered == len(sides) * beam.axis.length)
