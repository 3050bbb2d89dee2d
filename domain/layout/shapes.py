"""Between shapely's polygons and lists of rectangles."""

from collections.abc import Iterable
from itertools import pairwise

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from domain.boxes import Box


def region(rectangles: Iterable[Box]) -> BaseGeometry:
    return shapely.union_all([shapely.box(x[0], y[0], x[1], y[1]) for x, y in rectangles])


def polygons(shape: BaseGeometry) -> list[Polygon]:
    return [part for part in shapely.get_parts(shape) if isinstance(part, Polygon) and part.area]


def rectangles(shape: BaseGeometry) -> tuple[Box, ...]:
    """A rectilinear shape as rectangles that do not overlap."""
    found: list[Box] = []
    for polygon in polygons(shape):
        left, low, right, high = polygon.bounds
        if polygon.area == (right - left) * (high - low):
            found.append(((left, right), (low, high)))
            continue
        corners = shapely.get_coordinates(polygon.simplify(0))
        for bottom, top in pairwise(sorted(set(corners[:, 1].tolist()))):
            found += rectangles(polygon & shapely.box(left, bottom, right, top))
    return tuple(found)
