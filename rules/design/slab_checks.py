"""The rules that one slab section must meet, over all the panels of its type."""

from collections.abc import Iterator, Sequence

import numpy as np

from domain import boxes
from domain.bars import SpacedBars
from domain.check import Check, Subject
from domain.sections import Grade, SlabSection
from domain.text import Text
from rules.arrays import Array, per_candidate, per_member
from rules.concrete import flexure, shear, slabs, spacing
from rules.concrete.bending import Steel, bend
from rules.concrete.editions import ConcreteCode
from rules.design.basis import Basis
from rules.design.slab_demands import Spanning
from rules.loads.cases import DEAD, LIVE, ROOF_LIVE
from rules.loads.uses import CONCRETE_WEIGHT, floor_load
from rules.sizes import Sizes
from rules.trial import Trial, checks_of

STRIP = 1000
MESH_NAMES = Text("bottom, x"), Text("bottom, y"), Text("top, x"), Text("top, y")


def strip_strengths(
    code: ConcreteCode, grade: Grade, meshes: Sequence[SpacedBars], depths: Sequence[float]
) -> dict[str, Array]:
    """c, dt and Mn of a 1 m strip, for each mesh being tried."""
    steel = [
        [Steel(max(d, 1), mesh.area_per_m, mesh.bar.diameter)]
        for mesh, d in zip(meshes, depths, strict=True)
    ]
    solved = bend(code, grade.fc, grade.fy, STRIP, steel)
    return {name: per_candidate(getattr(solved, name)) for name in ("c", "dt", "Mn")}


class SlabReview:
    """Which bars lie outermost is left to the site, so each is taken as the inner layer."""

    def __init__(
        self, basis: Basis, sizes: Sizes, panels: Sequence[Spanning], grade: Grade, h: int
    ) -> None:
        self.basis, self.sizes, self.panels, self.grade, self.h = basis, sizes, panels, grade, h
        self.members = [Subject(p.panel.id, "slab", p.panel.type) for p in panels]
        self.known = per_member(p.action != "irregular" for p in panels) > 0
        self.two_way = per_member(p.action == "two-way" for p in panels) > 0

        loads = [floor_load(p.panel) for p in panels]
        cases = np.array(
            [
                (CONCRETE_WEIGHT * h + load.finish + p.walls, load.live, load.roof_live)
                for p, load in zip(panels, loads, strict=True)
            ]
        )
        gravity = ~basis.combinations.seismic
        combined = cases @ basis.combinations.factors[[DEAD, LIVE, ROOF_LIVE]]
        self.wu = STRIP * combined.max(axis=1, keepdims=True)
        self.case = np.where(gravity, basis.combinations.names, "(1.2 + 0.2SDS)D + L")[
            combined.argmax(axis=1, keepdims=True)
        ]

    def checks(self, section: SlabSection) -> list[Check]:
        meshes = section.bottom_x, section.bottom_y, section.top_x, section.top_y
        thickest = max(mesh.bar.diameter for mesh in meshes)
        trials = [
            *(t for i, mesh in enumerate(meshes) for t in self.mesh_trials(i, [mesh], thickest)),
            *self.depth_trials(thickest),
        ]
        return checks_of(trials, self.members, self.basis.code) + list(self._beyond_the_rules())

    def mesh_trials(
        self, index: int, options: Sequence[SpacedBars], outer: float
    ) -> Iterator[Trial]:
        code, grade, at = self.basis.code, self.grade, MESH_NAMES[index]
        depths = [self.h - grade.cover - outer - mesh.bar.diameter / 2 for mesh in options]
        strength = strip_strengths(code, grade, options, depths)
        C, span = (per_member(p.moments[index][part] for p in self.panels) for part in (0, 1))
        s = per_candidate(mesh.spacing for mesh in options)
        yield slabs.slab_flexure(
            at=at,
            case=self.case,
            only=C > 0,
            code=code,
            C=C,
            wu=self.wu,
            span=span,
            fy=grade.fy,
            **strength,
        )
        yield flexure.ductility(at=at, only=C > 0, c=strength["c"], dt=strength["dt"])
        As = per_candidate(mesh.area_per_m for mesh in options)
        yield flexure.slab_steel(at=at, As=As, fy=grade.fy, h=self.h)
        yield spacing.slab_spacing(at=at, s=s, h=self.h, two_way=self.two_way)
        yield spacing.crack_control(
            at=at, only=(C > 0) & ~self.two_way, s=s, fy=grade.fy, cc=grade.cover + outer
        )

    def depth_trials(self, db: float) -> Iterator[Trial]:
        panels, grade, code = self.panels, self.grade, self.basis.code
        yield shear.slab_shear(
            case=self.case,
            only=self.known,
            code=code,
            fc=grade.fc,
            Vu=self.wu * per_member(p.shear_length for p in panels),
            d=self.h - grade.cover - 1.5 * db,
        )
        yield spacing.bar_fit(db=db, clear=self.h - 2 * grade.cover - 4 * db)
        yield slabs.one_way_depth(
            only=self.known & ~self.two_way,
            span=per_member(p.span for p in panels),
            divisor=per_member(p.divisor for p in panels),
            fy=grade.fy,
            h=self.h,
        )
        ratios = self._stiffness_ratios()
        alpha_fm = ratios.mean(axis=1, keepdims=True)
        open_edges = np.array([p.open_edges or (False,) * 4 for p in panels])
        yield slabs.two_way_depth(
            only=self.two_way & (alpha_fm > slabs.FLEXIBLE_BEAMS),
            code=code,
            ln=per_member(max(p.clear_spans) for p in panels),
            beta=per_member(max(p.clear_spans) / min(p.clear_spans) for p in panels),
            alpha_fm=alpha_fm,
            weak_edge=(open_edges & (ratios < 0.8)).any(axis=1, keepdims=True),
            fy=grade.fy,
            h=self.h,
        )

    def _stiffness_ratios(self) -> Array:
        """αf of the four edges of each two-way panel (8.10.2.7)."""
        ratios = np.ones((len(self.panels), 4))
        for row, spanning in enumerate(self.panels):
            if spanning.action != "two-way":
                continue
            panel = spanning.panel
            for side, (edge, is_open) in enumerate(
                zip(panel.edges, spanning.open_edges, strict=True)
            ):
                b, h = min((self.sizes.beams[beam.type] for beam in edge.beams), key=lambda s: s.h)
                reach = boxes.sides(panel.bounds)[1 - edge.axis.along]
                slab = ((reach + b) / 2 if is_open else reach) * self.h**3 / 12
                ratios[row, side] = slabs.flanged_inertia(b, h, self.h, 1 if is_open else 2) / slab
        return ratios

    def _beyond_the_rules(self) -> Iterator[Check]:
        code, alpha_fm = self.basis.code, self._stiffness_ratios().mean(axis=1)
        for member, spanning, alpha in zip(self.members, self.panels, alpha_fm, strict=True):
            if spanning.action == "irregular":
                reason = Text(
                    "The panel is not a rectangle with whole edges on beams. Add beams to square "
                    "it off, or have it designed by other means."
                )
                for topic in (slabs.slab_flexure, shear.slab_shear, slabs.two_way_depth):
                    yield topic.not_checked(member, code, reason)
            elif spanning.action == "two-way" and alpha < 1:
                reason = Text("Its beams are too flexible for the moment table (αfm below 1).")
                yield slabs.STIFF_BEAMS.not_checked(member, code, reason)
            if spanning.walls:
                reason = Text("A wall stands on the panel, so the least depth does not settle it.")
                yield slabs.DEFLECTION.not_checked(member, code, reason)
