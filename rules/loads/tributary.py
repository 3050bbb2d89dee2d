"""Which beam carries which part of a slab: each point goes to the nearest supported edge."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from domain import boxes
from domain.layout.members import Panel, Segment, X, Y
from rules.arrays import Array

CELL = 250.0
"""Irregular panels and walls on slabs are carried over in pieces of about this size."""


class Strip(NamedTuple):
    """Load along a beam line, per unit of what is spread, and how far to the side it acts."""

    axis: Segment
    start_width: float
    end_width: float
    offset: float = 0.0


def spans_along(panel: Panel, along: int) -> bool:
    """Whether a rectangular panel has a beam at both ends of that direction."""
    return all(edge.supported for edge in panel.edges if edge.axis.along != along)


def is_regular(panel: Panel) -> bool:
    """A rectangle whose edges each have a beam all along, or none at all."""
    return panel.is_rectangle and all(edge.supported or not edge.beams for edge in panel.edges)


def overhangs(panel: Panel) -> bool:
    """Whether the beams lie to one side only, so that the panel twists them."""
    sides = {(edge.axis.along, edge.inward) for edge in panel.edges if edge.beams}
    return not any({(along, 1), (along, -1)} <= sides for along in (X, Y))


def area_strips(panel: Panel) -> list[Strip]:
    """The tributary widths of a panel: triangles and trapezoids, cut at 45 degrees."""
    carrying = [edge for edge in panel.edges if edge.beams]
    if not is_regular(panel) or (overhangs(panel) and len(carrying) > 1):
        return _to_nearest_edge(panel, *_cells(panel))
    if overhangs(panel):
        (edge,) = carrying
        reach = boxes.sides(panel.bounds)[1 - edge.axis.along]
        return [Strip(edge.axis, reach, reach, edge.inward * reach / 2)]

    strips = []
    for edge in carrying:
        axis = edge.axis
        reach = boxes.sides(panel.bounds)[1 - axis.along]
        widest = reach / 2 if spans_along(panel, 1 - axis.along) else reach
        corners = [other.axis.line for other in carrying if other.axis.along != axis.along]
        stops = {axis.start, axis.start + widest, axis.end - widest, axis.end}
        if len(corners) == 2:
            stops.add((axis.start + axis.end) / 2)
        widths = [
            (stop, min([widest, *(abs(stop - corner) for corner in corners)]))
            for stop in sorted(stops)
            if axis.start <= stop <= axis.end
        ]
        strips += [
            Strip(axis._replace(start=start, end=end), first, last)
            for (start, first), (end, last) in pairwise(widths)
        ]
    return strips


def line_strips(panel: Panel, line: Segment) -> list[Strip]:
    """The same for a load of one unit per mm along a line on the panel."""
    middles, step = _middles(line.start, line.end)
    points = np.array([line.point(middle) for middle in middles])
    return _to_nearest_edge(panel, points, np.full(len(points), step))


def _middles(low: float, high: float) -> tuple[list[float], float]:
    count = math.ceil((high - low) / CELL)
    step = (high - low) / count
    return [low + (index + 0.5) * step for index in range(count)], step


def _cells(panel: Panel) -> tuple[Array, Array]:
    points, areas = [], []
    for along_x, along_y in panel.parts:
        (xs, width), (ys, depth) = _middles(*along_x), _middles(*along_y)
        points += [(x, y) for x in xs for y in ys]
        areas += [width * depth] * (len(xs) * len(ys))
    return np.array(points), np.array(areas)


def _supports(panel: Panel) -> Iterator[Segment]:
    for edge in panel.edges:
        yield from (part for beam in edge.beams if (part := beam.axis.shared(edge.axis)))


def _to_nearest_edge(panel: Panel, points: Array, amounts: Array) -> list[Strip]:
    supports = list(_supports(panel))
    feet = np.array([np.clip(points[:, s.along], s.start, s.end) for s in supports])
    offsets = np.array([points[:, 1 - s.along] - s.line for s in supports])
    distances = np.hypot(offsets, feet - np.array([points[:, s.along] for s in supports]))
    nearest = distances < distances.min(axis=0) + 0.5
    shares = amounts * nearest / nearest.sum(axis=0)
    twists = overhangs(panel)

    strips = []
    for support, foot, offset, share in zip(supports, feet, offsets, shares, strict=True):
        middles, step = _middles(support.start, support.end)
        # A point on the border of two pieces is shared, so a mirrored plan loads alike.
        apart = np.abs(foot - np.array(middles)[:, None])
        inside = apart < apart.min(axis=0) + 1e-6
        pieces = inside / inside.sum(axis=0)
        totals, moments = pieces @ share, pieces @ (share * offset)
        for middle, total, moment in zip(middles, totals.tolist(), moments.tolist(), strict=True):
            if total:
                piece = support._replace(start=middle - step / 2, end=middle + step / 2)
                strips.append(Strip(piece, total / step, total / step, twists * moment / total))
    return strips
