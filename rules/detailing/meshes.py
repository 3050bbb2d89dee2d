"""The bars of slabs and pads."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

from domain.design import BarMark
from domain.layout.members import Footing, Panel, X, Y
from domain.sections import FootingSection, SlabSection
from domain.text import Text
from rules.concrete.development import lap
from rules.detailing.shapes import lapped_marks, spaces

INTO_EDGE_BEAM = 50
"""Past the beam's axis, where a slab bar turns down."""

_ROLES = Text("bottom bars, x"), Text("bottom bars, y"), Text("top bars, x"), Text("top bars, y")


def pad_marks(pad: Footing, section: FootingSection) -> Iterator[BarMark]:
    grade = section.grade
    sides = section.x - 2 * grade.cover, section.y - 2 * grade.cover
    meshes = section.bottom_x, section.bottom_y, section.top, section.top
    for index, mesh in enumerate(meshes):
        if mesh:
            length, across = sides[index % 2], sides[1 - index % 2]
            count, splice = spaces(across, mesh.spacing) + 1, lap(mesh.bar, grade.fy, grade.fc)
            yield from lapped_marks((pad.id,), _ROLES[index], mesh.bar, count, length, 2, splice)


def slab_marks(panels: list[Panel], section: SlabSection) -> Iterator[BarMark]:
    """Both meshes run unbroken across the panels of one type on one floor."""
    meshes = section.bottom_x, section.bottom_y, section.top_x, section.top_y
    for along in (X, Y):
        for (members, length), width in _runs(panels, along).items():
            for index in (along, 2 + along):
                mesh = meshes[index]
                splice = lap(mesh.bar, section.grade.fy, section.grade.fc)
                yield from lapped_marks(
                    members,
                    _ROLES[index],
                    mesh.bar,
                    spaces(width, mesh.spacing),
                    length + 2 * INTO_EDGE_BEAM,
                    2,
                    splice,
                )


def _runs(panels: list[Panel], along: int) -> dict[tuple[tuple[str, ...], float], float]:
    """The width of slab that has each unbroken run: its panels, and its length."""
    parts = sorted(
        (part[along], part[1 - along], panel.id) for panel in panels for part in panel.parts
    )
    widths: dict[tuple[tuple[str, ...], float], float] = defaultdict(float)
    for low, high in pairwise(sorted({edge for _, across, _ in parts for edge in across})):
        runs: list[tuple[float, float, list[str]]] = []
        for (start, end), across, name in parts:
            if across[0] <= low and high <= across[1]:
                if runs and runs[-1][1] == start:
                    runs[-1] = runs[-1][0], end, [*runs[-1][2], name]
                else:
                    runs.append((start, end, [name]))
        for start, end, names in runs:
            widths[tuple(dict.fromkeys(names)), end - start] += high - low
    return widths
