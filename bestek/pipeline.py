"""Design, measure, price. The first two are cached, so a new price repeats neither."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from bestek.importers.price_list import PriceList
from bestek.importers.project_file import located
from domain.bill import Bill
from domain.catalogue import Price
from domain.check import Verdict
from domain.design import Design
from domain.model.project import Project, Terms
from pricing.bill import price_quantities
from pricing.catalogue import catalogue, starter_prices
from rules.design.structure import design_structure
from takeoff.building import measure_building

cached_design = lru_cache(maxsize=8)(design_structure)
cached_quantities = lru_cache(maxsize=8)(measure_building)


@dataclass(frozen=True, eq=False)
class Outcome:
    project: Project
    design: Design
    bill: Bill
    price_list: PriceList | None = None

    @property
    def ok(self) -> bool:
        """No check failed, and every line is priced."""
        return self.bill.complete and not self.design.checks_with(Verdict.FAIL)


def work_out(project: Project, price_list: PriceList | None = None) -> Outcome:
    with located(project.text, project.source):
        design = cached_design(project.building)
    terms = project.paperwork.terms
    prices = prices_for(terms, project.paperwork.prices, price_list)
    bill = price_quantities(cached_quantities(design), catalogue(terms.ahsp), prices, terms)
    return Outcome(project, design, bill, price_list)


def prices_for(
    terms: Terms, pinned: Mapping[str, Decimal], price_list: PriceList | None
) -> dict[str, Price]:
    """A price list overrides the project's own prices, which override the starter ones."""
    starter = starter_prices(terms.base_prices)
    own = {key: Price(rupiah) for key, rupiah in pinned.items()}
    listed = {
        # A starter price that comes back in a list, from a workbook say, is still illustrative.
        key: starter[key] if key in starter and price.rupiah == starter[key].rupiah else price
        for key, price in (price_list.prices if price_list else {}).items()
    }
    return starter | own | listed
