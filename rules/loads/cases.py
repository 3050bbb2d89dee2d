"""The load cases, and the combinations of SNI 1727:2020 2.3 and SNI 1726:2019 4.2."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import NDArray

from domain.design import Seismicity
from rules.arrays import Array, Mask

# Live load is also solved in strips of bays, numbered 0 to 3 over and over along x and along y.
# Pairs of these make the patterns of SNI 2847 6.4.2: alternate spans, and adjacent ones.
STRIPS = 4
DEAD, LIVE, ROOF_LIVE = 0, 1, 2
LIVE_STRIPS = 3, 3 + STRIPS
GRAVITY_CASES = 3 + 2 * STRIPS
QUAKE = GRAVITY_CASES, GRAVITY_CASES + 1
TWIST = GRAVITY_CASES + 2, GRAVITY_CASES + 3
CASES = GRAVITY_CASES + 4

ORTHOGONAL_SHARE = 0.3

Terms = dict[int, float]

_PATTERNS = [
    (first + one, first + other)
    for first in LIVE_STRIPS
    for one, other in ((0, 2), (1, 3), (0, 1), (1, 2), (2, 3), (3, 0))
]
_SYMBOLS = {DEAD: "D", LIVE: "L", ROOF_LIVE: "Lr"} | dict(
    zip((*QUAKE, *TWIST), ("Ex", "Ey", "Tx", "Ty"), strict=True)
)
_SYMBOLS |= {
    first + strip: f"L{axis}{strip + 1}"
    for axis, first in zip("xy", LIVE_STRIPS, strict=True)
    for strip in range(STRIPS)
}


@dataclass(frozen=True)
class Combinations:
    names: NDArray[np.object_]
    factors: Array
    """(case, combination)"""

    @property
    def seismic(self) -> Mask:
        return np.asarray(self.factors[list(QUAKE)].any(axis=0))


def strength_combinations(site: Seismicity) -> Combinations:
    patterns = [{DEAD: 1.2, one: 1.6, other: 1.6, ROOF_LIVE: 0.5} for one, other in _PATTERNS]
    return _table(
        {DEAD: 1.4},
        {DEAD: 1.2, LIVE: 1.6, ROOF_LIVE: 0.5},
        {DEAD: 1.2, LIVE: 1.0, ROOF_LIVE: 1.6},
        *patterns,
        *_with_earthquake(seismic_gravity(site), site.rho),
        *_with_earthquake({DEAD: 0.9 - 0.2 * site.SDS}, site.rho),
    )


def service_combinations(site: Seismicity) -> Combinations:
    """For allowable soil pressure."""
    vertical = 0.2 * site.SDS
    return _table(
        {DEAD: 1.0, LIVE: 1.0},
        {DEAD: 1.0, ROOF_LIVE: 1.0},
        {DEAD: 1.0, LIVE: 0.75, ROOF_LIVE: 0.75},
        *_with_earthquake({DEAD: 1 + 0.7 * vertical}, 0.7 * site.rho),
        *_with_earthquake({DEAD: 1 + 0.525 * vertical, LIVE: 0.75}, 0.525 * site.rho),
        *_with_earthquake({DEAD: 0.6 - 0.7 * vertical}, 0.7 * site.rho),
    )


def live_patterns() -> Array:
    """(case, pattern): all of the live load, and each pattern of it, unfactored."""
    loaded = [(LIVE,), *_PATTERNS]
    return np.stack([factors_of(dict.fromkeys((*cases, ROOF_LIVE), 1)) for cases in loaded], axis=1)


def seismic_gravity(site: Seismicity) -> Terms:
    """The heaviest gravity load that acts with the earthquake."""
    return {DEAD: 1.2 + 0.2 * site.SDS, LIVE: 1.0}


def factors_of(terms: Terms) -> Array:
    factors = np.zeros(CASES)
    factors[list(terms)] = list(terms.values())
    return factors


def _with_earthquake(gravity: Terms, factor: float) -> Iterator[Terms]:
    """All of one direction with its accidental torsion, and 30% of the other (7.5.3)."""
    for main, (sway, twist, across) in product((0, 1), product((factor, -factor), repeat=3)):
        yield gravity | {
            QUAKE[main]: sway,
            TWIST[main]: twist,
            QUAKE[1 - main]: ORTHOGONAL_SHARE * across,
        }


def _table(*combinations: Terms) -> Combinations:
    names = [
        " ".join(
            f"{'−' if factor < 0 else '+'} {round(abs(factor), 3):g}{_SYMBOLS[case]}"
            for case, factor in terms.items()
        ).removeprefix("+ ")
        for terms in combinations
    ]
    return Combinations(
        np.array(names, dtype=object), np.stack([factors_of(t) for t in combinations], axis=1)
    )
