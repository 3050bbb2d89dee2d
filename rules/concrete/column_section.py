"""The forces in a column section at a given neutral axis (22.2).

The origin is the centre of the section, with x along b and y along h. `Mh` bends the section
over h and `Mb` over b.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from domain.bars import Bar, BarLayout, Ring
from rules.arrays import Array, Values
from rules.concrete.development import column_lap
from rules.concrete.materials import bar_stress, tensile_strain
from rules.working import formula

OVER_B, OVER_H = 0, 1
_CIRCLE_SIDES = 64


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
    layout: BarLayout | Ring
    inset: float

    @property
    def is_round(self) -> bool:
        return isinstance(self.layout, Ring)

    @property
    def Ag(self) -> float:
        return self.b * self.h * (np.pi / 4 if self.is_round else 1)

    @property
    def Ast(self) -> float:
        return self.layout.count * self.bar.area

    @property
    def pitches(self) -> tuple[float, float]:
        """Between bar centres on an h face, then on a b face."""
        b, h = self.b - 2 * self.inset, self.h - 2 * self.inset
        if isinstance(self.layout, Ring):
            return (b * math.sin(math.pi / max(self.layout.count, 2)),) * 2
        return h / (self.layout.on_h - 1), b / (self.layout.on_b - 1)

    def lap(self, fy: float, fc: float) -> float:
        return column_lap(self.bar, fy, fc, min(self.inset, min(self.pitches) / 2))

    def strut(self, over: int) -> tuple[float, float]:
        """The width and depth to buckle with. A circle gives the rectangle of its I and its r."""
        if self.is_round:
            depth = 0.25 * self.h / 0.3
            return 12 * (math.pi * self.h**4 / 64) / depth**3, depth
        return (self.b, self.h) if over == OVER_H else (self.h, self.b)

    @cached_property
    def outline(self) -> Array:
        x, y = self.b / 2, self.h / 2
        if self.is_round:
            step = 2 * np.pi / _CIRCLE_SIDES
            return _circle(_CIRCLE_SIDES, x * math.sqrt(step / math.sin(step)))
        return np.array([(-x, -y), (x, -y), (x, y), (-x, y)])

    @cached_property
    def bar_centres(self) -> Array:
        x, y = self.b / 2 - self.inset, self.h / 2 - self.inset
        if isinstance(self.layout, Ring):
            return _circle(self.layout.count, x)
        xs, ys = np.linspace(-x, x, self.layout.on_b), np.linspace(-y, y, self.layout.on_h)[1:-1]
        return np.array(
            [(at, side) for side in (-y, y) for at in xs]
            + [(side, at) for side in (-x, x) for at in ys]
        )


def _circle(count: int, radius: float) -> Array:
    """Anticlockwise from the top."""
    angles = np.linspace(0, 2 * np.pi, count, endpoint=False)
    return np.asarray(radius * np.stack([-np.sin(angles), np.cos(angles)], axis=1))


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
