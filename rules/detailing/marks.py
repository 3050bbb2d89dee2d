"""Every bar of the building."""

from collections import defaultdict
from collections.abc import Iterator

from domain.design import BarMark
from domain.layout.members import PEDESTAL, Layout
from domain.model.building import FrameSystem
from domain.sections import Sections
from rules.detailing.beams import ChainBars, chains
from rules.detailing.columns import column_marks
from rules.detailing.meshes import pad_marks, slab_marks
from rules.sizes import Sizes


def bar_marks(
    layout: Layout, sections: Sections, sizes: Sizes, system: FrameSystem
) -> Iterator[BarMark]:
    pads = {(pad.x, pad.y): sections.footings[pad.type] for pad in layout.footings}
    for pad in layout.footings:
        yield from pad_marks(pad, pads[pad.x, pad.y])
    for column in layout.columns:
        footing = pads[column.x, column.y] if column.storey == PEDESTAL else None
        yield from column_marks(layout, sections, sizes, system, column, footing)
    for chain in chains(layout):
        section = sections.beams[chain[0].type]
        yield from ChainBars(layout, sizes, chain, section, system == "SRPMK").marks()

    slabs = defaultdict(list)
    for panel in layout.panels:
        slabs[panel.floor, panel.type].append(panel)
    for (_, name), panels in slabs.items():
        yield from slab_marks(panels, sections.slabs[name])
