"""Checks of whole storeys and of the building."""

from collections.abc import Iterator
from typing import get_args

from domain.check import BUILDING, Check, Subject
from domain.layout.members import X, Y
from domain.model.building import RiskCategory
from domain.text import Text
from rules.analysis.building import Analysis
from rules.concrete import slenderness
from rules.design.basis import Basis
from rules.loads import seismic
from rules.trial import Topic, Trial, checks_of

_MOMENT_FRAME = Topic("moment-frame", Text("A moment frame in each direction"), "7.2.2")
_ALONG = Text("along x"), Text("along y")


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
