"""From boxes in mm to the terms of a measurement."""

from collections import Counter
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import lru_cache

from domain import boxes
from domain.boxes import Box
from domain.measurement import Term
from domain.text import Text

CIRCLE = Decimal("0.7854")


@lru_cache(maxsize=4096)
def metres(length: float) -> Decimal:
    return (Decimal(f"{length:.1f}") / 1000).normalize() + 0


def term(
    number: int, *lengths: float, factor: Decimal | None = None, note: Text | None = None
) -> Term:
    return Term(number, tuple(map(metres, lengths)), factor, note)


def net_terms(
    box: Box, holes: Sequence[Box], note: Text | None = None, *, upright: bool = False
) -> list[Term]:
    """The clear box, less whatever else takes up its room. An `upright` one is an elevation."""
    found = boxes.net(box, holes)
    if found is None:
        return []
    clear, deductions = found
    gross = Term(1, _dimensions(clear, upright), note=note)
    return [gross, *(Term(-1, _dimensions(box, upright)) for box in deductions)]


def _dimensions(box: Box, upright: bool) -> tuple[Decimal, ...]:
    """The longer side first, but a height stays last."""
    sides = boxes.sides(box)
    level = 1 if upright else 2
    return tuple(map(metres, (*sorted(sides[:level], reverse=True), *sides[level:])))


def collected(terms: Iterable[Term]) -> tuple[Term, ...]:
    """Like terms as one, with the additions ahead of the deductions."""
    numbers: Counter[Term] = Counter()
    for one in terms:
        numbers[one._replace(number=1 if one.number > 0 else -1)] += abs(one.number)
    return tuple(
        one._replace(number=one.number * number)
        for one, number in sorted(
            numbers.items(), key=lambda item: (-item[0].number, [-d for d in item[0].dimensions])
        )
    )
