"""Finds the boxes that touch a box."""

from collections.abc import Sequence

import numpy as np
import shapely

from domain.boxes import Box


def touching(these: Sequence[Box], those: Sequence[Box]) -> list[list[int]]:
    """For each of `these`, the indices in `those` that touch or overlap it, in order."""
    found: list[list[int]] = [[] for _ in these]
    if not these or not those:
        return found
    first, second = np.array(these, float), np.array(those, float)
    plans = [shapely.box(b[:, 0, 0], b[:, 1, 0], b[:, 0, 1], b[:, 1, 1]) for b in (first, second)]
    one, other = shapely.STRtree(plans[1]).query(plans[0])
    meet = (
        (first[one, :, 0] <= second[other, :, 1]) & (second[other, :, 0] <= first[one, :, 1])
    ).all(1)
    for index, neighbour in sorted(zip(one[meet].tolist(), other[meet].tolist(), strict=True)):
        found[index].append(neighbour)
    return found
