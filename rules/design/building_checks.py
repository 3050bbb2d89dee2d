"""Checks of whole storeys and of the building, and what is left to the engineer."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import get_args

from domain.check import BUILDING, Check, Subject
from domain.layout.members import PEDESTAL, X, Y
from domain.model.building import ASSUMED_BEARING_KPA, ASSUMED_FOUNDING_DEPTH_M, RiskCategory, Site
from domain.text import Text
from rules.analysis.building import Analysis
from rules.concrete import footings, slenderness
from rules.design.basis import Basis
from rules.loads import seismic
from rules.loads.tributary import is_regular
from rules.trial import Topic, Trial, checks_of

OUT_OF_SCOPE = (
    Text("Settlement of the soil"),
    Text("Liquefaction and slope stability"),
    Text("Shear walls and cores"),
    Text("Diaphragms, their chords and their collectors"),
    Text("Seismic joints and pounding"),
    Text("Masonry infill: its own stability, and its effect on the frame"),
    Text("Tests of materials, such as that the bars of a special frame are BjTS 420B"),
    Text("Fire resistance and floor vibration"),
)

_MOMENT_FRAME = Topic("moment-frame", Text("A moment frame in each direction"), "7.2.2")
_WIND = Topic("wind", Text("Wind and rain"), "8, 26, 27")
_POINT_LOADS = Topic("point-loads", Text("Concentrated live loads"), "4.4")
_CURTAILMENT = Topic("curtailment", Text("Places of laps and bar cut-offs"), "9.7.3, 25.5")
_WALL_FOOTING = Topic("wall-footing", Text("Foundation of a wall"), "13.3.2")
_LOAD_PATH = Topic("load-path", Text("Load from the slab"), "8.10.8")
_THROUGH_FLOOR = Topic("through-floor", Text("Column load through the floor"), "15.3")
_ALONG = Text("along x"), Text("along y")


@dataclass(frozen=True)
class _LoadCode:
    name: str


def sway_trials(basis: Basis, analysis: Analysis, along: int) -> list[Trial]:
    """Each has one row a storey."""
    storeys, at = analysis.storeys, _ALONG[along]
    way, case = slice(along, along + 1), "E" + "xy"[along]
    return [
        seismic.drift(
            at=at,
            case=f"{case} ± T{case[1]}",
            site=basis.site,
            delta_e=storeys.drift[:, way],
            theta=storeys.theta[:, way],
            hsx=storeys.heights,
        ),
        seismic.stability(
            at=at,
            case=f"D + L + Lr + {case}",
            Cd=basis.site.Cd,
            Px=storeys.service_load,
            delta_e=storeys.mean_drift[:, way],
            Vx=storeys.shears[:, way],
            hsx=storeys.heights,
        ),
        slenderness.sway(at=at, case=case, Q=storeys.Q[:, way]),
    ]


def building_checks(basis: Basis, analysis: Analysis) -> Iterator[Check]:
    layout, code = basis.layout, basis.seismic_code
    storeys = [Subject(f"L@{name}", "storey") for name in layout.floors.names[:-1]]
    for along in (X, Y):
        *of_earthquake, of_concrete = sway_trials(basis, analysis, along)
        yield from checks_of(of_earthquake, storeys, code)
        yield from of_concrete.checks(storeys, basis.code)

    for index, storey in enumerate(storeys):
        yield _moment_frame(basis, analysis, index, storey)
    yield from _seismic_checks(basis, analysis)
    yield from _left_to_the_engineer(basis)
    yield from _approximate(basis)


def _moment_frame(basis: Basis, analysis: Analysis, storey: int, subject: Subject) -> Check:
    """A column that only passes a floor, through a void, is framed at the next one."""
    layout = basis.layout
    loose = [
        column.id
        for column in layout.columns
        if column.storey == storey
        and analysis.mesh.frames_of(head := column.ends[1]) != {X, Y}
        and not (head in layout.column_over and head not in analysis.mesh.in_diaphragm)
    ]
    mend = Text(
        "No beam frames {columns} in one of the directions. They stand as cantilevers, for "
        "which R is far lower. Add beams.",
        columns=", ".join(loose[:4]) + ", …" * (len(loose) > 4),
    )
    return _MOMENT_FRAME.require(subject, basis.seismic_code, not loose, mend)


def _seismic_checks(basis: Basis, analysis: Analysis) -> Iterator[Check]:
    site, code = basis.site, basis.seismic_code
    permitted = seismic.permitted_systems(site.category)
    mend = Text(
        "{system} is not permitted in design category {category}. Use {permitted}.",
        system=site.system,
        category=site.category,
        permitted=", ".join(permitted),
    )
    yield seismic.PERMITTED_SYSTEM.require(BUILDING, code, site.system in permitted, mend)

    usual = seismic.RISK_CATEGORY[basis.building.general.use]
    order = get_args(RiskCategory)
    mend = Text("This use is in category {usual}. Remove risk_category, or raise it.", usual=usual)
    yield seismic.RISK.require(
        BUILDING, code, order.index(site.risk_category) >= order.index(usual), mend
    )

    twist = round(float(analysis.storeys.twist_ratio.max()), 2)
    if site.category in "EF":
        mend = Text(
            "The largest drift is {ratio} times the mean, over the 1.4 that this category "
            "allows. Stiffen the outer frames, or make the plan more even.",
            ratio=twist,
        )
        met = analysis.storeys.twist_ratio.max() <= seismic.EXTREMELY_IRREGULAR
        yield seismic.EXTREME_TORSION.require(BUILDING, code, bool(met), mend)

    if site.category != "A":
        reason = Text(
            "Only torsion is looked for (largest over mean drift: {ratio}). Soft or weak "
            "storeys, mass, setbacks, re-entrant corners and openings are not.",
            ratio=twist,
        )
        yield seismic.IRREGULARITY.not_checked(BUILDING, code, reason)
    small = basis.layout.floors.roof <= 2 and site.risk_category in ("I", "II")
    if site.category not in "DEF" or small:
        return
    twists = analysis.storeys.twist_ratio.max() > seismic.TORSIONALLY_IRREGULAR
    if twists or basis.layout.floors.elevations[-1] > seismic.TALLEST_FOR_STATIC_METHOD:
        reason = Text(
            "This building is torsionally irregular or over 48.8 m high, and needs a "
            "response-spectrum analysis. Its static earthquake forces are only preliminary."
        )
        yield seismic.FORBIDDEN_PROCEDURE.not_checked(BUILDING, code, reason)
    else:
        reason = Text(
            "The equivalent static method was used. It is permitted here only without an "
            "irregularity of stiffness, mass or geometry."
        )
        yield seismic.PERMITTED_PROCEDURE.not_checked(BUILDING, code, reason)


def _left_to_the_engineer(basis: Basis) -> Iterator[Check]:
    layout, loads = basis.layout, _LoadCode(basis.building.codes.loads)
    yield _WIND.not_checked(BUILDING, loads, Text("Neither is applied."))
    yield _POINT_LOADS.not_checked(BUILDING, loads, Text("Only spread live loads are applied."))
    yield footings.SLIDING.not_checked(
        BUILDING, basis.code, Text("It needs the soil's friction and passive pressure.")
    )
    yield _CURTAILMENT.not_checked(
        BUILDING,
        basis.code,
        Text(
            "Laps, hooks and extensions are measured, but their places on the drawings, and the "
            "anchorage of beams into girders, are left to the engineer."
        ),
    )
    for wall in basis.paths.walls_on_ground:
        reason = Text("It stands on no tie beam, and no footing is designed or priced for it.")
        yield _WALL_FOOTING.not_checked(Subject(wall.id, "wall"), basis.code, reason)

    reason = Text("A column stands on this beam. The overstrength combinations are not applied.")
    for column in layout.columns:
        if column.storey != PEDESTAL and column.ends[0] not in layout.column_under:
            for beam in layout.beams_at[column.ends[0]]:
                member = Subject(beam.id, "beam", beam.type)
                yield seismic.DISCONTINUOUS_COLUMN.not_checked(member, basis.seismic_code, reason)

    tied = {
        node for node, beams in layout.beams_at.items() if len({b.axis.along for b in beams}) == 2
    }
    reason = Text("It is not tied in both directions. Show that the soil restrains it.")
    for pad in layout.footings if basis.site.category in "CDEF" else ():
        if (0, pad.x, pad.y) not in tied:
            member = Subject(pad.id, "footing", pad.type)
            yield seismic.foundation_tie.not_checked(member, basis.seismic_code, reason)


def _approximate(basis: Basis) -> Iterator[Check]:
    layout, grades = basis.layout, basis.grades
    reason = Text("It carries an irregular panel, whose load reaches it by a rule of thumb.")
    for beam, beside in layout.panels_beside.items():
        if not all(is_regular(panel) for panel, _ in beside):
            yield _LOAD_PATH.not_checked(Subject(beam.id, "beam", beam.type), basis.code, reason)
    reason = Text(
        "Its concrete is over 1.4 times as strong as that of the floor it passes through."
    )
    for column in layout.columns:
        floor = (grades.beams[beam.type].fc for beam in layout.beams_at.get(column.ends[1], ()))
        if grades.columns[column.type].fc > 1.4 * min(floor, default=math.inf):
            member = Subject(column.id, "column", column.type)
            yield _THROUGH_FLOOR.not_checked(member, basis.code, reason)


def assumptions(site: Site) -> Iterator[Text]:
    """The facts of the site that the planner has not given."""
    if site.soil is None:
        yield Text("Site class SE is assumed (site.soil).")
    if site.bearing_kpa is None:
        yield Text(
            "An allowable soil pressure of {value} kPa is assumed (site.bearing_kpa).",
            value=ASSUMED_BEARING_KPA,
        )
    if site.founding_depth_m is None:
        yield Text(
            "A founding depth of {value} m is assumed (site.founding_depth_m).",
            value=ASSUMED_FOUNDING_DEPTH_M,
        )
