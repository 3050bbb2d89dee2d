"""Reads a CSV file or a workbook as rows of cells. Nothing in a cell is ever evaluated."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from python_calamine import CalamineError, CalamineWorkbook

from bestek.importers.files import decode
from domain.errors import InputError, Problem
from domain.text import Text

HEADER_WITHIN = 40
_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")

Cell = str | float
Headers = Mapping[str, Sequence[str]]
"""For each column, the words that may head it."""


@dataclass(frozen=True)
class Row:
    sheet: str
    line: int
    cells: dict[str, Cell]


def folded(text: str) -> str:
    """A name without the case, spacing and punctuation that people vary."""
    return re.sub(r"[^\w<>≥≤]", "", unicodedata.normalize("NFKC", text).casefold())


def read_rows(
    content: bytes, source: str, headers: Headers, preferred_sheet: str = ""
) -> list[Row]:
    """The rows under the headers, on every sheet that has them, or on the preferred one alone."""
    if content.startswith(_WORKBOOK_SIGNATURES):
        sheets = _sheets(content, source, preferred_sheet)
        found = [_under_headers(name, rows, headers) for name, rows in sheets]
    else:
        text = decode(content, source)
        tried = (_under_headers("", _split(text, d, source), headers) for d in ";\t,|")
        found = [next((rows for rows in tried if rows is not None), None)]
    if all(rows is None for rows in found):
        message = Text(
            "No row of headers was found. The table needs columns headed {headers}.",
            headers=", ".join("/".join(words[:2]) for words in headers.values()),
        )
        raise InputError(Problem(message, file=source))
    return [row for rows in found for row in rows or ()]


def _sheets(content: bytes, source: str, preferred: str) -> list[tuple[str, list[list[Cell]]]]:
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        names = [preferred] if preferred in book.sheet_names else book.sheet_names
        sheets = {
            name: book.get_sheet_by_name(name).to_python(skip_empty_area=False) for name in names
        }
    except CalamineError as error:
        message = Text(
            "The workbook cannot be read ({reason}). Save it again as .xlsx.", reason=str(error)
        )
        raise InputError(Problem(message, file=source)) from None
    return [
        (name, [[_cell(value) for value in row] for row in rows]) for name, rows in sheets.items()
    ]


def _cell(value: object) -> Cell:
    return value if isinstance(value, int | float) and not isinstance(value, bool) else str(value)


def _split(text: str, delimiter: str, source: str) -> list[list[Cell]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        return [list(row) for row in reader]
    except csv.Error:
        message = Text("A quotation mark is not closed, or a cell is far too long.")
        raise InputError(Problem(message, file=source, line=reader.line_num)) from None


def _under_headers(sheet: str, rows: list[list[Cell]], headers: Headers) -> list[Row] | None:
    for top, row in enumerate(islice(rows, HEADER_WITHIN)):
        titles = [folded(str(cell)).removesuffix("rp").removesuffix("idr") for cell in row]
        columns = {
            name: next((titles.index(w) for w in map(folded, words) if w in titles), None)
            for name, words in headers.items()
        }
        found = {name: column for name, column in columns.items() if column is not None}
        if len(found) == len(headers):
            return list(_rows(sheet, rows, top, found))
    return None


def _rows(sheet: str, rows: list[list[Cell]], top: int, columns: dict[str, int]) -> Iterator[Row]:
    width = len(rows[top])
    for line, row in enumerate(rows[top + 1 :], top + 2):
        cells = {name: row[at] if at < len(row) else "" for name, at in columns.items()}
        # An unquoted "1,250" spills into a cell of its own; joined again, it is read or refused.
        if spill := [str(cell) for cell in row[width:] if str(cell).strip()]:
            last = max(columns, key=columns.__getitem__)
            cells[last] = ",".join([*map(str, row[columns[last] : width]), *spill])
        yield Row(
            sheet, line, {k: v.strip() if isinstance(v, str) else v for k, v in cells.items()}
        )
