"""Picks the depth and meshes that a slab type leaves open."""

from collections.abc import Iterator, Sequence

from domain.bars import Bar, SpacedBars
from domain.sections import SlabSection
from rules.design.basis import Basis
from rules.design.search import Attempt, best_of, faults
from rules.design.slab_checks import SlabReview
from rules.design.slab_demands import Spanning
from rules.sizes import Sizes
from rules.trial import best_candidate

THINNEST, THICKEST, STEP = 120, 300, 10
DIAMETERS = (10, 13)
SPACINGS = (200, 175, 150, 125, 100)


def design_slab(basis: Basis, sizes: Sizes, name: str, panels: Sequence[Spanning]) -> SlabSection:
    given, grade = basis.building.slab_types[name], basis.grades.slabs[name]
    given_meshes = given.bottom_x, given.bottom_y, given.top_x, given.top_y

    def attempts() -> Iterator[Attempt[SlabSection]]:
        for h in [given.h_mm] if given.h_mm else range(sizes.slabs[name].h, THICKEST + 1, STEP):
            review = SlabReview(basis, sizes, panels, grade, h)
            for diameter in DIAMETERS:
                choices = [
                    [mesh] if mesh else [SpacedBars(Bar(diameter), s) for s in SPACINGS]
                    for mesh in given_meshes
                ]
                thickest = max(options[0].bar.diameter for options in choices)
                meshes, count = [], faults(review.depth_trials(thickest))
                for index, options in enumerate(choices):
                    trials = review.mesh_trials(index, options, thickest)
                    best, passes = best_candidate(trials, len(options))
                    meshes.append(options[best])
                    count += not passes
                yield Attempt(SlabSection(grade, h, *meshes), count)

    return best_of(attempts()).design
