import ast
from decimal import Decimal
from pathlib import Path
from string import Formatter

import pytest

from bestek.locale import language
from domain.numbers import parse_number
from domain.text import Text

ROOT = Path(__file__).parents[2]


def templates():
    for package in ("bestek", "domain", "pricing", "rules", "takeoff"):
        for path in (ROOT / package).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text("utf-8"))):
                if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Text":
                    yield ast.literal_eval(node.args[0])


def fields(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name}


def test_every_text_is_translated_and_no_translation_is_left_over():
    assert set(templates()) == set(language("id").messages)


def test_a_translation_has_the_fields_of_its_template():
    assert [
        key for key, words in language("id").messages.items() if fields(key) != fields(words)
    ] == []


def test_numbers_are_written_in_the_language():
    amount = Decimal("1234567.885")
    assert language("id").rupiah(amount) == "Rp 1.234.567,89"
    assert language("en").rupiah(amount) == "Rp 1,234,567.89"


@pytest.mark.parametrize("code", ["id", "en"])
@pytest.mark.parametrize("value", ["1.221", "1450", "3.5", "125000.25"])
def test_a_number_shown_in_a_box_reads_back_the_same(code, value):
    assert parse_number(language(code).typed(Decimal(value))) == Decimal(value)


def test_the_planner_s_words_are_not_translated_or_filled_in():
    assert language("id")(Text("Floor {name}", name="Roof {name}")) == "Lantai Roof {name}"


def test_working_has_the_decimal_mark_of_its_language():
    working = "max(0.85·9123.2, 300)"
    assert language("id").expression(working) == "max(0,85·9123,2; 300)"
    assert language("en").expression(working) == working
