"""The one door for reading a user's file as bytes or as text."""

import codecs
from pathlib import Path

import charset_normalizer

from domain.errors import InputError, Problem
from domain.text import Text

LARGEST_FILE_MB = 20

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(LARGEST_FILE_MB * 2**20 + 1)
    except FileNotFoundError:
        message = Text("There is no such file. Check the name and the folder.")
    except OSError as error:
        message = Text("The file cannot be read: {reason}.", reason=error.strerror or str(error))
    else:
        if len(content) <= LARGEST_FILE_MB * 2**20:
            return content
        message = Text("The file is over {size} MB. Is it the right one?", size=LARGEST_FILE_MB)
    raise InputError(Problem(message, file=str(path)))


def decode(content: bytes, source: str) -> str:
    """Unicode in any form, or the code page that Windows uses in Indonesia."""
    encodings = [name for mark, name in _MARKS if content.startswith(mark)][:1]
    if not encodings and b"\x00" in content:
        wide = ["utf_16_le", "utf_16_be", "utf_32_le", "utf_32_be"]
        guess = charset_normalizer.from_bytes(content, cp_isolation=wide).best()
        encodings = [guess.encoding] if guess else []
    elif not encodings:
        encodings = ["utf-8-sig", "cp1252"]
    for encoding in encodings:
        try:
            return content.decode(encoding).replace("\r\n", "\n").replace("\r", "\n")
        except UnicodeDecodeError:
            continue
    raise InputError(Problem(Text("This is not a text file. Save it as UTF-8."), file=source))
