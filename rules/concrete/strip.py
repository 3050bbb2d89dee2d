"""A strip 1 m wide of a slab, a footing or a wall, with the meshes being tried in it."""

from collections.abc import Iterator, Sequence

import numpy as np

from domain.bars import SpacedBars
from domain.sections import Grade
from domain.text import Text
from rules.arrays import Values, per_candidate
from rules.concrete import flexure, spacing
from rules.concrete.bending import Steel, bend
from rules.concrete.editions import ConcreteCode
from rules.trial import Trial

STRIP = 1000


class StripBars:
    """The bars lie under an `outer` layer. A sloped pad has less than a metre in `compression`."""

    def __init__(
        self,
        code: ConcreteCode,
        grade: Grade,
        h: float,
        options: Sequence[SpacedBars],
        outer: float = 0,
        compression: float = STRIP,
    ) -> None:
        self.code, self.grade, self.h = code, grade, h
        self.s = per_candidate(mesh.spacing for mesh in options)
        self.As = per_candidate(mesh.area_per_m for mesh in options)
        steel = [
            [
                Steel(
                    max(h - grade.cover - outer - m.bar.diameter / 2, 1),
                    m.area_per_m,
                    m.bar.diameter,
                )
            ]
            for m in options
        ]
        solved = bend(code, grade.fc, grade.fy, compression, steel)
        self.c, self.d, self.Mn = map(per_candidate, (solved.c, solved.dt, solved.Mn))

    @property
    def strength(self) -> dict[str, Values]:
        """What a rule of flexure needs to know of the section."""
        return {"code": self.code, "c": self.c, "dt": self.d, "Mn": self.Mn, "fy": self.grade.fy}

    def limit_trials(
        self,
        at: Text | None,
        *,
        stressed: Values = True,
        two_way: Values = False,
        least: bool = True,
    ) -> Iterator[Trial]:
        code, fy = self.code, self.grade.fy
        yield flexure.ductility(
            at=at, only=stressed, code=code, c=self.c, dt=self.d, d=self.d, fy=fy
        )
        yield flexure.slab_steel(at=at, only=least, code=code, As=self.As, fy=fy, h=self.h)
        yield spacing.slab_spacing(at=at, s=self.s, h=self.h, two_way=two_way)
        yield spacing.crack_control(
            at=at, only=stressed & np.logical_not(two_way), s=self.s, fy=fy, cc=self.grade.cover
        )
