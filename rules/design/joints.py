"""What the designed beams do to the joint at the top of each column.

Arrays have a row for each column of the layout and a column for each direction.
"""

from dataclasses import dataclass

import numpy as np

from domain.layout.members import Beam, Column
from domain.sections import BeamSection, SlabSection
from rules.arrays import Array, Indices, Mask, per_member
from rules.concrete import development, frames
from rules.concrete.bending import Steel, bend, cage_of
from rules.design.basis import Basis, by_type
from rules.design.beam_demands import BeamDemands
from rules.design.flanges import Flange
from rules.sizes import Sizes


@dataclass(frozen=True)
class Joints:
    above: Indices
    below: Indices
    """The row of the next column each way, or -1."""
    framed: Mask
    fc: Array
    """The weakest of the column's and the beams', since a joint is cast with its floor."""
    Mn: Array
    Mpr: Array
    pull: Array
    """These three are summed over both sides, for the worse direction of sway."""
    beam_widths: Array
    """With a last axis for the two sides; nil where there is no beam."""
    beam_depth: Array
    bar_through: Array
    hook_length: Array
    """For beams that end here."""
    share: Array
    """The part of the beams' moment that the column below takes, by stiffness."""
    column_shear: Array
    """The lesser of the two columns' shears when the beams hinge; nil with no column above."""


def joints_of(
    basis: Basis,
    sizes: Sizes,
    demands: dict[str, BeamDemands],
    beams: dict[str, BeamSection],
    slabs: dict[str, SlabSection],
) -> Joints:
    layout, rows = basis.layout, basis.paths.mesh.column_row
    shape = len(layout.columns), 2, 2
    # (what, hogging or sagging, column, direction, side)
    actions = np.zeros((3, 2, *shape))
    width, depth, diameter, hook = np.zeros((4, *shape))
    framed = np.zeros(shape[:2], bool)
    fc = per_member(_weakest_concrete(basis, column) for column in layout.columns)
    for name, members in by_type(layout.beams).items():
        section = beams[name]
        strengths = _end_strengths(basis, section, members, demands[name].flanges, slabs)
        db = max(layer.bar.diameter for bars in section.faces[:2] for layer in bars.layers)
        for beam, strength in zip(members, strengths, strict=True):
            for end in (0, 1):
                if beam.supports[end] == "column":
                    column = layout.column_under[beam.ends[end]]
                    at = rows[column], beam.axis.along, end
                    actions[:, :, *at] = strength * (1, not beam.is_cantilever)
                    width[at], depth[at], diameter[at] = section.b, section.h, db
                    hook[at] = _hook_length(basis, beam, section.grade.fy, fc[at[0], 0], db)
                    framed[at[:2]] |= beam.is_frame

    hogging, sagging = actions[:, 0], actions[:, 1, ..., ::-1]
    Mn, Mpr, pull = (hogging + sagging).max(axis=-1)
    through = (width > 0).all(axis=-1)
    above, below = (
        np.array(
            [rows[c] if (c := beside.get(column.ends[end])) else -1 for column in layout.columns]
        )
        for beside, end in ((layout.column_over, 1), (layout.column_under, 0))
    )
    stiffness = np.array([_stiffness(sizes, column) for column in layout.columns])
    share = stiffness / (stiffness + stiffness[above] * (above >= 0)[:, None])
    half = np.array([[(column.top - column.bottom) / 2] for column in layout.columns])
    return Joints(
        above,
        below,
        framed,
        fc,
        Mn,
        Mpr,
        pull,
        width,
        depth.max(axis=-1),
        bar_through=diameter.max(axis=-1) * through,
        hook_length=hook.max(axis=-1) * ~through,
        share=share,
        column_shear=Mpr * np.minimum(share / half, (1 - share) / half[above]),
    )


def _weakest_concrete(basis: Basis, column: Column) -> float:
    beams = basis.layout.beams_at.get(column.ends[1], ())
    grades = basis.grades.columns[column.type], *(basis.grades.beams[b.type] for b in beams)
    return min(grade.fc for grade in grades)


def _stiffness(sizes: Sizes, column: Column) -> tuple[float, float]:
    b, h = sizes.column_sides(column.type)
    length = column.top - column.bottom
    return h * b**3 / length, b * h**3 / length


def _hook_length(basis: Basis, beam: Beam, fy: float, fc: float, db: float) -> float:
    if basis.special and beam.is_frame:
        return float(frames.hook_in_joint(fy, fc, db))
    return float(
        development.hooked_length(basis.code.k_hook, fy, fc, db, development.WELL_COVERED_HOOK)
    )


def _end_strengths(
    basis: Basis,
    section: BeamSection,
    beams: list[Beam],
    flanges: list[Flange],
    slabs: dict[str, SlabSection],
) -> list[Array]:
    """For each beam: Mn, Mpr and the bars' pull, each in hogging and in sagging."""
    cage, grade = cage_of(section), section.grade
    hogging = cage.steel(section.top_support, section.bottom_support)
    sagging = cage.steel(section.bottom_support, section.top_support)
    probable_fy = frames.OVERSTRENGTH * grade.fy
    pull = [probable_fy * bars.area for bars in section.faces[:2]]

    def strengths(along: int, flange: Flange) -> Array:
        # 18.7.3.2: the slab's bars within the flange pull with the beam's top bars.
        per_mm = max((_slab_force(slabs[name], along) for name in flange.slab_types), default=0)
        slab = Steel(section.h - flange.hf / 2, per_mm * flange.overhang / grade.fy, 10)
        overhang = np.array([0, flange.overhang])
        Mn, Mpr = (
            bend(basis.code, grade.fc, fy, section.b, [top, sagging], overhang, flange.hf).Mn
            for fy, top in ((grade.fy, [*hogging, slab]), (probable_fy, hogging))
        )
        return np.array([Mn, Mpr, pull])

    keys = [(beam.axis.along, flange) for beam, flange in zip(beams, flanges, strict=True)]
    solved = {key: strengths(*key) for key in set(keys)}
    return [solved[key] for key in keys]


def _slab_force(slab: SlabSection, along: int) -> float:
    meshes = (slab.top_y, slab.bottom_y) if along else (slab.top_x, slab.bottom_x)
    return sum(mesh.area_per_m for mesh in meshes) / 1000 * slab.grade.fy
