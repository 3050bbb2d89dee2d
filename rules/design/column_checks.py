"""The rules that one column section must meet, over all the columns of its type.

Where an array has two cases, they are the directions: along x, over b; then along y, over h.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from domain.bars import Stirrups
from domain.check import Check
from domain.sections import ColumnSection
from domain.text import Text
from rules.arrays import Array, Values, per_candidate
from rules.concrete import columns, frames, shear, slenderness, spacing
from rules.concrete.interaction import OVER_B, OVER_H, ColumnShape, Surface, interaction
from rules.design.basis import Basis
from rules.design.column_demands import ColumnDemands
from rules.design.joints import Joints
from rules.trial import Trial, checks_of

ENDS, MIDDLE = Text("ends"), Text("middle")
_DIRECTIONS = np.array([["x", "y"]], dtype=object)


def shape_of(section: ColumnSection) -> ColumnShape:
    tie = max(section.ties_end.bar.diameter, section.ties_middle.bar.diameter)
    inset = section.grade.cover + tie + section.bar.diameter / 2
    return ColumnShape(section.b, section.h, section.bar, section.layout, inset)


class ColumnReview:
    def __init__(
        self, basis: Basis, demands: ColumnDemands, joints: Joints, section: ColumnSection
    ) -> None:
        self.basis, self.demands, self.joints, self.section = basis, demands, joints, section
        self.code, self.grade, self.shape = basis.code, section.grade, shape_of(section)
        self.column = interaction(basis.code, self.shape, self.grade.fc, self.grade.fy)
        self.depth = np.array([[section.b, section.h]], float)
        self.width = self.depth[:, ::-1]
        # A load along x is met by the h faces, with their bars and legs.
        self.face_bars = np.array([[section.layout.on_h, section.layout.on_b]])
        self.pitch = (self.width - 2 * self.shape.inset) / (self.face_bars - 1)
        self.seismic_loads = demands.Pu[:, basis.combinations.seismic]

    def checks(self, strengths: Array) -> list[Check]:
        trials = [
            *self.strength_trials(),
            self.strong_column_trial(strengths),
            *self.section_trials(),
            *self.tie_trials(ENDS, [self.section.ties_end]),
            *self.tie_trials(MIDDLE, [self.section.ties_middle]),
        ]
        return checks_of(trials, self.demands.members, self.code)

    @cached_property
    def least_strength(self) -> Array:
        """Mn each way, at the axial load that lowers it most in an earthquake."""
        return np.asarray(self._moments(self.column.nominal).min(axis=2))

    def _moments(self, surface: Surface) -> Array:
        return np.stack(
            [surface.uniaxial(self.seismic_loads, over) for over in (OVER_B, OVER_H)], 1
        )

    def strength_trials(self) -> Iterator[Trial]:
        demands, names = self.demands, self.basis.combinations.names
        yield columns.axial(case=names, column=self.column, Pu=demands.Pu)
        yield columns.axial_tension(
            case=names, only=demands.Pu < 0, column=self.column, Pu=demands.Pu
        )
        yield columns.biaxial(
            case=names,
            column=self.column,
            Pu=demands.Pu,
            M1b=demands.M1[0],
            M2b=demands.M2[0],
            klu_b=demands.klu[:, :1],
            M1h=demands.M1[1],
            M2h=demands.M2[1],
            klu_h=demands.klu[:, 1:],
        )

    def strong_column_trial(self, strengths: Array, *, at_foot: bool = False) -> Trial:
        """`strengths` holds every column's Mn. One not yet designed counts as this one's equal."""
        joints, rows, own = self.joints, self.demands.rows, self.least_strength
        known = strengths.copy()
        known[rows] = own
        joint, partner = (joints.below[rows],) * 2 if at_foot else (rows, joints.above[rows])
        other = np.where(np.isnan(known[partner]), own, known[partner]) * (partner >= 0)[:, None]
        return frames.strong_column(
            case=_DIRECTIONS,
            only=joints.framed[joint] & (joint >= 0)[:, None] & self.basis.special,
            Mnb=joints.Mn[joint],
            Mn_below=own,
            Mn_above=other,
        )

    def section_trials(self) -> Iterator[Trial]:
        """The rules that more bars cannot mend."""
        demands, section, special = self.demands, self.section, self.basis.special
        yield columns.least_steel(Ast=self.shape.Ast, Ag=self.shape.Ag)
        yield columns.most_steel(Ast=self.shape.Ast, Ag=self.shape.Ag, special=special)
        yield spacing.column_bar_fit(
            db=section.bar.diameter, clear=self.pitch - section.bar.diameter
        )
        yield frames.least_side(only=special, b=section.b, h=section.h)
        for along, at in enumerate((Text("along x"), Text("along y"))):
            yield slenderness.second_order(
                at=at,
                case=self.basis.combinations.names,
                delta_s=np.where(
                    self.basis.combinations.seismic, demands.delta_s[:, along, None], 1
                ),
                fc=self.grade.fc,
                b=self.width[0, along],
                h=self.depth[0, along],
                klu=demands.klu[:, along, None],
                Pu=demands.Pu,
                M1=demands.M1[along],
                M2=demands.M2[along],
            )
        yield from self._joint_trials()

    def _joint_trials(self) -> Iterator[Trial]:
        joints, rows = self.joints, self.demands.rows
        hinges = joints.framed[rows] & self.basis.special
        widths = joints.beam_widths[rows]
        confined = (widths >= 0.75 * self.width[..., None]).sum(axis=2)
        narrowest = np.where(widths > 0, widths, np.inf).min(axis=2)
        yield frames.joint_shear(
            case=_DIRECTIONS,
            only=hinges,
            code=self.code,
            T=joints.pull[rows],
            Vcol=joints.column_shear[rows],
            gamma=frames.joint_factor(confined, confined[:, ::-1]),
            fc=joints.fc[rows],
            bw=narrowest,
            bc=self.width,
            hc=self.depth,
        )
        yield frames.joint_depth(
            case=_DIRECTIONS,
            only=hinges,
            db_through=joints.bar_through[rows],
            h_beam=joints.beam_depth[rows],
            hc=self.depth,
        )
        yield frames.joint_anchorage(
            case=_DIRECTIONS,
            only=joints.hook_length[rows] > 0,
            ldh=joints.hook_length[rows],
            room=self.depth - self.grade.cover - self.section.ties_end.bar.diameter,
        )

    @cached_property
    def _design_shear(self) -> tuple[Array, Values]:
        demands, basis = self.demands, self.basis
        names, seismic = basis.combinations.names, basis.combinations.seismic
        Vu, case = demands.Vu.max(axis=2), names[demands.Vu.argmax(axis=2)]
        # 18.3.3 and 18.4.3.1: where no hinge is relied on, the earthquake is raised by Ω0.
        raised = basis.site.omega * demands.Vu[..., seismic].max(axis=2)
        if basis.special:
            Ve, label = self._hinge_shear(), np.array("Mpr", dtype=object)
            Ve, label = (
                np.where(demands.pedestal, raised, Ve),
                np.where(demands.pedestal, "Ω0·E", label),
            )
        else:
            short = basis.intermediate | (demands.lu <= 5 * self.depth)
            Ve, label = raised * short, np.array("Ω0·E", dtype=object)
        return np.maximum(Vu, Ve), np.where(Ve > Vu, label, case)

    def _hinge_shear(self) -> Array:
        """18.7.6.1.1: each end hinges, unless the beams there yield first."""
        joints, rows = self.joints, self.demands.rows
        Mpr, below = self._moments(self.column.probable).max(axis=2), joints.below[rows]
        from_head = np.where(joints.framed[rows], joints.Mpr[rows] * joints.share[rows], np.inf)
        on_frame = joints.framed[below] & (below >= 0)[:, None] & (self.demands.storeys > 0)
        from_foot = np.where(on_frame, joints.Mpr[below] * (1 - joints.share[below]), np.inf)
        head, foot = np.minimum(Mpr, from_head), np.minimum(Mpr, from_foot)
        return np.asarray(frames.hinge_shear(head, foot, self.demands.lu, 0))

    def tie_trials(self, at: Text, options: Sequence[Stirrups]) -> Iterator[Trial]:
        section, grade, code, basis = self.section, self.grade, self.code, self.basis
        s = per_candidate(option.spacing for option in options)
        dh = per_candidate(option.bar.diameter for option in options)
        legs = np.concatenate(
            [per_candidate(o.legs_h for o in options), per_candidate(o.legs_b for o in options)], -1
        )
        Av = legs * per_candidate(option.bar.area for option in options)
        db, side, Ag = section.bar.diameter, min(section.b, section.h), self.shape.Ag
        hinge = at is ENDS and basis.special

        Vu, case = self._design_shear
        d, Nu = self.depth - self.shape.inset, self.demands.Pu.min(axis=1, keepdims=True)
        # 18.7.6.2.1: under little axial load, a hinge leaves the concrete no shear strength.
        ka = shear.axial_factor(Nu, Ag) * ~(hinge & (Nu < Ag * grade.fc / 20))
        Vc = shear.concrete_shear(code.kv, grade.fc, self.width, d, ka)
        sheared = shear.needs_stirrups(code, Vu, Vc)
        yield shear.shear(
            at=at,
            case=case,
            code=code,
            Vu=Vu,
            fc=grade.fc,
            fyt=grade.fyt,
            bw=self.width,
            d=d,
            Av=Av,
            s=s,
            ka=ka,
        )
        yield shear.least_stirrups(
            at=at, only=sheared, fc=grade.fc, fyt=grade.fyt, bw=self.width, s=s, Av=Av
        )
        yield shear.stirrup_spacing(
            at=at, only=sheared, code=code, Vu=Vu, Vc=Vc, fc=grade.fc, bw=self.width, d=d, s=s
        )
        yield spacing.tie_spacing(at=at, s=s, db=db, dh=dh, side=side)
        yield spacing.tie_size(at=at, db=db, dh=dh)

        Pu = self.seismic_loads.max(axis=1, keepdims=True)
        heavy = hinge & frames.is_heavily_loaded(Pu, Ag, grade.fc)
        yield spacing.bars_held(
            at=at, bars=self.face_bars, clear=self.pitch - db, legs=legs, every_bar=heavy
        )
        yield spacing.legs_anchored(at=at, bars=self.face_bars, legs=legs)
        if hinge:
            hx = spacing.held_pitch(self.face_bars, self.pitch, legs).max(axis=-1, keepdims=True)
            core = self.width - 2 * grade.cover
            yield frames.held_bar_spacing(at=at, hx=hx, heavily_loaded=heavy)
            yield frames.special_column_hoops(at=at, s=s, side=side, db=db, hx=hx)
            yield frames.confinement(
                at=at,
                Ash=Av,
                s=s,
                bc=core,
                fc=grade.fc,
                fyt=grade.fyt,
                Ag=Ag,
                Ach=core.prod(),
                Pu=Pu,
                nl=2 * legs.sum(axis=-1, keepdims=True) - 4,
            )
        elif basis.special:
            yield frames.middle_hoops(at=at, s=s, db=db)
        elif basis.intermediate and at is ENDS:
            yield frames.intermediate_hoops(at=at, s=s, limit=side / 2, db=db, dh=dh)
