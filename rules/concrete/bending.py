"""The nominal moment of a beam or slab section, by strain compatibility (22.2)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from domain.bars import BarLayers
from domain.sections import BeamSection
from rules.arrays import Array, Values
from rules.concrete.editions import ConcreteCode
from rules.concrete.materials import bar_stress, block_factor

LAYER_GAP = 25.0


class Steel(NamedTuple):
    """A layer of bars, `depth` below the compressed face."""

    depth: float
    area: float
    diameter: float


@dataclass(frozen=True)
class Cage:
    """Where the main bars of a beam lie: inside the stirrup, in layers."""

    b: float
    h: float
    cover: float
    stirrup: float
    layer_gap: float = LAYER_GAP

    def insets(self, bars: BarLayers) -> list[float]:
        """The centre of each layer, from its own face."""
        centres, edge = [], self.cover + self.stirrup
        for layer in bars.layers:
            centres.append(edge + layer.bar.diameter / 2)
            edge += layer.bar.diameter + self.layer_gap
        return centres

    def d(self, tension: BarLayers) -> float:
        layers = zip(tension.layers, self.insets(tension), strict=True)
        return max(self.h - sum(layer.area * inset for layer, inset in layers) / tension.area, 1)

    def steel(self, tension: BarLayers, compression: BarLayers | None = None) -> list[Steel]:
        return [
            Steel(self.h - inset if face == 0 else inset, layer.area, layer.bar.diameter)
            for face, bars in enumerate((tension, compression))
            if bars
            for layer, inset in zip(bars.layers, self.insets(bars), strict=True)
        ]

    @property
    def core(self) -> tuple[float, float]:
        """The width and depth of the stirrup's centre line."""
        inset = 2 * self.cover + self.stirrup
        return max(self.b - inset, 1), max(self.h - inset, 1)

    def clear_spacing(self, count: int, diameter: float) -> float:
        """Between the bars of one layer. A lone bar has the whole width."""
        return (self.b - 2 * (self.cover + self.stirrup) - count * diameter) / max(count - 1, 1)


def cage_of(section: BeamSection) -> Cage:
    stirrup = max(section.stirrups_support.bar.diameter, section.stirrups_midspan.bar.diameter)
    return Cage(section.b, section.h, section.grade.cover, stirrup)


@dataclass(frozen=True)
class Bending:
    """One value a section."""

    c: Array
    dt: Array
    Mn: Array


def bend(
    code: ConcreteCode,
    fc: float,
    fy: float,
    b: Values,
    sections: Sequence[Sequence[Steel]],
    overhang: Values = 0.0,
    hf: Values = 0.0,
) -> Bending:
    """Solve several sections at once. A flange adds `overhang` to `b` for a depth `hf`."""
    most = max(len(layers) for layers in sections)
    padded = [[*layers, *[Steel(0, 0, 1)] * (most - len(layers))] for layers in sections]
    depth, area, diameter = np.array(padded, float).transpose(2, 0, 1)[:, :, None, :]
    b, overhang, hf = (np.reshape(value, (-1, 1)) for value in (b, overhang, hf))
    beta1 = block_factor(code, fc)

    def forces(c: Array) -> tuple[Array, Array, Array]:
        a = beta1 * c
        bars = area * bar_stress(depth, diameter, c[..., None], a[..., None], fc, fy)
        return 0.85 * fc * b * a, 0.85 * fc * overhang * np.minimum(a, hf), bars

    def axial(c: Array) -> Array:
        web, flange, bars = forces(c)
        return np.asarray(web + flange + bars.sum(axis=2))

    dt = depth.max(axis=2)
    c = _root(axial, np.maximum(dt, 1))
    web, flange, bars = forces(c)
    a = beta1 * c
    Mn = -(web * a / 2 + flange * np.minimum(a, hf) / 2 + (bars * depth).sum(axis=2))
    return Bending(c[:, 0], dt[:, 0], Mn[:, 0])


def _root(rising: Callable[[Array], Array], highest: Array) -> Array:
    """Where each row crosses zero. Narrowing a grid takes far fewer array calls than bisection."""
    divisions, rounds = 24, 3
    rows, steps = np.arange(len(highest))[:, None], np.linspace(0, 1, divisions + 1)
    low, high = highest * 1e-9, highest
    for _ in range(rounds):
        grid = low + (high - low) * steps
        values = rising(grid)
        above = np.clip((values < 0).sum(axis=1, keepdims=True), 1, divisions)
        low, high = grid[rows, above - 1], grid[rows, above]
    short, over = values[rows, above - 1], values[rows, above]
    return np.asarray(low + (high - low) * np.clip(short / np.minimum(short - over, -1e-9), 0, 1))
