"""One analysis of the whole building, for one set of sizes."""

from dataclasses import dataclass

import numpy as np

from domain.design import Earthquake, Seismicity
from domain.errors import InputError, Problem
from domain.layout.members import Node
from domain.text import Text
from rules.analysis.earthquake import Storeys, push
from rules.analysis.frame import Mechanism, Solution, Solver
from rules.analysis.mesh import Mesh
from rules.arrays import Array
from rules.concrete.slenderness import sway_magnifier
from rules.loads.gravity import Gravity, LoadPaths
from rules.sizes import Grades, Sizes

_MOVES = (
    Text("slide along x"),
    Text("slide along y"),
    Text("drop"),
    Text("turn about x"),
    Text("turn about y"),
    Text("turn in plan"),
)


@dataclass(frozen=True)
class Analysis:
    mesh: Mesh
    sizes: Sizes
    loads: Gravity
    earthquake: Earthquake
    storeys: Storeys
    solution: Solution
    """Every case of `rules.loads.cases`. Earthquake forces are magnified for sway."""


def analyse(paths: LoadPaths, sizes: Sizes, grades: Grades, site: Seismicity) -> Analysis:
    mesh, loads = paths.mesh, paths.gravity(sizes)
    try:
        solver = Solver(mesh.frame(sizes, grades))
        gravity = solver.solve(loads.nodal, loads.patches)
        lateral = push(mesh, solver, site, loads, gravity)
    except Mechanism as mechanism:
        raise _unstable(mesh, mesh.nodes[mechanism.node], mechanism.freedom) from None

    at_nodes = _sway_magnifiers(mesh, lateral.storeys)
    quake = lateral.solution
    # A column takes its own storey's factor; a beam the larger of those it joins.
    feet, heads = mesh.elements.T
    upright = np.arange(len(feet)) < len(mesh.layout.columns)
    of_elements = np.where(upright[:, None], at_nodes[1, feet], at_nodes[:, heads].max(axis=0))
    solution = Solution(
        np.dstack([gravity.displacements, quake.displacements]),
        np.dstack([gravity.end_forces, quake.end_forces * of_elements[:, None]]),
        np.dstack([gravity.reactions, quake.reactions * at_nodes[1][:, None]]),
    )
    return Analysis(mesh, sizes, loads, lateral.earthquake, lateral.storeys, solution)


def _sway_magnifiers(mesh: Mesh, storeys: Storeys) -> Array:
    """δs of the storey below and of the storey above each node, for each earthquake case."""
    by_case = np.tile(sway_magnifier(storeys.Q), 2)
    beside = np.clip([mesh.floor_of - 1, mesh.floor_of], 0, len(by_case) - 1)
    return np.asarray(by_case[beside])


def _unstable(mesh: Mesh, node: Node, freedom: int) -> InputError:
    layout = mesh.layout
    members = [layout.column_under.get(node), layout.column_over.get(node)]
    member = next(filter(None, [*layout.beams_at.get(node, ()), *members]))
    message = Text(
        "The frame is a mechanism: {member} is free to {move} at {place}. Support it, or tie "
        "it to the rest of the frame.",
        member=member.id,
        move=_MOVES[freedom],
        place=layout.plan.point_label(node.x, node.y),
    )
    return InputError(Problem(message, (*member.source, "at")))
