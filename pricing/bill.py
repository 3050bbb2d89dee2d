"""Quantities times unit rates. What is multiplied and added is what is printed."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from decimal import Decimal

from domain.bill import GUARD_DECIMALS, Bill, BillLine, BillSection, Cost, Rate, Totals
from domain.catalogue import Analysis, Catalogue, Price
from domain.measurement import Division, Measurement, Quantities, WorkItem
from domain.model.project import Terms
from domain.numbers import round_down, round_half_up
from domain.text import Text


def price_quantities(
    quantities: Quantities, catalogue: Catalogue, prices: Mapping[str, Price], terms: Terms
) -> Bill:
    by_item: dict[WorkItem, list[Measurement]] = defaultdict(list)
    for measurement in quantities.measurements:
        by_item[measurement.item].append(measurement)

    by_division: dict[Division, list[BillLine]] = defaultdict(list)
    for item, measurements in by_item.items():
        analysis = catalogue.find(item.kind, item.size)
        rate = rate_of(analysis, prices, terms) if analysis else None
        by_division[item.division].append(_line(item, measurements, rate, terms))

    sections = tuple(
        BillSection(division, tuple(lines), _sum(line.amount for line in lines))
        for division, lines in sorted(by_division.items(), key=lambda entry: entry[0][:2])
    )
    subtotal = _sum(section.subtotal for section in sections)
    return Bill(sections, totals_of(subtotal, terms), terms, quantities.not_measured)


def rate_of(analysis: Analysis, prices: Mapping[str, Price], terms: Terms) -> Rate:
    costs = tuple(
        Cost(resource, coefficient, prices.get(resource.key, Price(None)))
        for resource, coefficient in analysis.components
    )
    if any(cost.amount is None for cost in costs):
        return Rate(analysis, costs, None, None, None)
    direct = _sum(cost.amount for cost in costs)
    overhead = direct * terms.overhead_percent / 100
    guarded = round_half_up(direct + overhead, GUARD_DECIMALS)
    return Rate(analysis, costs, direct, overhead, round_down(guarded, terms.unit_price_step_rp))


def totals_of(subtotal: Decimal, terms: Terms) -> Totals:
    ppn = round_half_up(subtotal * terms.ppn_percent / 100, 2)
    return Totals(subtotal, ppn, subtotal + ppn, round_down(subtotal + ppn, terms.total_step_rp))


def _line(
    item: WorkItem, measurements: list[Measurement], rate: Rate | None, terms: Terms
) -> BillLine:
    measured = round_half_up(_sum(m.quantity for m in measurements), GUARD_DECIMALS)
    quantity = round_half_up(measured, terms.quantity_decimals)
    problem = _problem(item, rate)
    if problem or rate is None or rate.unit_price is None:
        return BillLine(item, tuple(measurements), quantity, rate, None, None, problem)
    amount = round_half_up(quantity * rate.unit_price, 2)
    return BillLine(item, tuple(measurements), quantity, rate, rate.unit_price, amount)


def _problem(item: WorkItem, rate: Rate | None) -> Text | None:
    if rate is None:
        return Text("The catalogue has no analysis for this work.")
    if rate.analysis.unit != item.unit:
        return Text(
            "It is measured in {unit}, but analysis {code} prices one {priced}.",
            unit=item.unit,
            code=rate.analysis.code,
            priced=rate.analysis.unit,
        )
    for resource, _, price in rate.costs:
        if price.rupiah is None:
            return price.fault(resource)
    if not rate.unit_price:
        return Text("Its unit price rounds down to nothing. Use a smaller unit_price_step_rp.")
    return None


def _sum(amounts: Iterable[Decimal | None]) -> Decimal:
    """Of those that are known; the bill says when some are not."""
    return sum((amount for amount in amounts if amount is not None), Decimal("0.00"))
