"""Picks the pads, keeping neighbours clear of one another where a longer pad can do it."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping

import numpy as np

from domain.bars import Bar, SpacedBars
from domain.check import Check, Subject
from domain.layout.members import Layout, X, Y
from domain.sections import FootingSection
from domain.text import Text
from rules.arrays import Array
from rules.concrete import footings
from rules.design.basis import Basis
from rules.design.footing_checks import FootingDemands, PadReview
from rules.design.search import Attempt, best_of, faults
from rules.trial import all_pass, best_candidate

DIAMETERS = (13, 16, 19, 22, 25)
SPACINGS = (250, 225, 200, 175, 150, 125, 100)
TOP_MESHES = [SpacedBars(Bar(diameter), s) for diameter in (13, 16) for s in SPACINGS]
SMALLEST, LARGEST, STEP = 800, 8000, 100
THINNEST, THICKEST, DEPTH_STEP = 300, 1500, 50
MOST_OBLONG = 2.5
NO_LIMIT = (LARGEST, LARGEST)


def design_footings(
    basis: Basis, demands: Mapping[str, FootingDemands]
) -> dict[str, FootingSection]:
    sections = {
        name: _PadDesigner(basis, name, d).design(NO_LIMIT).design for name, d in demands.items()
    }
    for name, limits in _room_for_each(basis, sections).items():
        squeezed = _PadDesigner(basis, name, demands[name]).design(limits)
        if not squeezed.faults:
            sections[name] = squeezed.design
    return sections


def _pairs(layout: Layout, sections: Mapping[str, FootingSection]) -> tuple[Array, Array]:
    """For each pair of pads and each axis: how far apart they are, and how far they must be."""
    centres = np.array([(pad.x, pad.y) for pad in layout.footings], float)
    sides = np.array([(sections[pad.type].x, sections[pad.type].y) for pad in layout.footings])
    apart = np.abs(centres[:, None] - centres)
    apart[np.diag_indices(len(centres))] = np.inf
    return apart, (sides[:, None] + sides) / 2


def _room_for_each(
    basis: Basis, sections: Mapping[str, FootingSection]
) -> dict[str, tuple[int, int]]:
    """For the types that overlap: their share, by size, of the room to each neighbour."""
    pads = basis.layout.footings
    apart, needed = _pairs(basis.layout, sections)
    room = apart / needed
    crowded = {pads[row].type for row in np.flatnonzero(room.max(axis=2).min(axis=1) < 1)}
    limits = {}
    for name in sorted(crowded):
        mine = room[[pad.type == name for pad in pads]].reshape(-1, 2)
        parted_by = mine.argmax(axis=1)
        x, y = (
            int(min(side * mine[parted_by == along, along].min(initial=np.inf), LARGEST))
            for along, side in ((X, sections[name].x), (Y, sections[name].y))
        )
        limits[name] = x // STEP * STEP, y // STEP * STEP
    return limits


def overlap_checks(basis: Basis, sections: Mapping[str, FootingSection]) -> Iterator[Check]:
    pads = basis.layout.footings
    apart, needed = _pairs(basis.layout, sections)
    for pad, overlaps in zip(pads, (apart - needed).max(axis=2) < 0, strict=True):
        mend = Text(
            "It overlaps {other}. These columns need a combined footing, a raft or piles, or "
            "better soil.",
            other=pads[int(overlaps.argmax())].id,
        )
        member = Subject(pad.id, "footing", pad.type)
        yield footings.CLEAR_OF_OTHERS.require(member, basis.code, not overlaps.any(), mend)


class _PadDesigner:
    def __init__(self, basis: Basis, name: str, demands: FootingDemands) -> None:
        self.basis, self.demands = basis, demands
        self.given, self.grade = basis.building.footing_types[name], basis.grades.footings[name]

    def design(self, limits: tuple[int, int]) -> Attempt[FootingSection]:
        given = self.given
        plans = list(
            dict.fromkeys(
                (given.x_mm or min(side, limits[X]), given.y_mm or min(side, limits[Y]))
                for side in range(SMALLEST, LARGEST + 1, STEP)
            )
        )
        plans = [plan for plan in plans if max(plan) <= MOST_OBLONG * min(plan)] or plans[-1:]
        depths = [given.h_mm] if given.h_mm else range(THINNEST, THICKEST + 1, DEPTH_STEP)

        def carries(plan: tuple[int, int]) -> bool:
            review = PadReview(self.basis, self.demands, self.grade, *plan, depths[0])
            hooks = (review.anchorage_trial(along, DIAMETERS[0]) for along in (X, Y))
            return all_pass(hooks) and all_pass(review.soil_trials())

        # A deeper pad weighs more and takes thicker bars, so the next few plans are tried too.
        first = bisect_left(plans, True, hi=len(plans) - 1, key=carries)
        return best_of(self._attempt(plan, list(depths)) for plan in plans[first : first + 6])

    def _attempt(self, plan: tuple[int, int], depths: list[int]) -> Attempt[FootingSection]:
        reviews = [PadReview(self.basis, self.demands, self.grade, *plan, h) for h in depths]

        def deep_enough(review: PadReview) -> bool:
            trials = review.depth_trials(DIAMETERS[0])
            return all_pass(trial for trial in trials if trial.rule is not footings.buried)

        first = bisect_left(reviews, True, hi=len(reviews) - 1, key=deep_enough)
        return best_of(a for review in reviews[first : first + 3] for a in self._reinforce(review))

    def _reinforce(self, review: PadReview) -> Iterator[Attempt[FootingSection]]:
        given, on_soil = self.given, faults(review.soil_trials())
        top, top_passes = self._top(review)
        for diameter in DIAMETERS:
            choices = [
                [mesh] if mesh else [SpacedBars(Bar(diameter), s) for s in SPACINGS]
                for mesh in (given.bottom_x, given.bottom_y)
            ]
            db = max(options[0].bar.diameter for options in choices)
            picks = [
                best_candidate(review.mesh_trials(along, options, db), len(options))
                for along, options in enumerate(choices)
            ]
            along_x, along_y = (
                options[best] for options, (best, _) in zip(choices, picks, strict=True)
            )
            count = on_soil + faults(review.depth_trials(db)) + (not top_passes)
            count += sum(not passes for _, passes in picks)
            section = FootingSection(self.grade, *review.sides, review.h, along_x, along_y, top)
            yield Attempt(section, count)
            if all(passes for _, passes in picks):
                return

    def _top(self, review: PadReview) -> tuple[SpacedBars | None, bool]:
        if not self.given.top and not any(review.pulled) and all_pass(review.top_trials([])):
            return None, True
        options = [self.given.top] if self.given.top else TOP_MESHES
        best, passes = best_candidate(review.top_trials(options), len(options))
        return options[best], passes
