"""Columns, and the pedestals under the lowest of them."""

from domain.layout.members import PEDESTAL, Column, Node
from domain.layout.reader import Reader, refuse
from domain.model.building import Building
from domain.text import Text


def place_columns(building: Building, reader: Reader, founding_level: float) -> tuple[Column, ...]:
    elevations = reader.floors.elevations
    placed: dict[Node, Column] = {}
    for entry in reader.entries("columns", building.columns):
        name = entry.says.type
        entry.require_type(name, "column_types", building.column_types)
        storeys = entry.levels("storeys", entry.says.storeys)
        if reader.floors.roof in storeys:
            entry.refuse("storeys", Text("No column stands on the roof. Add a storey for it."))
        for x, y in entry.points():
            for storey in storeys:
                placed[Node(storey, x, y)] = Column(
                    reader.member_id("K", ((x, x), (y, y)), storey),
                    name,
                    storey,
                    x,
                    y,
                    elevations[storey],
                    elevations[storey + 1],
                    entry.path,
                )
            if 0 in storeys:
                placed[Node(PEDESTAL, x, y)] = Column(
                    f"KP({reader.plan.point_label(x, y)})",
                    name,
                    PEDESTAL,
                    x,
                    y,
                    founding_level,
                    0,
                    entry.path,
                )
    for storey in range(reader.floors.roof):
        if not any(node.floor == storey for node in placed):
            message = Text("This storey has no columns. Add it to a [[columns]] entry.")
            refuse(("storeys", storey, "name"), message)
    return tuple(placed[node] for node in sorted(placed))
