"""One round of design: analyse a set of sizes, then pick slabs, beams and columns for it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from domain.check import Check
from domain.sections import ColumnSection
from rules.analysis.building import analyse
from rules.analysis.diagrams import beam_diagrams
from rules.concrete.strip import STRIP
from rules.design import beam_design, column_design, slab_design
from rules.design.basis import Basis, by_type
from rules.design.beam_checks import BeamReview
from rules.design.beam_demands import beam_demands
from rules.design.beam_stirrups import beam_checks
from rules.design.column_checks import ColumnReview
from rules.design.column_demands import column_demands
from rules.design.joints import joints_of
from rules.design.material_checks import section_checks
from rules.design.slab_checks import SlabReview
from rules.design.slab_demands import SlabSpans, Spanning, stair_span
from rules.design.stiffening import stiffened
from rules.sizes import Outline, Sizes


def first_sizes(basis: Basis) -> Sizes:
    building, layout = basis.building, basis.layout
    return Sizes(
        columns={
            name: column_design.first_size(basis, building.column_types[name])
            for name in by_type(layout.columns)
        },
        beams={
            name: beam_design.first_size(basis, building.beam_types[name], beams)
            for name, beams in by_type(layout.beams).items()
        },
        slabs={
            name: Outline(STRIP, building.slab_types[name].h_mm or slab_design.THINNEST)
            for name in {**by_type(layout.panels), **by_type(layout.stairs)}
        },
        round_columns=frozenset(n for n, given in building.column_types.items() if given.is_round),
    )


class Round:
    def __init__(self, basis: Basis, sizes: Sizes) -> None:
        self.basis, self.sizes, layout = basis, sizes, basis.layout
        self.analysis = analysis = analyse(basis.paths, sizes, basis.grades, basis.site)

        spans = SlabSpans(basis, sizes, analysis.loads.wall_loads)
        self._panels: dict[str, list[Spanning]] = {name: [] for name in sizes.slabs}
        for spanning in (*map(spans.of, layout.panels), *map(stair_span, layout.stairs)):
            self._panels[spanning.member.type].append(spanning)
        self.slabs = {
            name: slab_design.design_slab(basis, sizes, name, panels)
            for name, panels in self._panels.items()
        }

        diagrams = beam_diagrams(analysis)
        self._beams = {
            name: beam_demands(basis, analysis, diagrams, beams)
            for name, beams in by_type(layout.beams).items()
        }
        self.beams = {
            name: beam_design.BeamDesigner(basis, name, demands).design(sizes.beams[name])
            for name, demands in self._beams.items()
        }

        self._joints = joints_of(basis, sizes, self._beams, self.beams, self.slabs)
        self._columns = {
            name: column_demands(basis, analysis, columns)
            for name, columns in by_type(layout.columns).items()
        }
        self._strengths = np.full((len(layout.columns), 2), np.nan)
        self.columns = self._design_columns()

    def _design_columns(self) -> dict[str, ColumnSection]:
        """Given bars first, then from the roof down: each makes up what its joints still lack."""
        given = self.basis.building.column_types
        designed = {}
        for name in sorted(
            self._columns, key=lambda n: (not given[n].bars, -self._columns[n].storeys.max(), n)
        ):
            demands = self._columns[name]
            designer = column_design.ColumnDesigner(
                self.basis, name, demands, self._joints, self._strengths
            )
            designed[name] = designer.design(self.sizes.columns[name])
            review = ColumnReview(self.basis, demands, self._joints, designed[name])
            self._strengths[demands.rows] = review.least_strength
        return {name: designed[name] for name in self._columns}

    def next_sizes(self) -> Sizes:
        """What strength asks for; once that is settled, one step more where a storey sways."""
        for_strength = Sizes(
            self._no_wider_above({n: Outline(s.b, s.h) for n, s in self.columns.items()}),
            {name: Outline(section.b, section.h) for name, section in self.beams.items()},
            {name: Outline(STRIP, section.h) for name, section in self.slabs.items()},
            self.sizes.round_columns,
        )
        if for_strength != self.sizes:
            return for_strength
        sizes = stiffened(self.basis, self.analysis, self._beams)
        return replace(sizes, columns=self._no_wider_above(sizes.columns))

    def _no_wider_above(self, sizes: dict[str, Outline]) -> dict[str, Outline]:
        layout, given = self.basis.layout, self.basis.building.column_types
        for column in reversed(layout.columns):
            if above := layout.column_over.get(column.ends[1]):
                name = column.type
                b, h = map(max, sizes[name], sizes[above.type])
                if given[name].is_round:
                    b = h = max(b, h)
                sizes[name] = column_design.as_given(given[name], b, h)
        return sizes

    def checks(self) -> Iterator[Check]:
        basis, code, building = self.basis, self.basis.code, self.basis.building
        for name, column in self.columns.items():
            demands = self._columns[name]
            yield from ColumnReview(basis, demands, self._joints, column).checks(self._strengths)
            given = building.column_types[name]
            yield from section_checks(code, demands.members, given, column, basis.special)
        for name, beam in self.beams.items():
            review = BeamReview(basis, self._beams[name], beam)
            yield from beam_checks(review)
            members = review.demands.members
            yield from section_checks(
                code, members, building.beam_types[name], beam, review.special
            )
        for name, slab in self.slabs.items():
            panels = SlabReview(basis, self.sizes, self._panels[name], slab.grade, slab.h)
            yield from panels.checks(slab)
            yield from section_checks(code, panels.members, building.slab_types[name], slab)
