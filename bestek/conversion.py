"""Substitute bars, with what a metre of beam then costs."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal

from domain.catalogue import Price
from domain.model.members import Conversion
from domain.model.project import Terms
from pricing.bill import rate_of
from pricing.catalogue import catalogue
from rules.concrete.editions import ConcreteCode
from rules.conversion import Arrangement, Converter
from takeoff.reinforcement import bar_kind, mass_per_metre


@dataclass(frozen=True)
class Offer:
    bars: Arrangement
    rupiah_per_m: Decimal | None


@dataclass(frozen=True)
class Offers:
    original: Offer
    substitutes: list[Offer]
    """Those as strong as the original first, and the lightest first among them."""
    illustrative: bool

    def as_strong(self, offer: Offer) -> bool:
        return offer.bars.phi_Mn >= self.original.bars.phi_Mn


def convert(
    code: ConcreteCode, beam: Conversion, prices: Mapping[str, Price], terms: Terms
) -> Offers:
    converter = Converter(code, beam)
    illustrative: set[bool] = set()

    def offer(bars: Arrangement) -> Offer:
        total = Decimal(0)
        for layer in bars.layers:
            analysis = catalogue(terms.ahsp).find(bar_kind(layer.bar, in_slab=False), 0)
            rate = analysis and rate_of(analysis, prices, terms)
            if not rate or rate.unit_price is None:
                return Offer(bars, None)
            illustrative.update(cost.price.illustrative for cost in rate.costs)
            total += layer.count * mass_per_metre(layer.bar) * rate.unit_price
        return Offer(bars, total.quantize(Decimal(1)))

    strength = converter.original.phi_Mn
    found = sorted(
        converter.substitutes(),
        key=lambda a: (a.phi_Mn < strength, round(a.kg_per_m, 3), -a.phi_Mn),
    )
    return Offers(offer(converter.original), [offer(bars) for bars in found], any(illustrative))
