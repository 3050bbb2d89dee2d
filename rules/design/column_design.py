"""Picks the size and bars that a column type leaves open."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

from domain.bars import Bar, BarLayout, Ring, Stirrups, layout_for
from domain.model.types import ColumnType
from domain.sections import ColumnSection
from domain.text import Text
from rules.arrays import Array
from rules.concrete import spacing
from rules.concrete.column_section import ColumnShape
from rules.concrete.materials import AGGREGATE_SIZE
from rules.design.basis import Basis
from rules.design.column_checks import ENDS, MIDDLE, ColumnReview
from rules.design.column_demands import ColumnDemands
from rules.design.joints import Joints
from rules.design.search import DISCOURAGED, Attempt, best_of, faults
from rules.sizes import Outline
from rules.trial import best_candidate

DIAMETERS = (16, 19, 22, 25)
TIE_DIAMETERS = (10, 13)
SPACINGS = (250, 200, 175, 150, 125, 100, 90, 80, 75, 60)
STEP, LARGEST = 50, 1200
WIDEST_PITCH = 200
CROWDED, MOST_STEEL = 0.025, 0.06
"""Past the first ratio, laps choke the section and a larger column is preferred."""


def as_given(given: ColumnType, b: int, h: int) -> Outline:
    given_b, given_h = given.sides
    return Outline(given_b or b, given_h or h)


def first_size(basis: Basis, given: ColumnType) -> Outline:
    least = 400 if basis.special else 300
    return as_given(given, least, least)


def ladder(given: ColumnType, size: Outline) -> Iterator[Outline]:
    yield size
    while (larger := _step_up(given, size)) != size:
        yield (size := larger)


def _step_up(given: ColumnType, size: Outline) -> Outline:
    return as_given(given, *(side + STEP * (side < LARGEST) for side in size))


class ColumnDesigner:
    def __init__(
        self, basis: Basis, name: str, demands: ColumnDemands, joints: Joints, strengths: Array
    ) -> None:
        self.basis, self.demands, self.joints, self.strengths = basis, demands, joints, strengths
        self.given, self.grade = basis.building.column_types[name], basis.grades.columns[name]

    def design(self, size: Outline) -> ColumnSection:
        return best_of(best_of(self._attempts(s)) for s in ladder(self.given, size)).design

    def _attempts(self, size: Outline) -> Iterator[Attempt[ColumnSection]]:
        given = self.given
        for tie in map(Bar, TIE_DIAMETERS):
            ends, middle = (t or Stirrups(tie, 100) for t in (given.ties_end, given.ties_middle))
            options = [
                ColumnSection(self.grade, *size, bar, layout, ends, middle)
                for bar, layout in self._bars_to_try(
                    size, max(t.bar.diameter for t in (ends, middle))
                )
            ]
            review = self._review(self._lightest(options))
            count = self._strength_faults(review) + faults(review.section_trials())
            ends, ends_pass = self._ties(review, ENDS, given.ties_end, tie)
            middle, middle_pass = self._ties(review, MIDDLE, given.ties_middle, tie)
            section = replace(review.section, ties_end=ends, ties_middle=middle)
            crowded = not given.bars and review.shape.Ast > CROWDED * review.shape.Ag
            yield Attempt(
                section, count + (not ends_pass) + (not middle_pass) + DISCOURAGED * crowded
            )
            if ends_pass and middle_pass:
                return

    def _review(self, section: ColumnSection) -> ColumnReview:
        return ColumnReview(self.basis, self.demands, self.joints, section)

    def _strength_faults(self, review: ColumnReview) -> int:
        joints = (review.strong_column_trial(self.strengths, at_foot=end) for end in (False, True))
        return faults(review.strength_trials()) + faults(joints)

    def _lightest(self, options: list[ColumnSection]) -> ColumnSection:
        def strong_enough(section: ColumnSection) -> bool:
            return not self._strength_faults(self._review(section))

        if len(options) == 1 or strong_enough(options[0]):
            return options[0]
        return options[bisect_left(options, True, 1, len(options) - 1, key=strong_enough)]

    def _bars_to_try(self, size: Outline, tie: float) -> list[tuple[Bar, BarLayout | Ring]]:
        """From 1% of steel upward, spread about evenly round the section."""
        given, special = self.given, self.basis.special
        if given.bars and given.is_round:
            return [(given.bars.bar, Ring(given.bars.count))]
        if given.bars:
            return [(given.bars.bar, layout_for(given.bars, given.layout))]
        options = []
        for bar in map(Bar, DIAMETERS):
            inset = self.grade.cover + tie + bar.diameter / 2
            closest = bar.diameter + spacing.least_column_spacing(bar.diameter, AGGREGATE_SIZE)
            for layout in self._layouts(size, inset):
                shape = ColumnShape(*size, bar, layout, inset)
                sound = 0.01 <= shape.Ast / shape.Ag <= MOST_STEEL and min(shape.pitches) >= closest
                lap = shape.lap(self.grade.fy, self.grade.fc)
                laps = not special or lap <= self.demands.shortest_storey / 2
                # Each further bar draws another tie leg after it.
                effort = layout.count * (bar.area + 30)
                if special and 6 * bar.diameter < 100:
                    effort *= 1.15  # Its hoops would stand under 100 mm apart all the way up.
                rank = not sound, not laps, max(shape.pitches) > WIDEST_PITCH
                options.append((rank, effort, bar, layout))
        best = min(option[0] for option in options)
        options.sort(key=lambda option: option[1])
        return [(bar, layout) for rank, _, bar, layout in options if rank == best]

    def _layouts(self, size: Outline, inset: float) -> Sequence[BarLayout | Ring]:
        if self.given.is_round:
            return [Ring(count) for count in range(6, 50, 2)]
        if self.given.layout:
            return [self.given.layout]
        b, h = (max(side - 2 * inset, 1) for side in size)
        return [BarLayout(n, max(2, round((n - 1) * h / b) + 1)) for n in range(2, 15)]

    def _ties(
        self, review: ColumnReview, at: Text, given: Stirrups | None, bar: Bar
    ) -> tuple[Stirrups, bool]:
        section = review.section
        most = section.layout if isinstance(section.layout, BarLayout) else BarLayout(2, 2)
        legs = product(range(2, most.on_b + 1), range(2, most.on_h + 1))
        options = (
            [given]
            if given
            else sorted(
                (
                    Stirrups(bar, s, on_b, on_h)
                    for (on_b, on_h), s in product(
                        legs, SPACINGS if section.is_round else SPACINGS[:-1]
                    )
                ),
                key=lambda t: (t.legs_b * section.h + t.legs_h * section.b) / t.spacing,
            )
        )
        best, passes = best_candidate(review.tie_trials(at, options), len(options))
        return options[best], passes
