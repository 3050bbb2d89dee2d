"""The rules that one pad must meet, over all the footings of its type."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from domain.bars import SpacedBars
from domain.check import Check, Subject
from domain.layout.members import PEDESTAL, Footing, Node, X, Y
from domain.sections import ColumnSection, FootingSection, Grade
from domain.text import Text
from rules.analysis.building import Analysis
from rules.analysis.frame import RX, RY, UZ
from rules.arrays import Array, Values, per_candidate, per_member
from rules.concrete import development, flexure, footings, punching, shear, spacing
from rules.concrete.soil_pressure import Pressure, soil_pressure
from rules.design.basis import Basis
from rules.design.slab_checks import MESH_NAMES, STRIP, strip_strengths
from rules.loads.cases import DEAD, Combinations, service_combinations
from rules.loads.uses import CONCRETE_WEIGHT, SOIL_WEIGHT
from rules.trial import Trial, checks_of

_ALONG = Text("along x"), Text("along y")


class Actions(NamedTuple):
    """(footing, combination). `M[X]` spans along x."""

    names: Values
    dead_factor: Array
    P: Array
    M: tuple[Array, Array]


@dataclass(frozen=True)
class FootingDemands:
    members: list[Subject]
    service: Actions
    factored: Actions
    columns: list[ColumnSection]

    @cached_property
    def column_sides(self) -> tuple[Array, Array]:
        return per_member(c.b for c in self.columns), per_member(c.h for c in self.columns)


def footing_demands(
    basis: Basis, analysis: Analysis, columns: dict[str, ColumnSection], pads: Sequence[Footing]
) -> FootingDemands:
    nodes = [Node(PEDESTAL, pad.x, pad.y) for pad in pads]
    reactions = analysis.solution.reactions[[analysis.mesh.index[node] for node in nodes]]

    def actions(combinations: Combinations) -> Actions:
        forces = reactions @ combinations.factors
        moments = np.abs(forces[:, RY]), np.abs(forces[:, RX])
        return Actions(combinations.names, combinations.factors[DEAD][None], forces[:, UZ], moments)

    return FootingDemands(
        [Subject(pad.id, "footing", pad.type) for pad in pads],
        actions(service_combinations(basis.site)),
        actions(basis.combinations),
        [columns[basis.layout.column_over[node].type] for node in nodes],
    )


class PadReview:
    def __init__(
        self, basis: Basis, demands: FootingDemands, grade: Grade, x: int, y: int, h: int
    ) -> None:
        self.basis, self.demands, self.grade, self.code = basis, demands, grade, basis.code
        self.sides, self.h = (x, y), h
        # The fill under the floor stands on every pad, if only on part of those at the edge.
        depth = -basis.layout.founding_level
        self.overburden = CONCRETE_WEIGHT * h + SOIL_WEIGHT * max(depth - h, 0)

    def checks(self, section: FootingSection) -> list[Check]:
        meshes = section.bottom_x, section.bottom_y
        db = max(mesh.bar.diameter for mesh in meshes)
        trials = [
            *self.soil_trials(),
            *self.depth_trials(db),
            *(t for along in (X, Y) for t in self.mesh_trials(along, [meshes[along]], db)),
            *self.top_trials([section.top] if section.top else []),
        ]
        checks = checks_of(trials, self.demands.members, self.code)
        mend = Text("The column pulls on this pad in an earthquake. Give it top bars.")
        for member, pulled in zip(self.demands.members, self.pulled, strict=True):
            if pulled:
                checks.append(footings.TOP_BARS.require(member, self.code, bool(section.top), mend))
        return checks

    @property
    def pulled(self) -> list[bool]:
        return [bool(loads.min() < 0) for loads in self.demands.factored.P]

    def _total(self, actions: Actions) -> Array:
        x, y = self.sides
        return actions.P + actions.dead_factor * self.overburden * x * y

    def soil_trials(self) -> Iterator[Trial]:
        """The cheap ones come first, so that a search can stop early."""
        service, factored, (x, y) = self.demands.service, self.demands.factored, self.sides
        for along, side in enumerate(self.sides):
            for stays, actions in (
                (footings.overturning, service),
                (footings.equilibrium, factored),
            ):
                yield stays(
                    at=_ALONG[along],
                    case=actions.names,
                    M=actions.M[along],
                    P=self._total(actions),
                    side=side,
                )
        yield footings.uplift(
            case=factored.names,
            only=factored.P < 0,
            pull=-factored.P,
            weight=self._total(factored) - factored.P,
        )
        P = self._total(service)
        yield footings.bearing(
            case=service.names,
            P=P,
            x=x,
            y=y,
            allowed=self.basis.building.site.bearing,
            peak=soil_pressure(P, *service.M, x, y).at(x / 2, y / 2),
        )

    @cached_property
    def _pressure(self) -> Pressure:
        return soil_pressure(
            self._total(self.demands.factored), *self.demands.factored.M, *self.sides
        )

    def beyond(self, along: int, start: Values, side: int = 1) -> tuple[Array, Array]:
        """Net upward shear and moment on a 1 m strip, from the pad beyond `start`."""
        half, width = self.sides[along] / 2, self.sides[1 - along]
        start = np.minimum(start, half)
        pressure = self._pressure.turned if along == Y else self._pressure
        force, moment = pressure.over((side * start, side * half), (-width / 2, width / 2))
        weight = self.demands.factored.dead_factor * self.overburden * width * (half - start)
        return (force - weight) * STRIP / width, (
            moment - weight * (half - start) / 2
        ) * STRIP / width

    def depth_trials(self, db: float) -> Iterator[Trial]:
        demands, grade, code, (x, y) = self.demands, self.grade, self.code, self.sides
        actions, (cx, cy) = demands.factored, demands.column_sides
        d, inner = max(self.h - grade.cover - db, 1), max(self.h - grade.cover - 1.5 * db, 1)
        yield footings.least_depth(d=inner)
        yield footings.buried(h=self.h, depth=self.basis.building.site.founding_depth)
        yield development.dowels(
            fy=per_member(column.grade.fy for column in demands.columns),
            fc=grade.fc,
            db=per_member(column.bar.diameter for column in demands.columns),
            room=self.h - grade.cover - 2 * db,
        )
        half_x, half_y = np.minimum(cx + d, x) / 2, np.minimum(cy + d, y) / 2
        relief = self._pressure.over((-half_x, half_x), (-half_y, half_y))[0]
        relief = relief - actions.dead_factor * self.overburden * 4 * half_x * half_y
        yield punching.punching(
            case=actions.names,
            only=(cx + d < x) & (cy + d < y),
            code=code,
            Vu=np.abs(actions.P - relief),
            Mx=actions.M[X],
            My=actions.M[Y],
            cx=cx,
            cy=cy,
            d=d,
            fc=grade.fc,
        )
        for along, column in enumerate((cx, cy)):
            Vu = np.maximum(
                *(np.abs(self.beyond(along, column / 2 + inner, s)[0]) for s in (1, -1))
            )
            yield shear.slab_shear(
                at=_ALONG[along], case=actions.names, code=code, Vu=Vu, fc=grade.fc, d=inner
            )
        spread = np.minimum(np.minimum(x / cx, y / cy), 1 + 4 * self.h / np.maximum(cx, cy))
        yield footings.column_bearing(
            case=actions.names,
            Pu=actions.P,
            fc=grade.fc,
            A1=cx * cy,
            A2=spread**2 * cx * cy,
            dowels=per_member(column.bars.area * column.grade.fy for column in demands.columns),
        )

    def mesh_trials(
        self, along: int, options: Sequence[SpacedBars], outer: float
    ) -> Iterator[Trial]:
        face = self.demands.column_sides[along] / 2
        beta = max(self.sides[1 - along] / self.sides[along], 1)
        yield from self._flexure(
            MESH_NAMES[along], options, outer, self.beyond(along, face)[1], beta
        )
        yield self.anchorage_trial(along, per_candidate(mesh.bar.diameter for mesh in options))
        As = per_candidate(mesh.area_per_m for mesh in options)
        yield flexure.slab_steel(at=MESH_NAMES[along], As=As, fy=self.grade.fy, h=self.h)

    def anchorage_trial(self, along: int, db: Values) -> Trial:
        room = (self.sides[along] - self.demands.column_sides[along]) / 2 - self.grade.cover
        return development.footing_anchorage(
            at=MESH_NAMES[along], fy=self.grade.fy, fc=self.grade.fc, db=db, room=room
        )

    def top_trials(self, options: Sequence[SpacedBars]) -> Iterator[Trial]:
        """Where the pad lifts, it hangs from the column with the soil on it."""
        faces = self.demands.column_sides
        Mu = np.maximum(*(-self.beyond(along, faces[along] / 2, -1)[1] for along in (X, Y)))
        if options:
            yield from self._flexure(Text("top"), options, options[0].bar.diameter, Mu, 1)
        else:
            names = self.demands.factored.names
            yield footings.plain_hogging(case=names, only=Mu > 0, Mu=Mu, fc=self.grade.fc, h=self.h)

    def _flexure(
        self, at: Text, options: Sequence[SpacedBars], outer: float, Mu: Array, beta: float
    ) -> Iterator[Trial]:
        depths = [self.h - self.grade.cover - outer - mesh.bar.diameter / 2 for mesh in options]
        strength = strip_strengths(self.code, self.grade, options, depths)
        yield footings.footing_flexure(
            at=at,
            case=self.demands.factored.names,
            code=self.code,
            Mu=Mu,
            beta=beta,
            fy=self.grade.fy,
            **strength,
        )
        yield flexure.ductility(at=at, c=strength["c"], dt=strength["dt"])
        s = per_candidate(mesh.spacing for mesh in options)
        yield spacing.slab_spacing(at=at, s=s, h=self.h, two_way=True)
