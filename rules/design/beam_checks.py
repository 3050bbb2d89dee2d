"""The rules that one beam section must meet, over all the beams of its type."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from domain.bars import Bar, BarLayers, Stirrups
from domain.check import Check
from domain.sections import BeamSection
from domain.text import Text
from rules.arrays import Array, Values, per_candidate
from rules.concrete import deflection, flexure, frames, shear, spacing
from rules.concrete.bending import Bending, Cage, bend
from rules.design.basis import Basis
from rules.design.beam_demands import BeamDemands, Zone
from rules.loads import seismic
from rules.trial import Topic, Trial, checks_of

TOP_SUPPORT, BOTTOM_SUPPORT, TOP_MIDSPAN, BOTTOM_MIDSPAN = FACES = range(4)
DEEP_WEB = 900
HINGE = "Mpr + (1.2 + 0.2SDS)D + L"

_FACE_NAMES = (
    Text("support, top"),
    Text("support, bottom"),
    Text("midspan, top"),
    Text("midspan, bottom"),
)
_AS_A_COLUMN = Topic("beam-thrust", Text("Beam under high axial load"), "9.5.2.2")
_SIDEWAYS = Topic("sideways", Text("Sideways bending and stability"), "9.2.3")
_DEEP_BEAM = Topic("deep-beam", Text("Deep beam"), "9.9")


class Torsion(NamedTuple):
    """Nil where the torque may be neglected."""

    Tu: Array
    At_s: Array
    Al: Array
    """The part of the longitudinal steel that the side bars leave to the top and bottom."""


def bar_counts(bars: BarLayers) -> Counter[Bar]:
    counts: Counter[Bar] = Counter()
    for layer in bars.layers:
        counts[layer.bar] += layer.count
    return counts


def continuous_bars(support: BarLayers, midspan: BarLayers) -> Counter[Bar]:
    """The bars that both zones have, which run the whole span."""
    return bar_counts(support) & bar_counts(midspan)


def _area(counts: Counter[Bar]) -> float:
    return sum(bar.area * count for bar, count in counts.items())


def cage_of(section: BeamSection) -> Cage:
    stirrup = max(section.stirrups_support.bar.diameter, section.stirrups_midspan.bar.diameter)
    return Cage(section.b, section.h, section.grade.cover, stirrup)


class BeamReview:
    def __init__(self, basis: Basis, demands: BeamDemands, section: BeamSection) -> None:
        self.basis, self.demands, self.section = basis, demands, section
        self.code, self.grade, self.cage = basis.code, section.grade, cage_of(section)
        self.special = demands.frame & basis.special
        self.ductile = demands.frame & (basis.special or basis.intermediate)
        self.d = [self.cage.d(bars) for bars in section.faces]
        self.core = [
            side - 2 * self.grade.cover - self.cage.stirrup for side in (section.b, section.h)
        ]
        self.through = [continuous_bars(*section.faces[face::2]) for face in (0, 1)]

    def checks(self) -> list[Check]:
        section, demands = self.section, self.demands
        trials = [
            *(trial for face in FACES for trial in self.face_trials(face)),
            *self.section_trials(),
            *self.stirrup_trials(demands.support, [section.stirrups_support]),
            *self.stirrup_trials(demands.midspan, [section.stirrups_midspan]),
        ]
        checks = checks_of(trials, demands.members, self.code)
        if self.basis.site.category in "CDEF":
            checks += self.tie_trial().checks(demands.members, self.basis.seismic_code)
        return checks + list(self._beyond_the_rules())

    @cached_property
    def _strength(self) -> Bending:
        flanges = self.demands.flanges
        overhang = min(flange.overhang * flange.unbroken for flange in flanges)
        return self._bend(self.grade.fy, overhang, min(flange.hf for flange in flanges))

    @cached_property
    def _hinge_moments(self) -> tuple[float, float]:
        """The most that the two ends can take: Mpr in a special frame, Mn otherwise."""
        flanges = self.demands.flanges
        fy = self.grade.fy * (frames.OVERSTRENGTH if self.basis.special else 1)
        Mn = self._bend(fy, max(f.overhang for f in flanges), max(f.hf for f in flanges)).Mn
        return Mn[TOP_SUPPORT], Mn[BOTTOM_SUPPORT]

    def _bend(self, fy: float, overhang: float, hf: float) -> Bending:
        faces = self.section.faces
        steel = [self.cage.steel(faces[face], faces[face ^ 1]) for face in FACES]
        in_compression = np.array([0, overhang] * 2)
        return bend(self.code, self.grade.fc, fy, self.section.b, steel, in_compression, hf)

    def torsion(self, zone: Zone) -> Torsion:
        b, h, phi = self.section.b, self.section.h, self.code.phi_shear
        fc, fy, fyt = self.grade.fc, self.grade.fy, min(self.grade.fyt, shear.HIGHEST_FYT)
        counts = zone.torque.value > shear.threshold_torque(phi, fc, b * h, 2 * (b + h))
        Tu, (x, y) = zone.torque.value * counts, self.core
        At_s = shear.torsion_stirrups(Tu, phi, x * y, fyt)
        limited = min(fy, shear.HIGHEST_FYT)
        Al = counts * np.maximum(
            shear.torsion_bars(At_s, 2 * (x + y), fyt, limited),
            shear.least_torsion_bars(fc, limited, fyt, b * h, At_s, b, 2 * (x + y)),
        )
        side = self.section.side_bars.area if self.section.side_bars else 0
        return Torsion(Tu, At_s, Al - np.minimum(side, Al * y / (x + y)))

    def face_trials(self, face: int) -> Iterator[Trial]:
        """The rules that turn on the bars of one face in one zone."""
        demands, section, grade = self.demands, self.section, self.grade
        zone = demands.support if face < TOP_MIDSPAN else demands.midspan
        Mu = zone.sagging if face % 2 else zone.hogging
        bars, d, at, exists = section.faces[face], self.d[face], _FACE_NAMES[face], zone.exists
        c, dt, Mn = self._strength.c[face], self._strength.dt[face], self._strength.Mn
        stressed = exists & (Mu.value > 0)

        yield flexure.flexure(
            at=at,
            case=Mu.case,
            only=exists,
            code=self.code,
            Mu=Mu.value,
            c=c,
            dt=dt,
            Mn=Mn[face],
            fy=grade.fy,
            Nu=zone.pull,
            Al=self.torsion(zone).Al,
            z=d + self.d[face ^ 1] - section.h,
        )
        yield flexure.least_steel(
            at=at,
            only=stressed | self.special,
            code=self.code,
            As=bars.area,
            Mu=Mu.value,
            fc=grade.fc,
            fy=grade.fy,
            bw=section.b,
            d=d,
            always=self.special,
        )
        yield flexure.ductility(at=at, only=stressed, c=c, dt=dt)
        diameters = np.array([[layer.bar.diameter for layer in bars.layers]])
        clear = [self.cage.clear_spacing(g.count, g.bar.diameter) for g in bars.layers]
        yield spacing.bar_fit(at=at, only=exists, db=diameters, clear=np.array([clear]))
        yield spacing.crack_control(
            at=at,
            only=stressed,
            s=clear[0] + diameters[0, 0],
            fy=grade.fy,
            cc=grade.cover + self.cage.stirrup,
        )
        limited = self.special | (self.basis.site.category in "DEF")  # 18.14.3.2 for the others.
        yield frames.most_beam_steel(at=at, only=limited, As=bars.area, bw=section.b, d=d)
        if face == BOTTOM_SUPPORT:
            yield frames.moment_reversal(
                only=self.ductile, hogging=Mn[TOP_SUPPORT], sagging=Mn[face], special=self.special
            )
            yield flexure.bars_into_support(
                only=~demands.cantilever,
                As_midspan=section.bottom_midspan.area,
                As_through=_area(self.through[1]),
                simple=demands.simple,
            )
        if face != TOP_SUPPORT:
            yield frames.least_moment(
                at=at,
                only=self.ductile,
                at_joint=Mn[:TOP_MIDSPAN].max(),
                here=Mn[face],
                special=self.special,
            )

    def tie_trial(self) -> Trial:
        tied = self.demands.tied_load
        return seismic.foundation_tie(
            only=(tied > 0) & (self.basis.site.category in "CDEF"),
            SDS=self.basis.site.SDS,
            Pu=tied,
            As=sum(map(_area, self.through)),
            fy=self.grade.fy,
        )

    def section_trials(self) -> Iterator[Trial]:
        """The rules that turn on the size, or on the bars as a whole."""
        demands, section, grade = self.demands, self.section, self.grade
        b, h = section.b, section.h
        yield flexure.continuous_bars(
            only=~demands.cantilever, count=min(bars.total() for bars in self.through)
        )
        yield from self._deflection_trials()
        yield from self.side_bar_trials()
        yield frames.span_to_depth(only=self.special, ln=demands.ln, d=max(self.d))
        yield frames.least_width(only=self.special, bw=b, h=h)
        yield frames.most_width(
            only=self.special, bw=b, c1=demands.column_depth, c2=demands.column_width
        )
        yield frames.tie_beam_size(only=self._seismic_tie, ln=demands.ln, side=min(b, h))
        for zone in (demands.support, demands.midspan):
            Tu, d = self.torsion(zone).Tu, self._shear_depth(zone)
            yield shear.web_crushing(
                at=zone.name,
                case=zone.torque.case,
                only=Tu > 0,
                code=self.code,
                Vu=zone.shear.value,
                Tu=Tu,
                Vc=shear.concrete_shear(self.code.kv, grade.fc, b, d, 1),
                fc=grade.fc,
                bw=b,
                d=d,
                ph=2 * sum(self.core),
                Aoh=np.prod(self.core),
            )

    def side_bar_trials(self) -> Iterator[Trial]:
        section, demands = self.section, self.demands
        pairs = section.side_bars.count // 2 if section.side_bars else 0
        top, bottom = (self.cage.insets(bars)[0] for bars in section.faces[:2])
        s = (section.h - top - bottom) / (pairs + 1)
        twisted = sum(self.torsion(zone).Tu for zone in (demands.support, demands.midspan)) > 0
        yield shear.torsion_bar_spacing(only=twisted, s=s)
        yield spacing.skin_bars(
            only=section.h > DEEP_WEB,
            s=s,
            fy=self.grade.fy,
            cc=self.grade.cover + self.cage.stirrup,
        )

    def stirrup_trials(self, zone: Zone, options: Sequence[Stirrups]) -> Iterator[Trial]:
        section, grade, code, demands = self.section, self.grade, self.code, self.demands
        s = per_candidate(option.spacing for option in options)
        legs = per_candidate(option.legs_b for option in options)
        leg = per_candidate(option.bar.area for option in options)
        at, b, d, torsion = zone.name, section.b, self._shear_depth(zone), self.torsion(zone)
        twisted, hinge = torsion.Tu > 0, zone is demands.support
        ka = shear.axial_factor(-zone.pull, b * section.h)
        Vu, case = zone.shear

        if self.ductile.any():
            Ve = frames.hinge_shear(*self._hinge_moments, demands.ln, zone.gravity_shear)
            if hinge:  # 18.6.5.2: where sway makes half the shear, the concrete is not counted.
                ka = ka * ~(self.special & (Ve >= 2 * zone.gravity_shear))
            governs = self.ductile & (Ve > Vu)
            Vu, case = np.where(governs, Ve, Vu), np.where(governs, self._hinge_case, case)
        Vc = shear.concrete_shear(code.kv, grade.fc, b, d, ka)

        yield shear.shear(
            at=at,
            case=case,
            only=zone.exists,
            code=code,
            Vu=Vu,
            fc=grade.fc,
            fyt=grade.fyt,
            bw=b,
            d=d,
            Av=legs * leg,
            s=s,
            ka=ka,
            At_s=torsion.At_s,
        )
        yield shear.least_stirrups(
            at=at,
            only=zone.exists & (twisted | shear.needs_stirrups(code, Vu, Vc)),
            fc=grade.fc,
            fyt=grade.fyt,
            bw=b,
            s=s,
            Av=np.where(twisted, 2, legs) * leg,
        )
        yield shear.stirrup_spacing(
            at=at, only=zone.exists, code=code, Vu=Vu, Vc=Vc, fc=grade.fc, bw=b, d=d, s=s
        )
        yield shear.torsion(
            at=at,
            case=zone.torque.case,
            only=twisted,
            code=code,
            Tu=torsion.Tu,
            Aoh=np.prod(self.core),
            At=leg,
            fyt=grade.fyt,
            s=s,
        )
        yield shear.torsion_stirrup_spacing(at=at, only=twisted, s=s, ph=2 * sum(self.core))
        yield frames.tie_beam_hoops(at=at, only=self._seismic_tie, s=s, side=min(b, section.h))
        if hinge:
            yield from self._hinge_trials(s, legs, per_candidate(o.bar.diameter for o in options))

    @property
    def _hinge_case(self) -> str:
        return HINGE if self.basis.special else HINGE.replace("Mpr", "Mn")

    def _hinge_trials(self, s: Values, legs: Values, dh: Values) -> Iterator[Trial]:
        at, d = self.demands.support.name, self._shear_depth(self.demands.support)
        ends = self.section.faces[:TOP_MIDSPAN]
        db = min(layer.bar.diameter for bars in ends for layer in bars.layers)
        yield frames.special_beam_hoops(at=at, only=self.special, s=s, d=d, db=db)
        yield frames.intermediate_hoops(
            at=at, only=self.ductile & ~self.special, s=s, limit=d / 4, db=db, dh=dh
        )
        outer = [bars.layers[0] for bars in ends]
        count = np.array([[layer.count for layer in outer]])
        clear = np.array([[self.cage.clear_spacing(g.count, g.bar.diameter) for g in outer]])
        pitch = clear + np.array([[layer.bar.diameter for layer in outer]])
        yield spacing.bars_held(
            at=at, only=self.special, bars=count, clear=clear, legs=legs, every_bar=False
        )
        yield frames.held_bar_spacing(
            at=at, only=self.special, hx=spacing.held_pitch(count, pitch, legs)
        )

    @property
    def _seismic_tie(self) -> Values:
        return (self.demands.tied_load > 0) & (self.basis.site.category in "DEF")

    def _shear_depth(self, zone: Zone) -> float:
        return min(self.d[:TOP_MIDSPAN] if zone is self.demands.support else self.d[TOP_MIDSPAN:])

    def _deflection_trials(self) -> Iterator[Trial]:
        demands, section = self.demands, self.section

        def at_root_or_midspan(root: Values, midspan: Values) -> Values:
            return np.where(demands.cantilever, root, midspan)

        beam: dict[str, Values] = {
            **demands.service,
            "fc": self.grade.fc,
            "b": section.b,
            "h": section.h,
            "span": demands.ln,
            "As_support": section.top_support.area,
            "d_support": self.d[TOP_SUPPORT],
            "As_span": at_root_or_midspan(section.top_support.area, section.bottom_midspan.area),
            "d_span": at_root_or_midspan(self.d[TOP_SUPPORT], self.d[BOTTOM_MIDSPAN]),
        }
        for load in ("Md", "Ma"):
            beam[f"{load}_span"] = at_root_or_midspan(beam[f"{load}_support"], beam[f"{load}_span"])
        compressed = at_root_or_midspan(section.bottom_support.area, section.top_midspan.area)
        yield deflection.live_deflection(case="L", **beam)
        yield deflection.long_term_deflection(
            case="D + L",
            rho_c=compressed / (section.b * beam["d_span"]),
            under_walls=demands.under_walls,
            **beam,
        )

    def _beyond_the_rules(self) -> Iterator[Check]:
        demands, section = self.demands, self.section
        pushed = demands.thrust >= 0.1 * self.grade.fc * section.b * section.h
        deep = (demands.ln <= 4 * section.h) & ~self.special & ~demands.cantilever
        for row, member in enumerate(demands.members):
            if pushed[row]:
                reason = Text("Its thrust is over 0.1·f'c·Ag, so it must be designed as a column.")
                yield _AS_A_COLUMN.not_checked(member, self.code, reason)
            if demands.unbraced[row]:
                reason = Text("No slab holds it sideways, and only its upright bending is checked.")
                yield _SIDEWAYS.not_checked(member, self.code, reason)
            if deep[row]:
                reason = Text("Its clear span is at most 4·h, where struts and ties govern.")
                yield _DEEP_BEAM.not_checked(member, self.code, reason)
