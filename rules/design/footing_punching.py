"""Punching round the columns of a footing, on the shortest perimeter that each can have."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from domain.layout.members import X, Y
from domain.text import Text
from rules.arrays import Array, Mask, Values
from rules.concrete import punching
from rules.concrete.editions import ConcreteCode
from rules.design.footing_beds import Bed, SoilBed
from rules.design.footing_demands import FootingDemands
from rules.trial import Trial

_TO_THE_EDGE = {
    (True, False): Text("perimeter open along x"),
    (False, True): Text("perimeter open along y"),
    (True, True): Text("perimeter open at the corner"),
}


@dataclass(frozen=True)
class Perimeters:
    """Arrays are (column, footing, combination). `clearances` run from a column to the edge."""

    code: ConcreteCode
    demands: FootingDemands
    bed: Bed
    overburden: float
    clearances: tuple[Array, Array]
    d: Values

    def trials(self) -> Iterator[Trial]:
        yield self._closed()
        if isinstance(self.bed, SoilBed) and len(self.demands.offsets) > 1:
            for opens in _TO_THE_EDGE:
                if (applies := self._applies(opens)).any():
                    yield self._open(self.bed, opens, applies)

    @property
    def all_fit(self) -> bool:
        either = product((False, True), repeat=2)
        return bool(np.any([self._applies((x, y)) for x, y in either], axis=0).all())

    def _pasts(self, opens: tuple[bool, bool]) -> list[Values]:
        return [self.clearances[along] if opens[along] else None for along in (X, Y)]

    def _shape(self, opens: tuple[bool, bool]) -> list[tuple[Values, int]]:
        return [
            punching.reach(self.demands.column_side(along), self.d, past)
            for along, past in enumerate(self._pasts(opens))
        ]

    def _applies(self, opens: tuple[bool, bool]) -> Mask:
        """Inside the footing; and, if it is open, shorter than the closed one or in its stead."""
        roomy = [clearance > self.d / 2 for clearance in self.clearances]
        off_centre = self.demands.offsets.T[..., None, None] != 0
        fits_x, fits_y = (off_centre[a] if opens[a] else roomy[a] for a in (X, Y))
        length, closed = (
            nx * bx + ny * by for (bx, ny), (by, nx) in map(self._shape, (opens, (False, False)))
        )
        return np.asarray(fits_x & fits_y & ((length <= closed) | ~(roomy[X] & roomy[Y])))

    def _closed(self) -> Trial:
        actions, ((bx, _), (by, _)) = self.demands.factored, self._shape((False, False))
        soil = [
            self.bed.within((x - half_x, x + half_x), (y - half_y, y + half_y))
            for (x, y), half_x, half_y in zip(self.demands.offsets, bx / 2, by / 2, strict=True)
        ]
        Vu = actions.P + actions.dead_factor * self.overburden * bx * by - np.array(soil)
        return self._trial((False, False), self._applies((False, False)), Vu, list(actions.M))

    def _open(self, bed: SoilBed, opens: tuple[bool, bool], applies: Mask) -> Trial:
        """The column and the soil are both off the centroid of such a perimeter."""
        demands, actions, shape = self.demands, self.demands.factored, self._shape(opens)
        weight = actions.dead_factor * self.overburden * shape[X][0] * shape[Y][0]
        offsets = demands.offsets.T[..., None, None]
        outward = np.where(offsets < 0, -1, 1)
        to_column = [(demands.column_side(along) + self.d) / 2 for along in (X, Y)]
        inner = [offsets[a] - outward[a] * to_column[a] for a in (X, Y)]
        outer = [inner[a] + outward[a] * shape[a][0] for a in (X, Y)]
        moments = []
        for along, across in ((X, Y), (Y, X)):
            spans = inner[along], outer[along], *np.sort([inner[across], outer[across]], axis=0)
            patches = [bed.patch(along, (a, b), (c, d)) for a, b, c, d in zip(*spans, strict=True)]
            soil, soil_moment = map(np.array, zip(*patches, strict=True))
            (b1, n2), (b2, n1) = shape[along], shape[across]
            Vu = actions.P + weight - soil
            about_inner = actions.P * to_column[along] + weight * b1 / 2 - soil_moment
            moments.append(
                about_inner
                + outward[along] * actions.M[along]
                - Vu * punching.centroid(n1, b1, n2, b2)
            )
        return self._trial(opens, applies, Vu, moments)

    def _trial(self, opens: tuple[bool, bool], applies: Mask, Vu: Array, M: list[Array]) -> Trial:
        demands, spread = self.demands, self.demands.every_column
        past_x, past_y = (past if past is None else spread(past) for past in self._pasts(opens))
        sense = np.where(Vu < 0, -1, 1)
        return punching.punching(
            at=_TO_THE_EDGE.get(opens),
            case=spread(demands.factored.names),
            only=spread(applies),
            code=self.code,
            Vu=spread(sense * Vu),
            Mx=spread(sense * M[X]),
            My=spread(sense * M[Y]),
            cx=spread(demands.column_side(X)),
            cy=spread(demands.column_side(Y)),
            d=self.d,
            fc=demands.grade.fc,
            past_x=past_x,
            past_y=past_y,
        )
