"""An amount in Indonesian words (terbilang)."""

import re

from num2words import num2words

# num2words writes "seribu" only when nothing comes before it.
_ONE_THOUSAND = re.compile(r"(?:(?<=juta )|(?<=miliar )|(?<=triliun ))satu ribu")


def in_words(number: int) -> str:
    return _ONE_THOUSAND.sub("seribu", num2words(number, lang="id"))


def rupiah_in_words(rupiah: int) -> str:
    return f"{in_words(rupiah)} rupiah"
