"""The bars of columns. Each storey's bars lap with those that come up from below."""

from collections.abc import Iterator

from domain.design import BarMark
from domain.layout.members import PEDESTAL, Column, Layout
from domain.model.building import FrameSystem
from domain.sections import FootingSection, Sections
from domain.text import Text
from rules.concrete import frames
from rules.concrete.development import lap
from rules.detailing.shapes import hoop_marks, lapped_marks, spaces
from rules.sizes import Sizes

HOOPS_INTO_FOOTING = 300
"""18.7.5.6."""


def column_marks(
    layout: Layout,
    sections: Sections,
    sizes: Sizes,
    system: FrameSystem,
    column: Column,
    pad: FootingSection | None,
) -> Iterator[BarMark]:
    """`pad` is the footing of a pedestal."""
    section = sections.columns[column.type]
    grade, bar = section.grade, section.bar
    foot, head = column.ends
    bottom, top, hooks = column.bottom, column.top, 0
    if pad:
        bottom += pad.grade.cover + pad.bottom_x.bar.diameter + pad.bottom_y.bar.diameter
    elif foot not in layout.column_under:
        bottom -= max(sizes.beam_depths(layout, foot)) - grade.cover
    hooks += column.storey == PEDESTAL or foot not in layout.column_under

    splice = lap(bar, grade.fy, grade.fc)
    if above := layout.column_over.get(head):
        top += max(splice, lap(sections.columns[above.type].bar, grade.fy, grade.fc))
    else:
        top, hooks = top - grade.cover, hooks + 1
    role = Text("starter bars") if pad else Text("main bars")
    yield from lapped_marks(
        (column.id,), role, bar, section.layout.count, top - bottom, hooks, splice
    )

    height = column.top - column.bottom
    if pad:
        close = height - pad.h + HOOPS_INTO_FOOTING
        height = close
    else:
        joint = max(sizes.beam_depths(layout, head), default=0)
        lo = float(frames.confined_length(section.b, section.h, height - joint))
        # 18.7.4.3: in a special frame the lap is confined like the ends.
        close = min(joint + 2 * lo + splice * (system == "SRPMK"), height)
    for role, ties, length in (
        (Text("ties at ends, joint and lap"), section.ties_end, close),
        (Text("ties between"), section.ties_middle, height - close),
    ):
        count = spaces(length, ties.spacing)
        yield from hoop_marks(
            column.id, role, ties, count, section.b, section.h, grade.cover, both_ways=True
        )
