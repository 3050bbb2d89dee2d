"""Stairs of two flights and a half landing, and their steps."""

import math
from dataclasses import replace

from domain import boxes
from domain.layout.members import BeamIndex, Panel, Stair, X, Y
from domain.layout.reader import Entry, Reader
from domain.model.building import Building
from domain.model.placements import Stairs
from domain.text import Text

USUAL_RISER, STEEPEST_RISER = 180, 190
PACE, SHORTEST_PACE = 640, 600
"""Two risers and a going."""


def place_stairs(
    building: Building, reader: Reader, beams: BeamIndex, panels: tuple[Panel, ...]
) -> tuple[Stair, ...]:
    stairs: dict[str, Stair] = {}
    for entry in reader.entries("stairs", building.stairs):
        entry.require_type(entry.says.type, "slab_types", building.slab_types)
        for storey in entry.levels("storeys", entry.says.storeys):
            if storey == reader.floors.roof:
                entry.refuse(
                    "storeys", Text("No stair rises from the roof. Name the storey below.")
                )
            if building.slab_types[entry.says.type].is_welded:
                entry.refuse("type", Text("A stair takes loose bars. Give it a type without mesh."))
            for well in entry.areas():
                stair = _stair(entry, reader.member_id("T", well, storey), storey, well)
                _require_room(entry, stair, beams, panels)
                stairs[stair.id] = stair
    return tuple(stairs.values())


def _stair(entry: Entry[Stairs], name: str, storey: int, well: boxes.Box) -> Stair:
    """With the gentlest steps that the well has room for, unless they are given."""
    says, rise = entry.says, entry.floors.height(storey)
    along, forward = X if says.up.endswith("x") else Y, says.up.startswith("+")

    def with_risers(risers: int) -> Stair:
        stair = Stair(
            name, says.type, storey, well, along, forward, rise, risers, says.going_mm or 0
        )
        room = (stair.length - stair.least_landing) / stair.treads
        going = says.going_mm or max(min(PACE - 2 * stair.riser, room) // 10 * 10, 10)
        return replace(stair, going=going)

    if says.risers:
        return with_risers(says.risers)
    usual, steep = (with_risers(2 * math.ceil(rise / r / 2)) for r in (USUAL_RISER, STEEPEST_RISER))
    return usual if 2 * usual.riser + usual.going >= SHORTEST_PACE else steep


def _require_room(
    entry: Entry[Stairs], stair: Stair, beams: BeamIndex, panels: tuple[Panel, ...]
) -> None:
    if stair.width < 500 or stair.landing <= 0:
        entry.refuse(
            "at", Text("The well of {stair} is too small for its flights.", stair=stair.id)
        )
    above = (part for panel in panels if panel.floor == stair.storey + 1 for part in panel.parts)
    if any(boxes.overlap(part, stair.well) for part in above):
        entry.refuse("at", Text("A slab covers {stair}. Omit the well from it.", stair=stair.id))
    for floor, edge in ((0, stair.near_edge), (1, stair.near_edge), (0, stair.far_edge)):
        if gaps := beams.gaps(stair.storey + floor, edge):
            message = Text(
                "{stair} needs a beam along {place} on floor {floor}.",
                stair=stair.id,
                place=entry.plan.label(gaps[0].box()),
                floor=entry.floors.names[stair.storey + floor],
            )
            entry.refuse("at", message)
