"""Names for the arrays that the rules pass around."""

from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]

Values: TypeAlias = Any
"""A number or an array of them. NumPy's stubs cannot follow such a union through a formula."""


def per_member(values: Iterable[float]) -> Array:
    """One row a member, ready to broadcast against that member's cases."""
    return np.array(list(values), dtype=float).reshape(-1, 1)


def per_candidate(values: Iterable[float]) -> Array:
    """One value for each design being tried, ready to broadcast against members and cases."""
    array = np.array(list(values), dtype=float)
    return array.reshape((1, 1) if len(array) == 1 else (-1, 1, 1))


def scatter_add(index: Indices, rows: Array, count: int) -> Array:
    """Sum the rows that share an index into `count` rows."""
    total = np.zeros((count, *rows.shape[1:]))
    np.add.at(total, index, rows)
    return total
