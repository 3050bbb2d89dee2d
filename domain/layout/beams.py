"""Cuts the lines of beams into spans and cantilevers, and finds what carries each."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from domain.errors import InputError, Problem
from domain.layout.members import Beam, Column, Point, Segment, Support, X, Y
from domain.layout.reader import Entry, Reader, overlay
from domain.model.building import Building
from domain.model.placements import Beams
from domain.text import Text

Piece = tuple[Segment, Entry[Beams]]

SHORTEST_PIECE = 50.0


@dataclass
class _Run:
    """An unbroken line of beams. `open` holds the pieces that nothing carries yet."""

    pieces: list[Piece]
    open: set[int] = field(default_factory=set)

    @property
    def along(self) -> int:
        return self.pieces[0][0].along

    @property
    def points(self) -> list[Point]:
        return [self.pieces[0][0].ends[0], *(piece.ends[1] for piece, _ in self.pieces)]


def place_beams(
    building: Building, reader: Reader, columns: tuple[Column, ...]
) -> tuple[Beam, ...]:
    lines: dict[int, dict[tuple[int, float], list[Piece]]] = defaultdict(dict)
    for entry in reader.entries("beams", building.beams):
        entry.require_type(entry.says.type, "beam_types", building.beam_types)
        segments = entry.segments({"x": X, "y": Y, None: None}[entry.says.along])
        for floor in entry.levels("floors", entry.says.floors):
            for segment in segments:
                overlay(lines[floor].setdefault(segment[:2], []), segment, entry)

    beams: list[Beam] = []
    for floor in sorted(lines):
        under = {(column.x, column.y) for column in columns if column.storey == floor - 1}
        over = {(column.x, column.y) for column in columns if column.storey == floor}
        runs = list(_runs(lines[floor], under | over))
        beams += _Floor(reader, floor, under, over, runs).carried_beams()
    return tuple(sorted(beams, key=lambda beam: (beam.floor, beam.axis)))


def _runs(lines: dict[tuple[int, float], list[Piece]], columns: set[Point]) -> Iterator[_Run]:
    """Cut each line wherever a column or another beam meets it."""
    cuts: dict[tuple[int, float], set[float]] = defaultdict(set)
    for x, y in columns:
        cuts[X, y].add(x)
        cuts[Y, x].add(y)
    for (along, line), pieces in lines.items():
        for other, other_line in lines:
            if other != along and any(p.start <= other_line <= p.end for p, _ in pieces):
                cuts[other, other_line].add(line)

    for key, pieces in sorted(lines.items()):
        run: list[Piece] = []
        for segment, entry in sorted(pieces, key=lambda piece: piece[0]):
            if run and run[-1][0].end < segment.start:
                yield _Run(run, set(range(len(run))))
                run = []
            inside = sorted(cut for cut in cuts[key] if segment.start < cut < segment.end)
            stops = (segment.start, *inside, segment.end)
            run += [(Segment(*key, start, end), entry) for start, end in pairwise(stops)]
        yield _Run(run, set(range(len(run))))


class _Floor:
    """Works outward from the columns: girders, then what rests on them, then cantilevers."""

    def __init__(
        self, reader: Reader, floor: int, under: set[Point], over: set[Point], runs: list[_Run]
    ) -> None:
        self.reader, self.floor, self.columns, self.runs = reader, floor, under, runs
        along_x, along_y = (
            {point for run in runs if run.along == along for point in run.points}
            for along in (X, Y)
        )
        self.joints = (along_x & along_y) | over
        self.carried: dict[int, set[Point]] = {X: set(), Y: set()}

    def carried_beams(self) -> list[Beam]:
        beams: list[Beam] = []
        rank = 0
        while found := (
            [beam for run in self.runs for beam in self._spans(run, rank)]
            or [beam for run in self.runs for beam in self._cantilevers(run, rank)]
        ):
            for beam in found:
                stops = (beam.axis.start, *beam.joints, beam.axis.end)
                self.carried[beam.axis.along].update(map(beam.axis.point, stops))
            beams += found
            rank += 1
        if loose := [self._unsupported(run) for run in self.runs if run.open]:
            raise InputError(*loose)
        return beams

    def _support(self, run: _Run, index: int) -> Support:
        point = run.pieces[0][0].ends[0] if index == 0 else run.pieces[index - 1][0].ends[1]
        if point in self.columns:
            return "column"
        return "beam" if point in self.carried[1 - run.along] else "free"

    def _held(self, run: _Run) -> list[int]:
        stops = range(len(run.pieces) + 1) if run.open else ()
        return [index for index in stops if self._support(run, index) != "free"]

    def _spans(self, run: _Run, rank: int) -> Iterator[Beam]:
        for first, last in pairwise(self._held(run)):
            if first in run.open:
                yield self._beam(run, first, last, rank)

    def _cantilevers(self, run: _Run, rank: int) -> Iterator[Beam]:
        held = self._held(run)
        # Resting across a single beam gives no moment: it needs a column or a back span.
        if len(held) > 1 or (held and self._support(run, held[0]) == "column"):
            for first, last in ((0, held[0]), (held[-1], len(run.pieces))):
                if first < last and first in run.open:
                    yield self._beam(run, first, last, rank)

    def _beam(self, run: _Run, first: int, last: int, rank: int) -> Beam:
        run.open -= set(range(first, last))
        pieces = run.pieces[first:last]
        head, entry = pieces[0]
        axis = Segment(head.along, head.line, head.start, pieces[-1][0].end)
        beam_id = self.reader.member_id("B", axis.box(), self.floor)
        for _, other in pieces:
            if other.says.type != entry.says.type:
                max(entry, other, key=lambda later: later.path).refuse(
                    "at",
                    Text(
                        "{beam} changes from {first} to {second} between its supports. Give "
                        "the whole span one type.",
                        beam=beam_id,
                        first=entry.says.type,
                        second=other.says.type,
                    ),
                )
        joints = tuple(piece.end for piece, _ in pieces[:-1] if piece.ends[1] in self.joints)
        if any(b - a < SHORTEST_PIECE for a, b in pairwise((axis.start, *joints, axis.end))):
            message = Text(
                "Two members meet {beam} less than 50 mm apart. Put them on one line.", beam=beam_id
            )
            entry.refuse("at", message)
        supports = self._support(run, first), self._support(run, last)
        return Beam(beam_id, entry.says.type, self.floor, axis, supports, joints, rank, entry.path)

    def _unsupported(self, run: _Run) -> Problem:
        first, entry = run.pieces[min(run.open)]
        axis = first._replace(end=run.pieces[max(run.open)][0].end)
        message = Text(
            "The beam {beam} has no support. Rest both ends on a column or a beam, or "
            "continue it from a column or a back span as a cantilever.",
            beam=self.reader.member_id("B", axis.box(), self.floor),
        )
        return Problem(message, (*entry.path, "at"))
