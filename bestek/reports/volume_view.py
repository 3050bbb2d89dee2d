"""How a measurement reads on a back-up sheet."""

from domain.measurement import Measurement, Term
from domain.text import Text

MOST_MEMBERS_NAMED = 60
"""A row of a spreadsheet can be only so tall."""


def location(measurement: Measurement) -> str:
    members = measurement.members
    more = len(members) - MOST_MEMBERS_NAMED
    return ", ".join(members[:MOST_MEMBERS_NAMED]) + (f" (+{more})" if more > 0 else "")


def part_name(term: Term) -> Text | None:
    return term.note or (Text("deduction") if term.number < 0 else None)
