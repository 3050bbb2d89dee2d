"""Bars: cut length times nominal mass."""

from collections.abc import Iterator, Mapping
from decimal import Decimal

from domain.bars import Bar
from domain.design import Design
from domain.measurement import Measurement, Term, WorkItem
from domain.text import Text
from takeoff.solids import Pour
from takeoff.terms import metres

THICK_FROM = 12
"""The AHSP prices bars below this diameter apart."""


def mass_per_metre(bar: Bar) -> Decimal:
    return Decimal(f"{bar.kg_per_m:.3f}")


def reinforcement(design: Design, pours: Mapping[str, Pour]) -> Iterator[Measurement]:
    for mark in design.bar_marks:
        pour = pours[mark.members[0]]
        note = Text("{bar}, {role}", bar=str(mark.bar), role=mark.role)
        term = Term(mark.count, (metres(mark.length),), mass_per_metre(mark.bar), note)
        yield Measurement(_item(pour, mark.bar), mark.members, pour.storey, (term,))


def _item(pour: Pour, bar: Bar) -> WorkItem:
    if bar.welded:
        description = Text("Welded mesh {bar}, {member}", bar=str(bar), member=pour.name)
        return WorkItem(pour.division, description, "kg", "wire-mesh", bar.diameter, "rebar")
    thick = bar.diameter >= THICK_FROM
    description = Text(
        "Reinforcement {steel} {size} mm, {member}",
        steel="BjTP" if bar.plain else "BjTS",
        size=f"{'≥' if thick else '<'} {THICK_FROM}",
        member=pour.name,
    )
    kind = bar_kind(bar, in_slab=pour.form in ("slab", "stair", "footing"))
    return WorkItem(pour.division, description, "kg", kind, material="rebar")


def bar_kind(bar: Bar, *, in_slab: bool) -> str:
    steel, size = (
        "plain" if bar.plain else "deformed",
        "thick" if bar.diameter >= THICK_FROM else "thin",
    )
    return f"{'slab' if in_slab else 'frame'}-bars-{steel}-{size}"
