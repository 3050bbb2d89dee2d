"""What can stand in for a beam's bars when their diameter is not on sale."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from domain.bars import Bar, BarGroup, BarLayers
from domain.model.members import Conversion
from domain.sections import Grade
from rules.concrete.beam_cage import BeamCage, Face
from rules.concrete.bending import Cage, bend
from rules.concrete.editions import ConcreteCode
from rules.concrete.flexure import moment_strength
from rules.concrete.materials import tensile_strain
from rules.trial import Rule


@dataclass(frozen=True)
class Arrangement:
    tension: BarLayers
    compression: BarLayers | None
    d: float
    Mn: float
    phi_Mn: float
    eps_t: float
    broken: tuple[Rule, ...]

    @property
    def layers(self) -> list[BarGroup]:
        return [layer for bars in (self.tension, self.compression) if bars for layer in bars.layers]

    @property
    def kg_per_m(self) -> float:
        return sum(layer.count * layer.bar.kg_per_m for layer in self.layers)


class Converter:
    def __init__(self, code: ConcreteCode, beam: Conversion) -> None:
        self.code, self.beam = code, beam
        self.cage = Cage(beam.b, beam.h, beam.cover, beam.stirrup, beam.layer_gap)
        self.bars = BeamCage(code, Grade(beam.fc, beam.fy, beam.fy, beam.cover), self.cage)
        self.original = self.rate(beam.tension, beam.compression)
        self.on_sale = sorted(set(beam.on_sale) - set(beam.without))

    def substitutes(self) -> Iterator[Arrangement]:
        """For each diameter, every layout that fits: from the count of equal area, to the first
        count that is as strong as the original.
        """
        plain = any(layer.bar.plain for layer in self.beam.tension.layers)
        for bar in (Bar(diameter, plain) for diameter in self.on_sale):
            compression = self._compression(bar)
            fewest = max(2, _equal_area(self.beam.tension, bar))
            for count in range(fewest, fewest + 4):
                rated = (self.rate(layers, compression) for layers in _layouts(count, bar))
                sound = [a for a in rated if not a.broken and a != self.original]
                yield from sound
                if any(
                    a.phi_Mn >= self.original.phi_Mn for a in sound
                ) or self.original.tension.counts == {bar: count}:
                    break

    def _compression(self, bar: Bar) -> BarLayers | None:
        """Kept if they are on sale; otherwise the same area of the new bar."""
        bars = self.beam.compression
        if not bars or all(layer.bar.diameter in self.on_sale for layer in bars.layers):
            return bars
        options = list(_layouts(max(2, _equal_area(bars, bar)), bar))
        return next((o for o in options if self.bars.fit_trial(None, o).passes), options[0])

    def rate(self, tension: BarLayers, compression: BarLayers | None) -> Arrangement:
        beam, cage = self.beam, self.cage
        solved = bend(self.code, beam.fc, beam.fy, beam.b, [cage.steel(tension, compression)])
        face = Face(tension, solved.c[0], solved.dt[0], solved.Mn[0], 0)
        phi_Mn = float(moment_strength(self.code, face.c, face.dt, face.Mn, beam.fy))
        trials = [*self.bars.flexure_trials(None, face, phi_Mn)]
        trials += [self.bars.fit_trial(None, compression)] if compression else []
        broken = tuple(trial.rule for trial in trials if not trial.passes)
        eps_t = float(tensile_strain(face.dt, face.c))
        return Arrangement(
            tension, compression, cage.d(tension), float(face.Mn), phi_Mn, eps_t, broken
        )


def _equal_area(bars: BarLayers, bar: Bar) -> int:
    """A hundredth less is let through, since nominal areas are themselves rounded."""
    return math.ceil(0.99 * bars.area / bar.area)


def _layouts(count: int, bar: Bar) -> Iterator[BarLayers]:
    """In one layer, or in two with at least two bars in the inner and no more than in the outer."""
    yield BarLayers((BarGroup(count, bar),))
    for inner in range(2, count // 2 + 1):
        yield BarLayers((BarGroup(count - inner, bar), BarGroup(inner, bar)))
