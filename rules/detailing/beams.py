"""The bars of beams. Spans of one type on one line share their continuous bars."""

from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import pairwise

from domain.bars import Bar
from domain.design import BarMark
from domain.layout.members import Beam, Layout
from domain.sections import BeamSection
from domain.text import Text
from rules.concrete.development import TOP_BAR_DEPTH, development, lap
from rules.design.beam_checks import bar_counts, cage_of, continuous_bars
from rules.detailing.shapes import hook_90, hoop_marks, lapped_marks, pieces, spaces
from rules.sizes import Sizes

FIRST_HOOP = 50
LAP_HOOP_SPACING = 100
"""18.6.3.3, in a special frame."""

_CONTINUOUS = Text("top bars, continuous"), Text("bottom bars, continuous")
_AT_SUPPORT = Text("top bars at the support"), Text("bottom bars at the support")
_AT_MIDSPAN = Text("top bars at midspan"), Text("bottom bars at midspan")
TOP, BOTTOM = 0, 1

_development, _lap = cache(development), cache(lap)


def chains(layout: Layout) -> Iterator[list[Beam]]:
    for beam in layout.beams:
        before = layout.continuation(beam, 0)
        if before is None or before.type != beam.type:
            chain = [beam]
            while (after := layout.continuation(chain[-1], 1)) and after.type == beam.type:
                chain.append(after)
            yield chain


class ChainBars:
    def __init__(
        self, layout: Layout, sizes: Sizes, chain: list[Beam], section: BeamSection, special: bool
    ) -> None:
        self.layout, self.sizes, self.chain, self.section = layout, sizes, chain, section
        self.special, self.grade = special, section.grade
        self.faces = {beam: sizes.faces(layout, beam) for beam in chain}
        self.ids = tuple(beam.id for beam in chain)

    def marks(self) -> Iterator[BarMark]:
        laps = 0.0
        for face in (TOP, BOTTOM):
            support, midspan = self.section.faces[face::2]
            through = continuous_bars(support, midspan)
            for bar, count in through.items():
                yield from self._whole_length(_CONTINUOUS[face], bar, count, face)
            laps += max((self._lapped_length(bar, face) for bar in through), default=0)
            yield from self._over_supports(bar_counts(support) - through, face)
            yield from self._in_spans(bar_counts(midspan) - through, face)
        if side := self.section.side_bars:
            yield from self._whole_length(Text("side bars"), side.bar, side.count, BOTTOM)
        spans = [beam for beam in self.chain if beam.is_frame and self.special]
        for beam in self.chain:
            yield from self._stirrups(beam, laps / len(spans) if beam in spans else 0)

    def _is_top(self, face: int) -> bool:
        return face == TOP and self.section.h - self.grade.cover > TOP_BAR_DEPTH

    def _ld(self, bar: Bar, face: int) -> float:
        return _development(bar, self.grade.fy, self.grade.fc, top=self._is_top(face))

    def _lap(self, bar: Bar, face: int) -> float:
        return _lap(bar, self.grade.fy, self.grade.fc, top=self._is_top(face))

    def _anchorage(self, end: int, bar: Bar, face: int) -> tuple[float, bool]:
        """How far a bar runs past the last face of the chain, and whether it ends in a hook."""
        beam = self.chain[-end]
        width = self.sizes.support_width(self.layout, beam, end)
        if self.layout.continuation(beam, end):
            # The next span is of another type: lap into it, or balance a cantilever.
            back = beam.axis.length if beam.is_cantilever and face == TOP else 0
            return max(self._ld(bar, face), width + back), False
        return width - self.grade.cover - (
            self.section.stirrups_support.bar.diameter if width else 0
        ), True

    def _length(self, bar: Bar, face: int) -> tuple[float, int]:
        (first, first_hook), (last, last_hook) = (self._anchorage(end, bar, face) for end in (0, 1))
        between = self.faces[self.chain[-1]][1] - self.faces[self.chain[0]][0]
        return first + between + last, first_hook + last_hook

    def _whole_length(self, role: Text, bar: Bar, count: int, face: int) -> Iterator[BarMark]:
        return lapped_marks(
            self.ids, role, bar, count, *self._length(bar, face), self._lap(bar, face)
        )

    def _lapped_length(self, bar: Bar, face: int) -> float:
        length, hooks = self._length(bar, face)
        cuts = pieces(length + hooks * hook_90(bar.diameter), self._lap(bar, face))
        return (len(cuts) - 1) * self._lap(bar, face)

    def _extension(self, bar: Bar, face: int) -> float:
        """Past the point where a bar is no longer needed (9.7.3.3)."""
        return max(cage_of(self.section).d(self.section.faces[face]), 12 * bar.diameter)

    def _reach(self, beam: Beam, bar: Bar, face: int) -> float:
        """From a support's face into the span."""
        start, end = self.faces[beam]
        if beam.is_cantilever:
            return end - start - self.grade.cover
        needed = max((end - start) / 4 + self._extension(bar, face), self._ld(bar, face))
        return min(needed, (end - start) / 2)

    def _over_supports(self, bars: Counter[Bar], face: int) -> Iterator[BarMark]:
        role = _AT_SUPPORT[face]
        for bar, count in bars.items():
            splice = self._lap(bar, face)
            for left, right in pairwise(self.chain):
                length = self.faces[right][0] - self.faces[left][1]
                length += self._reach(left, bar, face) + self._reach(right, bar, face)
                yield from lapped_marks((left.id, right.id), role, bar, count, length, 0, splice)
            for end in (0, 1):
                beam = self.chain[-end]
                if beam.supports[end] != "free":
                    anchorage, hook = self._anchorage(end, bar, face)
                    length = anchorage + self._reach(beam, bar, face)
                    yield from lapped_marks((beam.id,), role, bar, count, length, hook, splice)

    def _in_spans(self, bars: Counter[Bar], face: int) -> Iterator[BarMark]:
        for bar, count in bars.items():
            for beam in (beam for beam in self.chain if not beam.is_cantilever):
                ln = self.faces[beam][1] - self.faces[beam][0]
                length = min(
                    max(ln / 2 + 2 * self._extension(bar, face), 2 * self._ld(bar, face)), ln
                )
                role, splice = _AT_MIDSPAN[face], self._lap(bar, face)
                yield from lapped_marks((beam.id,), role, bar, count, length, 0, splice)

    def _stirrups(self, beam: Beam, laps: float) -> Iterator[BarMark]:
        section = self.section
        ends, middle = section.stirrups_support, section.stirrups_midspan
        ln = self.faces[beam][1] - self.faces[beam][0]
        zone = max(ln / 4, 2 * section.h)
        if beam.is_cantilever or 2 * zone >= ln:
            counts = spaces(ln - 2 * FIRST_HOOP, ends.spacing) + 1, 0
        else:
            between = ln - 2 * zone
            lapped = min(laps, between)
            closer = min(
                middle.spacing, LAP_HOOP_SPACING, cage_of(section).d(section.top_midspan) / 4
            )
            counts = (
                2 * (spaces(zone - FIRST_HOOP, ends.spacing) + 1),
                spaces(between - lapped, middle.spacing) + spaces(lapped, closer) - 1,
            )
        roles = Text("stirrups at the supports"), Text("stirrups at midspan")
        for role, hoops, count in zip(roles, (ends, middle), counts, strict=True):
            yield from hoop_marks(
                beam.id, role, hoops, count, section.b, section.h, self.grade.cover, both_ways=False
            )
