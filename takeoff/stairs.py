"""Stairs: two flights with their steps, the landing, and the wall under it."""

from collections.abc import Iterator
from decimal import Decimal

from domain.design import Design
from domain.layout.members import LANDING_WALL, Stair
from domain.measurement import Measurement, Term
from domain.text import Text
from takeoff import divisions
from takeoff.concrete import concrete_item, formwork_item
from takeoff.solids import Pour
from takeoff.terms import term

HALF = Decimal("0.5")
_FLIGHT, _STEPS, _LANDING = Text("flight"), Text("steps"), Text("landing")
_WALL = Text("wall under the landing")


def stair_pour(design: Design, stair: Stair) -> Pour:
    floors, section = design.layout.floors, design.sections.slabs[stair.type]
    name = Text("stair {name}, {h} mm", name=stair.type, h=section.h)
    division = divisions.structure(floors, stair.storey)
    return Pour(division, floors.names[stair.storey], "stair", name, section.grade.fc)


def stairs(design: Design) -> Iterator[Measurement]:
    for stair in design.layout.stairs:
        pour, h = stair_pour(design, stair), design.sections.slabs[stair.type].h
        for item, terms in (
            (concrete_item(pour), _concrete(stair, h)),
            (formwork_item(pour), _formwork(stair, h)),
        ):
            yield Measurement(item, (stair.id,), pour.storey, terms)


def _concrete(stair: Stair, h: float) -> tuple[Term, ...]:
    return (
        term(2, stair.waist_length, stair.flight_width, h, note=_FLIGHT),
        term(
            2 * stair.treads, stair.flight_width, stair.going, stair.riser, factor=HALF, note=_STEPS
        ),
        term(1, stair.width, stair.landing, h, note=_LANDING),
        term(1, stair.width, LANDING_WALL, stair.rise / 2 - h, note=_WALL),
    )


def _formwork(stair: Stair, h: float) -> tuple[Term, ...]:
    return (
        term(2, stair.waist_length, stair.flight_width + 2 * h, note=_FLIGHT),
        term(stair.risers, stair.flight_width, stair.riser, note=_STEPS),
        term(4 * stair.treads, stair.going, stair.riser, factor=HALF, note=_STEPS),
        term(1, stair.width, stair.landing - LANDING_WALL + h, note=_LANDING),
        term(2, stair.landing, h, note=_LANDING),
        term(2, stair.width + LANDING_WALL, stair.rise / 2 - h, note=_WALL),
    )
