"""Writes a file whole or not at all."""

import uuid
from contextlib import suppress
from pathlib import Path

from domain.errors import InputError, Problem
from domain.text import Text


def write_atomically(path: Path, content: bytes) -> None:
    draft = path.parent / f".{uuid.uuid4().hex}.tmp"
    try:
        draft.write_bytes(content)
        draft.replace(path)
    except OSError as error:
        with suppress(OSError):
            draft.unlink()
        message = Text(
            "The file cannot be written: {reason}. Check the folder, and close the file if it "
            "is open in Excel.",
            reason=error.strerror or str(error),
        )
        raise InputError(Problem(message, file=str(path))) from None
