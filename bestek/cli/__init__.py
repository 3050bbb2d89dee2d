"""The `bestek` command. Each command imports what it needs, so that help comes at once."""

import io
import sys

from bestek.cli.commands import app


def main() -> None:
    # A Windows pipe would otherwise be in a code page that has no m², × or φ.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    app(prog_name="bestek")
