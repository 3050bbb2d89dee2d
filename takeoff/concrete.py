"""Concrete, counted once, and formwork, by the area that touches the concrete."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from domain.boxes import Box
from domain.measurement import Measurement, Term, WorkItem
from domain.sections import SQUARE_OF_A_CIRCLE
from domain.text import Text
from takeoff.solids import Pour, Solid
from takeoff.space import touching
from takeoff.terms import CIRCLE, collected, metres, net_terms

_SIDES = (0, 0), (0, 1), (1, 0), (1, 1)
_SOFFIT = (2, 0)
_ROUND_SKIN = Decimal(f"{SQUARE_OF_A_CIRCLE:.4f}")
"""The girth of a circle, over that of the square with its area."""
_CAST_ON_THE_GROUND = ("footing", "tie-beam")
_SIDE_NOTE, _SOFFIT_NOTE, _EDGE_NOTE = Text("side"), Text("soffit"), Text("slab edge")


def concrete_and_formwork(solids: list[Solid]) -> Iterator[Measurement]:
    shapes = [solid.box for solid in solids]
    pours = {solid.member: solid.pour for solid in solids}
    volumes: dict[str, list[Term]] = defaultdict(list)
    forms: dict[str, list[Term]] = defaultdict(list)
    for index, (solid, near) in enumerate(zip(solids, touching(shapes, shapes), strict=True)):
        earlier = [shapes[other] for other in near if other < index]
        later = [shapes[other] for other in near if other > index]
        volumes[solid.member] += [*net_terms(solid.box, earlier), *solid.slope]
        for face, beam in zip(_SIDES, solid.edge_beams or (None,) * 4, strict=True):
            note = _EDGE_NOTE if solid.pour.form == "slab" else _SIDE_NOTE
            forms[beam.id if beam else solid.member] += _bare(solid.box, face, earlier, later, note)
        if solid.pour.form not in _CAST_ON_THE_GROUND:
            forms[solid.member] += _bare(solid.box, _SOFFIT, earlier, later, _SOFFIT_NOTE)
        if solid.diameter:
            volumes[solid.member] = [_as_cylinder(t, solid) for t in volumes[solid.member]]
            forms[solid.member] = [
                t._replace(factor=_ROUND_SKIN) if t.number > 0 else t for t in forms[solid.member]
            ]

    for member, pour in pours.items():
        for item, terms in (
            (concrete_item(pour), volumes[member]),
            (formwork_item(pour), forms[member]),
        ):
            if terms:
                yield Measurement(item, (member,), pour.storey, collected(terms))


def _as_cylinder(volume: Term, column: Solid) -> Term:
    if volume.number < 0 or not column.diameter:
        return volume
    across = metres(column.diameter)
    return Term(volume.number, (across, across, volume.dimensions[2]), CIRCLE)


def _bare(
    box: Box, face: tuple[int, int], earlier: list[Box], later: list[Box], note: Text
) -> list[Term]:
    """A face, less what other concrete covers, and less what an earlier member already owns."""
    axis, side = face
    level = box[axis][side]

    def flat(other: Box) -> Box:
        return other[:axis] + other[axis + 1 :]

    def covers(other: Box) -> bool:
        low, high = other[axis]
        return low <= level < high if side else low < level <= high

    holes = [flat(other) for other in earlier if other[axis][0] <= level <= other[axis][1]]
    return net_terms(flat(box), holes + [flat(other) for other in later if covers(other)], note)


def concrete_item(pour: Pour) -> WorkItem:
    description = Text("Concrete f'c {fc} MPa, {member}", fc=pour.fc, member=pour.name)
    return WorkItem(pour.division, description, "m3", "concrete", pour.fc, "concrete")


def formwork_item(pour: Pour) -> WorkItem:
    description = Text("Formwork, {member}", member=pour.name)
    return WorkItem(pour.division, description, "m2", f"formwork-{pour.form}", material="formwork")
