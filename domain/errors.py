"""Unusable input, with the place of each fault."""

from collections.abc import Iterable
from dataclasses import dataclass

from rapidfuzz import fuzz, process

from domain.text import Text

KeyPath = tuple[str | int, ...]


@dataclass(frozen=True)
class Problem:
    """One fault. `path` leads to the key; the reader of the file adds `file` and `line`."""

    message: Text
    path: KeyPath = ()
    file: str = ""
    line: int | None = None

    @property
    def place(self) -> str:
        key = "".join(
            f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in self.path
        ).lstrip(".")
        source = f"{self.file}:{self.line}" if self.line else self.file
        return ": ".join(part for part in (source, key) if part)

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else str(self.message)


class InputError(Exception):
    """The input cannot be used as it is. `problems` says where, and how to mend it."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(str(problem) for problem in self.problems)


class NotationError(ValueError):
    """A value that does not read. Whoever catches it knows the place."""

    def __init__(self, message: Text) -> None:
        super().__init__(message)
        self.message = message


def nearest(name: str, known: Iterable[str]) -> str:
    """The known name that is most like `name`, or nothing if none is known."""
    match = process.extractOne(name, list(known), scorer=fuzz.ratio, processor=str.lower)
    return match[0] if match else ""
