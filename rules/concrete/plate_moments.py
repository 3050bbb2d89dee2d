"""Moments in a slab on four beams: PBI 1971 Table 13.3.2, for elastically restrained edges.

A moment a metre is 0.001·q·lx² times the coefficient, with lx the short span. In a direction
with a restrained edge, the hogging moment there equals the sagging moment in the span.
"""

import numpy as np

RATIOS = (*np.linspace(1.0, 2.5, 16).tolist(), 2.501)
"""ly over lx. The last column is for all longer panels; across it is the larger of the table's
span and support figures."""

_COEFFICIENTS = {
    # (restrained long edges, restrained short edges): along the short span, along the long span
    (0, 0): (  # I
        (44, 52, 59, 66, 73, 78, 84, 88, 93, 97, 100, 103, 106, 108, 110, 112, 125),
        (44, 45, 45, 44, 44, 43, 41, 40, 39, 38, 37, 36, 35, 34, 32, 32, 25),
    ),
    (2, 2): (  # II
        (36, 42, 46, 50, 53, 56, 58, 59, 60, 61, 62, 62, 62, 63, 63, 63, 63),
        (36, 37, 38, 38, 38, 37, 36, 36, 35, 35, 35, 34, 34, 34, 34, 34, 38),
    ),
    (1, 1): (  # III
        (48, 55, 61, 67, 71, 76, 79, 82, 84, 86, 88, 89, 90, 91, 92, 92, 94),
        (48, 50, 51, 51, 51, 51, 51, 50, 50, 49, 49, 49, 48, 48, 47, 47, 56),
    ),
    (0, 2): (  # IVA
        (22, 28, 34, 41, 48, 55, 62, 68, 74, 80, 85, 89, 93, 97, 100, 103, 125),
        (51, 57, 62, 67, 70, 73, 75, 77, 78, 79, 79, 79, 79, 79, 79, 79, 75),
    ),
    (2, 0): (  # IVB
        (51, 54, 57, 59, 60, 61, 62, 62, 63, 63, 63, 63, 63, 63, 63, 63, 63),
        (22, 20, 18, 17, 15, 14, 13, 12, 11, 10, 10, 10, 9, 9, 9, 9, 13),
    ),
    (0, 1): (  # VA
        (31, 38, 45, 53, 59, 66, 72, 78, 83, 88, 92, 96, 99, 102, 105, 108, 125),
        (60, 65, 69, 73, 75, 77, 78, 79, 79, 80, 80, 80, 79, 79, 79, 79, 75),
    ),
    (1, 0): (  # VB
        (60, 66, 71, 76, 79, 82, 85, 87, 88, 89, 90, 91, 91, 92, 92, 93, 94),
        (31, 30, 28, 27, 25, 24, 22, 21, 20, 19, 18, 17, 17, 16, 16, 15, 12),
    ),
    (1, 2): (  # VIA
        (38, 46, 53, 59, 65, 69, 73, 77, 80, 83, 85, 86, 87, 88, 89, 90, 94),
        (43, 46, 48, 50, 51, 51, 51, 51, 50, 50, 50, 49, 49, 48, 48, 48, 56),
    ),
    (2, 1): (  # VIB
        (43, 48, 51, 55, 57, 58, 60, 61, 62, 62, 62, 63, 63, 63, 63, 63, 63),
        (38, 39, 38, 38, 37, 36, 36, 35, 35, 34, 34, 34, 33, 33, 33, 33, 38),
    ),
}


def coefficients(long_edges: int, short_edges: int, ratio: float) -> tuple[float, float]:
    """For the short span and the long span, given how many edges of each kind are restrained."""
    short, long = (np.interp(ratio, RATIOS, row) for row in _COEFFICIENTS[long_edges, short_edges])
    return float(short), float(long)
