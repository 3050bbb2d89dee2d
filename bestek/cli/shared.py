"""The options and the error handling that the commands share."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from domain.errors import InputError

if TYPE_CHECKING:
    from bestek.locale import Language

FINDINGS, UNUSABLE = 1, 2


class Lang(StrEnum):
    ID = "id"
    EN = "en"


LangOption = Annotated[
    Lang, typer.Option(envvar="BESTEK_LANG", case_sensitive=False, help="Indonesian or English.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON document instead.")]
ProjectFile = Annotated[Path, typer.Argument(help="The project file.")]
Prices = Annotated[Path | None, typer.Option(help="A price list, as CSV or a workbook.")]


@contextmanager
def speaking(lang: Lang) -> Iterator["Language"]:
    """Unusable input ends the command with its message, and no traceback."""
    from bestek.locale import language

    say = language("en" if lang is Lang.EN else "id")
    try:
        yield say
    except InputError as error:
        for problem in error.problems:
            typer.echo(say.problem(problem), err=True)
        raise typer.Exit(UNUSABLE) from None


def print_json(document: object) -> None:
    typer.echo(json.dumps(document, indent=2, allow_nan=False))


def flags(**answers: str) -> dict[str, str]:
    return {"--" + name.replace("_", "-"): answer for name, answer in answers.items()}
