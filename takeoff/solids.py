"""Each member as a box of concrete. Where boxes overlap, the earlier one owns the concrete."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from domain import boxes
from domain.boxes import Box
from domain.design import Design
from domain.layout.members import PEDESTAL, Beam, Panel
from domain.measurement import Division
from domain.text import Text
from takeoff import divisions

Form = Literal["footing", "column", "slab", "beam", "tie-beam"]


@dataclass(frozen=True)
class Pour:
    """The members that share their lines of the bill: one type, on one floor."""

    division: Division
    storey: str
    form: Form
    name: Text
    fc: float


@dataclass(frozen=True)
class Solid:
    member: str
    pour: Pour
    box: Box
    edge_beams: tuple[Beam | None, ...] = ()
    """For a slab: the beam whose side form takes in each edge, W, E, S and N."""


def solids_of(design: Design) -> list[Solid]:
    """Pads, then columns at their full height, then slabs, then beams, girders first."""
    beams = sorted(design.layout.beams, key=lambda b: (b.rank, -design.sections.beams[b.type].h))
    return [
        *_pads(design),
        *_columns(design),
        *(solid for panel in design.layout.panels for solid in _slab(design, panel)),
        *(_beam(design, beam) for beam in beams),
    ]


def _pads(design: Design) -> Iterator[Solid]:
    layout = design.layout
    for pad in layout.footings:
        section = design.sections.footings[pad.type]
        size = f"{section.x}×{section.y}×{section.h}"
        name = Text("pad footing {name} {size}", name=pad.type, size=size)
        pour = Pour(
            divisions.FOUNDATIONS, layout.floors.names[0], "footing", name, section.grade.fc
        )
        height = layout.founding_level, layout.founding_level + section.h
        yield Solid(
            pad.id, pour, (boxes.centred(pad.x, section.x), boxes.centred(pad.y, section.y), height)
        )


def _columns(design: Design) -> Iterator[Solid]:
    floors = design.layout.floors
    for column in design.layout.columns:
        section = design.sections.columns[column.type]
        size = f"{section.b}×{section.h}"
        if column.storey == PEDESTAL:
            division = divisions.FOUNDATIONS
            name = Text("pedestal {name} {size}", name=column.type, size=size)
        else:
            division = divisions.structure(floors, column.storey)
            name = Text("column {name} {size}", name=column.type, size=size)
        pour = Pour(division, floors.names[max(column.storey, 0)], "column", name, section.grade.fc)
        plan = boxes.centred(column.x, section.b), boxes.centred(column.y, section.h)
        yield Solid(column.id, pour, (*plan, (column.bottom, column.top)))


def _beam(design: Design, beam: Beam) -> Solid:
    layout, section = design.layout, design.sections.beams[beam.type]
    size = f"{section.b}×{section.h}"
    storey, fc = layout.floors.names[beam.floor], section.grade.fc
    if beam.floor:
        name = Text("beam {name} {size}", name=beam.type, size=size)
        pour = Pour(divisions.structure(layout.floors, beam.floor), storey, "beam", name, fc)
    else:
        name = Text("tie beam {name} {size}", name=beam.type, size=size)
        pour = Pour(divisions.FOUNDATIONS, storey, "tie-beam", name, fc)

    def past_axis(end: int) -> float:
        """A cantilever runs on to the far face of the beam across its tip."""
        across = layout.crossing(beam, end) if beam.supports[end] == "free" else []
        return max((design.sections.beams[other.type].b / 2 for other in across), default=0)

    reach = beam.axis.start - past_axis(0), beam.axis.end + past_axis(1)
    top = layout.floors.elevations[beam.floor]
    return Solid(beam.id, pour, (*beam.axis.box(section.b, reach), (top - section.h, top)))


def _slab(design: Design, panel: Panel) -> Iterator[Solid]:
    """A slab runs out to the far face of a beam that has no slab beyond it."""
    layout, section = design.layout, design.sections.slabs[panel.type]
    name = Text("slab {name}, {h} mm", name=panel.type, h=section.h)
    division = divisions.structure(layout.floors, panel.floor)
    pour = Pour(division, layout.floors.names[panel.floor], "slab", name, section.grade.fc)
    top = layout.floors.elevations[panel.floor]
    for part in panel.parts:
        ends: list[float] = []
        edge_beams: list[Beam | None] = []
        for axis in (0, 1):
            for line, inward in zip(part[axis], (1, -1), strict=True):
                beam = _edge_beam(design, panel, part, axis, line, inward)
                ends.append(
                    line - inward * design.sections.beams[beam.type].b / 2 if beam else line
                )
                edge_beams.append(beam)
        box = (ends[0], ends[1]), (ends[2], ends[3]), (top - section.h, top)
        yield Solid(panel.id, pour, box, tuple(edge_beams))


def _edge_beam(
    design: Design, panel: Panel, part: Box, axis: int, line: float, inward: int
) -> Beam | None:
    low, high = part[1 - axis]
    for edge in panel.edges:
        on_side = edge.axis[:2] == (1 - axis, line) and edge.inward == inward
        if on_side and edge.supported and edge.axis.start <= low and high <= edge.axis.end:
            beyond = (
                other
                for beam in edge.beams
                for _, other in design.layout.panels_beside[beam]
                if other.inward != inward and other.axis.shared(edge.axis)
            )
            if not any(beyond):
                return min(edge.beams, key=lambda beam: design.sections.beams[beam.type].b)
    return None
