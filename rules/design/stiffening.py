"""One step toward a frame that sways no more than it may."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from domain.layout.members import X, Y
from rules.analysis.building import Analysis
from rules.analysis.mesh import CRACKED_BEAM, CRACKED_COLUMN
from rules.design import beam_design, column_design
from rules.design.basis import Basis
from rules.design.beam_demands import BeamDemands
from rules.design.building_checks import sway_trials
from rules.sizes import Outline, Sizes


def stiffened(basis: Basis, analysis: Analysis, demands: Mapping[str, BeamDemands]) -> Sizes:
    """In each soft storey, the beams over it or its columns grow, whichever bend the more."""
    layout, building, sizes = basis.layout, basis.building, analysis.sizes
    new_columns, new_beams = dict(sizes.columns), dict(sizes.beams)
    for along in (X, Y):
        soft = np.any(
            [~(trial.ratio <= 1) for trial in sway_trials(basis, analysis, along)], axis=0
        )
        for storey in np.flatnonzero(soft).tolist():
            columns = [column for column in layout.columns if column.storey == storey]
            beams = [
                beam
                for beam in layout.beams
                if beam.is_frame and (beam.floor - 1, beam.axis.along) == (storey, along)
            ]
            larger_columns = {
                name: _second(
                    column_design.ladder(building.column_types[name], sizes.columns[name])
                )
                for name in {column.type for column in columns}
            }
            larger_beams = {
                name: _second(
                    beam_design.ladder(
                        basis, building.beam_types[name], demands[name], sizes.beams[name]
                    )
                )
                for name in {beam.type for beam in beams}
            }
            of_columns = CRACKED_COLUMN * sum(
                _inertia(sizes.columns[c.type], along) / (c.top - c.bottom) for c in columns
            )
            of_beams = CRACKED_BEAM * sum(
                _inertia(sizes.beams[b.type], Y) / b.axis.length for b in beams
            )
            beams_can = not larger_beams.items() <= sizes.beams.items()
            columns_can = not larger_columns.items() <= sizes.columns.items()
            if beams_can and (of_beams <= of_columns or not columns_can):
                new_beams |= larger_beams
            else:
                new_columns |= larger_columns
    return replace(sizes, columns=new_columns, beams=new_beams)


def _inertia(size: Outline, over: int) -> float:
    return size[1 - over] * size[over] ** 3 / 12


def _second(ladder: Iterator[Outline]) -> Outline:
    present = next(ladder)
    return next(ladder, present)
