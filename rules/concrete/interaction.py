"""The strength of a column under axial load and moments about both axes (22.2 and 22.4).

The origin is the centre of the section, with x along b and y along h. `Mh` bends the section
over h and `Mb` over b. Sections are symmetrical, so one quadrant serves for all four.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from domain.bars import Bar, BarLayout
from rules.arrays import Array, Values
from rules.concrete.editions import ConcreteCode
from rules.concrete.materials import (
    CRUSHING_STRAIN,
    TENSION_CONTROLLED_STRAIN,
    Es,
    bar_stress,
    bending_phi,
    block_factor,
    tensile_strain,
)
from rules.working import formula

OVER_B, OVER_H = 0, 1
_ANGLES = 19
_DEPTHS = np.concatenate([np.linspace(1e-6, 1, 65), np.geomspace(1.03, 8, 20)])
"""Neutral axis depths, as parts of the depth to the farthest bar."""


@formula("Po", "kN")
def squash_load(fc: Values, fy: Values, Ag: Values, Ast: Values) -> Values:
    """22.4.2.2."""
    return 0.85 * fc * (Ag - Ast) + fy * Ast


@formula("φ·Pn,max", "kN")
def most_axial_load(phi: float, Po: Values) -> Values:
    """Table 22.4.2.1, for ties."""
    return phi * 0.80 * Po


class Forces(NamedTuple):
    P: Array
    Mb: Array
    Mh: Array
    eps_t: Array


@dataclass(frozen=True)
class ColumnShape:
    """`inset` is from a face to the centre of the bars."""

    b: float
    h: float
    bar: Bar
    layout: BarLayout
    inset: float

    @property
    def Ag(self) -> float:
        return self.b * self.h

    @property
    def Ast(self) -> float:
        return self.layout.count * self.bar.area

    @cached_property
    def outline(self) -> Array:
        x, y = self.b / 2, self.h / 2
        return np.array([(-x, -y), (x, -y), (x, y), (-x, y)])

    @cached_property
    def bar_centres(self) -> Array:
        x, y = self.b / 2 - self.inset, self.h / 2 - self.inset
        xs, ys = np.linspace(-x, x, self.layout.on_b), np.linspace(-y, y, self.layout.on_h)[1:-1]
        return np.array(
            [(at, side) for side in (-y, y) for at in xs]
            + [(side, at) for side in (-x, x) for at in ys]
        )


def nominal_forces(
    shape: ColumnShape, fc: float, fy: float, beta1: float, angles: Array, fractions: Array
) -> Forces:
    """(angle, depth): the neutral axis lies at `angles` to the b side, at `fractions` of dt."""
    toward = np.stack([np.sin(angles), np.cos(angles)], axis=1)
    along = np.stack([np.cos(angles), -np.sin(angles)], axis=1)
    u, v = along @ shape.outline.T, toward @ shape.outline.T
    top = v.max(axis=1, keepdims=True)
    depths = top - toward @ shape.bar_centres.T
    dt = depths.max(axis=1, keepdims=True)
    c = dt * fractions
    a = beta1 * c

    area, about_v, about_u = _part_above(u, v, top - a)
    stresses = bar_stress(depths[:, None], shape.bar.diameter, c[..., None], a[..., None], fc, fy)
    bars = shape.bar.area * stresses
    block = about_v[..., None] * along[:, None] + about_u[..., None] * toward[:, None]
    moments = 0.85 * fc * block + bars @ shape.bar_centres
    P = 0.85 * fc * area + bars.sum(axis=2)
    return Forces(P, moments[..., 0], moments[..., 1], tensile_strain(dt, c))


def _part_above(u: Array, v: Array, level: Array) -> tuple[Array, Array, Array]:
    """Area, ∫u and ∫v of a polygon above a level, by Green's theorem along its edges."""
    u0, v0 = u[:, None], v[:, None]
    du, dv = np.roll(u0, -1, axis=2) - u0, np.roll(v0, -1, axis=2) - v0
    slope = np.divide(du, dv, out=np.zeros_like(du), where=np.abs(dv) > 1e-9)
    va, vb = np.maximum(v0, level[..., None]), np.maximum(v0 + dv, level[..., None])
    ua, ub = u0 + slope * (va - v0), u0 + slope * (vb - v0)
    rise = vb - va
    return (
        (rise * (ua + ub)).sum(axis=2) / 2,
        (rise * (ua**2 + ua * ub + ub**2)).sum(axis=2) / 6,
        (rise * (ua * (2 * va + vb) + ub * (va + 2 * vb))).sum(axis=2) / 6,
    )


@dataclass(frozen=True)
class Surface:
    """Curves of (P, Mb, Mh), one for each neutral-axis angle from over h to over b."""

    P: Array
    Mb: Array
    Mh: Array

    def contour(self, P: Values) -> tuple[Array, Array]:
        """Mb and Mh at an axial load, with the angle as a last axis. Nil beyond the curves."""
        Mb, Mh = (
            np.stack([np.interp(P, *curve, 0, 0) for curve in zip(self.P, M, strict=True)], -1)
            for M in (self.Mb, self.Mh)
        )
        return Mb, Mh

    def uniaxial(self, P: Values, over: int) -> Values:
        curve = (self.P[0], self.Mh[0]) if over == OVER_H else (self.P[-1], self.Mb[-1])
        return np.interp(P, *curve, 0, 0)

    def toward(self, P: Values, Mb: Values, Mh: Values) -> Values:
        """The moment strength at P in the direction of the load, not of the neutral axis."""
        angle = np.arctan2(np.abs(Mb), np.abs(Mh))[..., None]
        on_b, on_h = self.contour(P)
        beside = on_b * np.cos(angle) - on_h * np.sin(angle)
        reach = on_b * np.sin(angle) + on_h * np.cos(angle)
        after = np.clip((beside < 0).sum(axis=-1, keepdims=True), 1, beside.shape[-1] - 1)
        (left, near), (right, far) = (
            [np.take_along_axis(values, index, -1)[..., 0] for values in (beside, reach)]
            for index in (after - 1, after)
        )
        share = np.divide(left, left - right, out=np.zeros_like(left), where=left != right)
        return near + np.clip(share, 0, 1) * (far - near)


@dataclass(frozen=True)
class Interaction:
    code: ConcreteCode
    shape: ColumnShape
    fc: float
    fy: float

    @cached_property
    def _forces(self) -> Forces:
        # Even steps in a square section; crowded toward the weak axis in an oblong one.
        even = np.linspace(0, np.pi / 2, _ANGLES)
        return self._at(np.arctan2(self.shape.h * np.sin(even), self.shape.b * np.cos(even)))

    @cached_property
    def nominal(self) -> Surface:
        return _surface(self._forces, 1)

    @cached_property
    def design(self) -> Surface:
        return _surface(self._forces, bending_phi(self.code, self._forces.eps_t, self.fy))

    @cached_property
    def probable(self) -> Surface:
        """With the bars at 1.25·fy, about the two main axes only."""
        return _surface(self._at(np.array([0, np.pi / 2]), 1.25), 1)

    def _at(self, angles: Array, overstrength: float = 1) -> Forces:
        fy = self.fy * overstrength
        kinks = CRUSHING_STRAIN / (CRUSHING_STRAIN + np.array([fy / Es, TENSION_CONTROLLED_STRAIN]))
        fractions = np.union1d(_DEPTHS, kinks)
        beta1 = block_factor(self.code, self.fc)
        return nominal_forces(self.shape, self.fc, fy, beta1, angles, fractions)


def _surface(forces: Forces, phi: Values) -> Surface:
    # Where φ falls faster than Pn rises, the curve is held level so that it stays a function.
    return Surface(np.maximum.accumulate(phi * forces.P, axis=1), phi * forces.Mb, phi * forces.Mh)


@lru_cache(maxsize=512)
def interaction(code: ConcreteCode, shape: ColumnShape, fc: float, fy: float) -> Interaction:
    return Interaction(code, shape, fc, fy)
