"""Changing prices: one at a time, from a file, or from a list kept in the database."""

from collections.abc import Mapping
from decimal import Decimal

import streamlit as st

from bestek.importers.price_list import PriceList, parse_price_list
from bestek.reports.notes import price_list_tally, printed_unit
from bestek.ui.desk import Desk, store
from bestek.ui.widgets import number_field, plain
from domain.catalogue import Price
from domain.errors import InputError, Problem
from domain.text import Text
from pricing.catalogue import known_resources, starter_prices


def price_inputs(desk: Desk) -> None:
    say, paperwork = desk.say, desk.outcome.project.paperwork
    resources = {resource.key: resource for resource in desk.outcome.bill.prices}
    key = st.selectbox(
        say(Text("Labour, material or equipment")),
        list(resources),
        key="resource",
        format_func=lambda key: resources[key].name,
    )
    starter = starter_prices(paperwork.terms.base_prices).get(key, Price(None)).rupiah
    number_field(
        desk,
        say(Text("Price (Rp a {unit})", unit=printed_unit(resources[key].unit))),
        ("prices", key),
        paperwork.prices.get(key),
        placeholder=say(Text("{price} (illustrative)", price=starter)) if starter else "",
    )
    with st.popover(say(Text("Overhead, PPN and price lists")), width="stretch"):
        terms = paperwork.terms
        overhead = say(Text("Overhead and profit")) + " (%)"
        number_field(desk, overhead, ("pricing", "overhead_percent"), terms.overhead_percent)
        number_field(desk, "PPN (%)", ("pricing", "ppn_percent"), terms.ppn_percent)
        _from_a_file(desk)
        _kept_lists(desk)


def _pin(desk: Desk, prices: Mapping[str, Decimal]) -> None:
    """The project takes a copy, so a later change to the list leaves its RAB alone."""
    starter = starter_prices(desk.outcome.project.paperwork.terms.base_prices)
    usual = {key: price.rupiah for key, price in starter.items()}
    desk.change({("prices", k): None if v == usual.get(k) else v for k, v in prices.items()})


def _take(desk: Desk, listed: PriceList) -> None:
    _pin(desk, {key: price.rupiah for key, price in listed.prices.items() if price.rupiah})
    desk.problems = [
        Problem(price.fault(known_resources()[key]), file=listed.source)
        for key, price in listed.prices.items()
        if price.problem
    ]
    st.toast(plain(desk.say(price_list_tally(listed, desk.outcome.bill))))


def _from_a_file(desk: Desk) -> None:
    def read() -> None:
        if file := st.session_state["price_file"]:
            with desk.attempt():
                _take(desk, parse_price_list(file.getvalue(), file.name))

    st.file_uploader(
        desk.say(Text("Take prices from a file")),
        ["csv", "xlsx", "xls", "ods"],
        key="price_file",
        on_change=read,
    )


def _kept_lists(desk: Desk) -> None:
    say, own = desk.say, desk.outcome.project.paperwork.prices

    def keep() -> None:
        with desk.attempt():
            if not (name := st.session_state["list_name"].strip()):
                raise InputError(Problem(Text("Give the list a name.")))
            store().save_prices(name, own)

    def use() -> None:
        with desk.attempt():
            _pin(desk, store().prices(st.session_state["kept_list"]))

    st.text_input(say(Text("Keep this project's own prices as")), key="list_name")
    st.button(say(Text("Keep the list")), on_click=keep, disabled=not own)
    try:
        names = store().price_lists()
    except InputError as error:
        st.error(plain(say.problem(error.problems[0])))
        return
    if names:
        st.selectbox(say(Text("Kept lists")), names, key="kept_list")
        st.button(say(Text("Use the list")), on_click=use)
