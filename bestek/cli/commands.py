"""The commands and their options."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from bestek import examples
from bestek.cli import reviews
from bestek.cli.shared import (
    FINDINGS,
    AsJson,
    Lang,
    LangOption,
    Prices,
    ProjectFile,
    flags,
    print_json,
    speaking,
)
from domain.errors import InputError, Problem
from domain.text import Text

if TYPE_CHECKING:
    from bestek.locale import Language


app = typer.Typer(
    help="From one model of a building: its SNI design, its quantities and its RAB. With no "
    "command, opens the dashboard.",
    epilog="Exit status: 0 done; 1 a check failed or the bill is incomplete; 2 unusable input.",
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


class Roof(StrEnum):
    SLAB = "slab"


Output = Annotated[Path, typer.Option("--output", "-o", help="The project file to write.")]
Force = Annotated[bool, typer.Option("--force", help="Replace the file if it is there.")]


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        typer.echo(f"bestek {version('bestek')}")
        raise typer.Exit


@app.callback(invoke_without_command=True)
def dashboard(
    context: typer.Context,
    port: Annotated[
        int | None, typer.Option(min=1, max=65535, help="The dashboard's port.")
    ] = None,
    browser: Annotated[bool, typer.Option(help="Open the dashboard in a browser.")] = True,
    _: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    if context.invoked_subcommand is None:
        from bestek.ui.server import serve

        serve(port, open_browser=browser)


@app.command()
def example(
    name: Annotated[str, typer.Argument(help=f"One of: {', '.join(examples.NAMES)}.")],
    output: Output,
    force: Force = False,
    lang: LangOption = Lang.ID,
) -> None:
    """Write a bundled project."""
    with speaking(lang) as say:
        if name.lower() not in examples.NAMES:
            message = Text(
                "'{value}' is not one of {choices}.", value=name, choices=", ".join(examples.NAMES)
            )
            raise InputError(Problem(message, ("NAME",)))
        _write_project(output, examples.example_text(name.lower()), force, say)


@app.command()
def new(
    bays_x: Annotated[str, typer.Option(help="Spans along x in metres, such as 6+6+6.")],
    bays_y: Annotated[str, typer.Option(help="Spans along y in metres, such as 5+5.")],
    storeys: Annotated[str, typer.Option(help="Heights in metres, lowest first: 4+3.6.")],
    ss: Annotated[str, typer.Option(help="Mapped short-period acceleration Ss, in g.")],
    s1: Annotated[str, typer.Option(help="Mapped one-second acceleration S1, in g.")],
    output: Output,
    use: Annotated[
        str, typer.Option(help="office, school, housing, clinic, hospital, assembly or shop.")
    ] = "office",
    soil: Annotated[str, typer.Option(help="Site class, SA to SE. SE is assumed.")] = "",
    bearing_kpa: Annotated[str, typer.Option(help="Allowable soil pressure. 200 is assumed.")] = "",
    founding_depth_m: Annotated[
        str, typer.Option(help="Depth of the footings. 1.5 is assumed.")
    ] = "",
    roof: Annotated[Roof, typer.Option(case_sensitive=False, help="The kind of roof.")] = Roof.SLAB,
    name: Annotated[str, typer.Option(help="The project's name.")] = "Gedung Baru",
    force: Force = False,
    lang: LangOption = Lang.ID,
) -> None:
    """Write a complete project for a rectangular building."""
    from bestek.examples.brief import Brief
    from bestek.examples.starter import starter_text
    from bestek.importers.validation import read_flags

    with speaking(lang) as say:
        answers = flags(
            name=name,
            bays_x=bays_x,
            bays_y=bays_y,
            storeys=storeys,
            use=use,
            ss=ss,
            s1=s1,
            soil=soil,
            bearing_kpa=bearing_kpa,
            founding_depth_m=founding_depth_m,
        )
        brief = read_flags(Brief, answers)
        _write_project(output, starter_text(brief), force, say)


def _write_project(path: Path, text: str, force: bool, say: "Language") -> None:
    from bestek.importers.files import read_bytes
    from bestek.reports.files import write_atomically

    content = text.encode()
    if not force and path.is_file() and read_bytes(path) not in (content, b""):
        message = Text("The file is already there. Choose another name, or add --force.")
        raise InputError(Problem(message, file=str(path)))
    write_atomically(path, content)
    typer.echo(say(Text("Wrote {file}. Next: bestek run {file}", file=str(path))))


@app.command()
def run(
    file: ProjectFile,
    prices: Prices = None,
    xlsx: Annotated[Path | None, typer.Option(help="Write the live workbook here.")] = None,
    as_json: AsJson = False,
    lang: LangOption = Lang.ID,
) -> None:
    """Design, measure and price a project."""
    from bestek.importers.price_list import read_price_list
    from bestek.importers.project_file import load
    from bestek.pipeline import work_out
    from bestek.reports.document import document
    from bestek.reports.files import write_atomically
    from bestek.reports.summary import print_summary
    from bestek.reports.workbook import workbook

    with speaking(lang) as say:
        if xlsx and xlsx.resolve() in (path.resolve() for path in (file, prices) if path):
            message = Text("This file is an input of the run. Write the workbook elsewhere.")
            raise InputError(Problem(message, file=str(xlsx)))
        outcome = work_out(load(file), read_price_list(prices) if prices else None)
        if xlsx:
            write_atomically(xlsx, workbook(outcome, say))
    if as_json:
        print_json(document(outcome, say))
    else:
        print_summary(outcome, say)
        if xlsx:
            typer.echo("\n" + say(Text("Wrote {file}.", file=str(xlsx))))
    raise typer.Exit(0 if outcome.ok else FINDINGS)


@app.command()
def pin(
    file: ProjectFile, output: Output, force: Force = False, lang: LangOption = Lang.ID
) -> None:
    """Write a copy of a project with its whole design given, so that it is only checked."""
    from bestek.assessment import pinned
    from bestek.importers.project_file import load
    from bestek.pipeline import work_out

    with speaking(lang) as say:
        _write_project(output, pinned(work_out(load(file))), force, say)


for command in (reviews.check, reviews.assess, reviews.convert):
    app.command()(command)
