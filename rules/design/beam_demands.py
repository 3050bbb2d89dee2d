"""What the analysis asks of the beams of one type. Each array has one row a beam."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from domain.check import Subject
from domain.layout.members import Beam, X
from domain.text import Text
from rules.analysis.building import Analysis
from rules.analysis.diagrams import Diagrams
from rules.analysis.frame import RX, RY
from rules.arrays import Array, Mask, Values, per_member
from rules.design.basis import Basis
from rules.design.flanges import Flange, flange_of
from rules.loads.cases import DEAD, factors_of, live_patterns, seismic_gravity
from rules.loads.seismic import REBOUND

SUPPORT, MIDSPAN = Text("support"), Text("midspan")


class Peak(NamedTuple):
    value: Array
    case: Values


@dataclass(frozen=True)
class Zone:
    """The outer quarters of the clear span, or its middle half. A cantilever is all support."""

    name: Text
    exists: Mask
    hogging: Peak
    sagging: Peak
    shear: Peak
    torque: Peak
    pull: Array
    sideways: Array
    gravity_shear: Array
    """Of a simply supported span, under the gravity load that goes with the earthquake."""


@dataclass(frozen=True)
class BeamDemands:
    members: list[Subject]
    support: Zone
    midspan: Zone
    ln: Array
    cantilever: Mask
    frame: Mask
    simple: Mask
    """Has an end that is neither continuous nor framed into a column."""
    end_hogging: Array
    girder_width: Array
    """These two are at such an end."""
    under_walls: Mask
    column_depth: Array
    column_width: Array
    """These two have a value for each end, which is infinite where no column is."""
    tied_load: Array
    """The heavier of the two column loads that a ground beam ties, or nil."""
    thrust: Array
    unbraced: Mask
    """Above the ground, with no slab beside it."""
    flanges: list[Flange]
    service: dict[str, Array]
    """The moments and integrals that `deflection.immediate_sags` takes."""


def beam_demands(
    basis: Basis, analysis: Analysis, diagrams: Diagrams, beams: Sequence[Beam]
) -> BeamDemands:
    layout, sizes = basis.layout, analysis.sizes
    rows = [analysis.mesh.beam_row[beam] for beam in beams]
    x = diagrams.x[rows]
    ln = x[:, -1:]
    cantilever = per_member(beam.is_cantilever for beam in beams) > 0
    from_face = np.minimum(x, ln - x)
    near, far = (
        (from_face <= ln / 4 + 1e-6) | cantilever,
        (from_face >= ln / 4 - 1e-6) & ~cantilever,
    )

    names, factors = basis.combinations.names, basis.combinations.factors
    moment, shear, torque, axial = (
        effect[rows] @ factors
        for effect in (diagrams.moment, diagrams.shear, diagrams.torque, diagrams.axial)
    )
    if basis.site.category in "DEF":
        upward = -REBOUND * cantilever[..., None] * diagrams.moment[rows][..., [DEAD]]
        moment, names = np.dstack([moment, upward]), np.append(names, f"−{REBOUND}D")
    gravity = factors_of(seismic_gravity(basis.site))
    M, V = diagrams.moment[rows] @ gravity, diagrams.shear[rows] @ gravity
    simple_shear = np.abs(V - (M[:, -1:] - M[:, :1]) / ln)

    def zone(name: Text, inside: Mask) -> Zone:
        def peak(effect: Array) -> Peak:
            by_combination = (effect * inside[:, :, None]).max(axis=1)
            governing = by_combination.argmax(axis=1, keepdims=True)
            return Peak(by_combination.max(axis=1, keepdims=True, initial=0), names[governing])

        return Zone(
            name,
            inside.max(axis=1, keepdims=True),
            peak(-moment),
            peak(moment),
            peak(np.abs(shear)),
            peak(np.abs(torque)),
            peak(axial).value,
            peak(np.abs(diagrams.sideways[rows] @ factors)).value,
            (simple_shear * inside).max(axis=1, keepdims=True),
        )

    columns = np.full((len(beams), 2, 2), np.inf)
    for row, beam in enumerate(beams):
        for end in (0, 1):
            if beam.supports[end] == "column":
                size = sizes.column_sides(layout.column_under[beam.ends[end]].type)
                columns[row, end] = size[beam.axis.along], size[1 - beam.axis.along]

    simple = np.array([[_is_simple(basis, beam, end) for end in (0, 1)] for beam in beams])
    widths = np.array(
        [[sizes.support_width(layout, beam, end) for end in (0, 1)] for beam in beams]
    )
    return BeamDemands(
        members=[Subject(beam.id, "beam", beam.type) for beam in beams],
        support=zone(SUPPORT, near),
        midspan=zone(MIDSPAN, far),
        ln=ln,
        cantilever=cantilever,
        frame=per_member(beam.is_frame for beam in beams) > 0,
        simple=simple.max(axis=1, keepdims=True),
        end_hogging=(-moment[:, [0, -1]] * simple[..., None]).max(axis=(1, 2), initial=0)[:, None],
        girder_width=np.where(simple, widths, np.inf).min(axis=1, keepdims=True),
        under_walls=per_member(beam in basis.paths.under_walls for beam in beams) > 0,
        column_depth=columns[..., 0],
        column_width=columns[..., 1],
        tied_load=per_member(_tied_load(basis, analysis, beam) for beam in beams),
        thrust=(-axial).max(axis=(1, 2))[:, None],
        unbraced=per_member(bool(b.floor) and not layout.panels_beside[b] for b in beams) > 0,
        flanges=[flange_of(layout, sizes, beam) for beam in beams],
        service=_service(analysis, beams, x, diagrams.moment[rows]),
    )


def _is_simple(basis: Basis, beam: Beam, end: int) -> bool:
    return beam.supports[end] == "beam" and not basis.layout.continuation(beam, end)


def _tied_load(basis: Basis, analysis: Analysis, beam: Beam) -> float:
    if not beam.is_tie:
        return 0
    pedestals = [analysis.mesh.column_row[basis.layout.column_under[end]] for end in beam.ends]
    gravity = basis.combinations.factors[:, ~basis.combinations.seismic]
    return float((analysis.solution.end_forces[pedestals, 0] @ gravity).max())


def _service(
    analysis: Analysis, beams: Sequence[Beam], x: Array, moment: Array
) -> dict[str, Array]:
    """Sag by a unit load at midspan, or at the tip of a cantilever."""
    ln = x[:, -1:]
    unit_moment = np.minimum(x, ln - x) / 2
    turn = np.zeros((len(beams), moment.shape[2]))
    for row, beam in enumerate(beams):
        if beam.is_cantilever:
            outward = 1 if beam.supports[1] == "free" else -1
            unit_moment[row] = x[row] - ln[row] if outward == 1 else -x[row]
            root = analysis.solution.displacements[analysis.mesh.index[beam.ends[outward == -1]]]
            downhill = root[RY] if beam.axis.along == X else -root[RX]
            turn[row] = outward * downhill * beam.axis.length
    K = np.asarray(np.trapezoid(moment * unit_moment[:, :, None], x[:, :, None], axis=1))

    patterns = live_patterns()
    dead = moment[:, :, DEAD]
    loaded = dead[:, :, None] + moment @ patterns
    return {
        "Md_span": dead.max(axis=1, keepdims=True),
        "Ma_span": loaded.max(axis=(1, 2))[:, None],
        "Md_support": (-dead).max(axis=1, keepdims=True),
        "Ma_support": (-loaded).max(axis=(1, 2))[:, None],
        "K_dead": K[:, DEAD, None],
        "K_live": (K @ patterns).max(axis=1, keepdims=True),
        "turn_dead": turn[:, DEAD, None],
        "turn_live": (turn @ patterns).max(axis=1, keepdims=True),
    }
