"""The total in words as formulas, so that it follows the figure when a price is changed."""

from bestek.reports.workbook.sheet import Formula, Sheet
from pricing.words import in_words, rupiah_in_words

_SCALES = (("triliun", 12), ("miliar", 9), ("juta", 6), ("ribu", 3), ("", 0))
_DIGITS, _WORDS = "H", "I"


def terbilang(sheet: Sheet, total: str, value: int) -> Formula:
    """Spells each group of three digits in two hidden columns, and joins the groups."""
    sheet.page.set_column(f"{_DIGITS}:{_WORDS}", None, None, {"hidden": True})
    for row, (scale, power) in enumerate(_SCALES, 1):
        group, n = value // 10**power % 1000, f"{_DIGITS}{row}"
        words = f'{_below_a_thousand(n)}&" {scale}"'
        if scale == "ribu":
            words = f'IF({n}=1,"seribu",{words})'
        spelt = in_words(group * 10**power) if group else ""
        digits = f"INT({total}/10^{power})-1000*INT({total}/10^{power + 3})"
        sheet.page.write_formula(n, f"={digits}", None, group)
        sheet.page.write_formula(f"{_WORDS}{row}", f'=IF({n}=0,"",TRIM({words}))', None, spelt)
    joined = '&" "&'.join(f"{_WORDS}{row}" for row in range(1, len(_SCALES) + 1))
    return Formula(
        f'"Terbilang: "&TRIM(IF({total}=0,"nol",{joined})&" rupiah")',
        f"Terbilang: {rupiah_in_words(value)}",
    )


def _choose(index: str, numbers: range) -> str:
    words = ",".join(f'"{in_words(number) if number else ""}"' for number in numbers)
    return f"CHOOSE({index}+1,{words})"


def _below_a_thousand(n: str) -> str:
    hundreds = _choose(f"INT({n}/100)", range(0, 1000, 100))
    below_twenty = _choose(f"MOD({n},100)", range(20))
    tens = _choose(f"INT(MOD({n},100)/10)", range(0, 100, 10))
    units = _choose(f"MOD({n},10)", range(10))
    return f'{hundreds}&" "&IF(MOD({n},100)<20,{below_twenty},{tens}&" "&{units})'
