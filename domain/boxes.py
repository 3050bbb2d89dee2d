"""Boxes with their sides along the axes, in any number of dimensions.

A box is a (low, high) pair for each axis. Coordinates are whole or half millimetres, which
floats hold exactly, so faces that touch compare equal.
"""

import math
from collections.abc import Iterable, Sequence

Interval = tuple[float, float]
Box = tuple[Interval, ...]


def size(box: Box) -> float:
    """Length, area or volume."""
    return math.prod(high - low for low, high in box)


def sides(box: Box) -> tuple[float, ...]:
    return tuple(high - low for low, high in box)


def centred(centre: float, width: float) -> Interval:
    return centre - width / 2, centre + width / 2


def overlap(first: Box, second: Box) -> Box | None:
    """The part that two boxes share, unless they only touch."""
    shared = []
    for (low_1, high_1), (low_2, high_2) in zip(first, second, strict=True):
        low = low_1 if low_1 > low_2 else low_2
        high = high_1 if high_1 < high_2 else high_2
        if low >= high:
            return None
        shared.append((low, high))
    return tuple(shared)


def subtract(box: Box, holes: Iterable[Box]) -> list[Box]:
    """What is left of `box`, as boxes that do not overlap."""
    return _cut(box, holes)[0]


def _cut(box: Box, holes: Iterable[Box]) -> tuple[list[Box], list[Box]]:
    left, removed = [box], []
    for hole in holes:
        pieces, left = left, []
        for piece in pieces:
            shared = overlap(piece, hole)
            if shared is None:
                left.append(piece)
                continue
            removed.append(shared)
            for axis, ((low, high), (cut_low, cut_high)) in enumerate(
                zip(piece, shared, strict=True)
            ):
                if low < cut_low:
                    left.append((*shared[:axis], (low, cut_low), *piece[axis + 1 :]))
                if cut_high < high:
                    left.append((*shared[:axis], (cut_high, high), *piece[axis + 1 :]))
    return left, removed


def bounds(boxes: Sequence[Box]) -> Box:
    return tuple(
        (min(low for low, _ in axis), max(high for _, high in axis))
        for axis in zip(*boxes, strict=True)
    )


def net(box: Box, holes: Sequence[Box]) -> tuple[Box, list[Box]] | None:
    """`box` less `holes` as one would tape it: the clear dimensions, then the deductions.

    The deductions do not overlap one another. Nothing is returned if nothing is left.
    """
    left = subtract(box, holes)
    if not left:
        return None
    clear = bounds(left)
    return clear, ([] if len(left) == 1 else _cut(clear, holes)[1])


def holds(box: Box, point: Sequence[float]) -> bool:
    """With its edges."""
    return all(low <= at <= high for (low, high), at in zip(box, point, strict=True))
