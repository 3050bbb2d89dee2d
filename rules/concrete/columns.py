"""Axial and flexural strength of columns (chapter 10)."""

from numpy import hypot, where

from domain.text import Text
from rules.arrays import Values
from rules.concrete import slenderness
from rules.concrete.column_section import OVER_B, OVER_H, most_axial_load, squash_load
from rules.concrete.interaction import Interaction
from rules.trial import Comparison, rule
from rules.working import formula, solved


def axial_strength(column: Interaction) -> Values:
    Po = squash_load(column.fc, column.fy, column.shape.Ag, column.shape.Ast)
    return most_axial_load(column.code.phi_compression, Po)


@rule("axial", Text("Axial strength"), "22.4.2", "kN", "strength")
def axial(*, column: Interaction, Pu: Values) -> Comparison:
    return Pu, axial_strength(column)


@rule("axial-tension", Text("Axial tension"), "22.4.3", "kN", "strength")
def axial_tension(*, column: Interaction, Pu: Values) -> Comparison:
    return -Pu, column.code.phi_tension * column.fy * column.shape.Ast


@formula("Mu", "kN·m")
def resultant_moment(Mb: Values, Mh: Values) -> Values:
    return hypot(Mb, Mh)


def moment_strength(column: Interaction, Pu: Values, Mb: Values, Mh: Values) -> Values:
    """φMn at this axial load, toward the applied moment. Nil above the axial limit."""
    strength = where(Pu <= axial_strength(column), column.design.toward(Pu, Mb, Mh), 0)
    return solved("φ·Mn", "φ·Pn = Pu", strength, "kN·m")


@rule("interaction", Text("Axial load with biaxial bending"), "10.5.1.1, 22.4", "kN·m", "strength")
def biaxial(
    *,
    column: Interaction,
    Pu: Values,
    M1b: Values,
    M2b: Values,
    klu_b: Values,
    M1h: Values,
    M2h: Values,
    klu_h: Values,
) -> Comparison:
    """The larger end moment about each axis, magnified, both at one section."""
    solved("Pu", "K·u = F", Pu, "kN")
    Mb = slenderness.design_moment(column.fc, *column.shape.strut(OVER_B), klu_b, Pu, M1b, M2b)
    Mh = slenderness.design_moment(column.fc, *column.shape.strut(OVER_H), klu_h, Pu, M1h, M2h)
    return resultant_moment(Mb, Mh), moment_strength(column, Pu, Mb, Mh)


@formula("ρg", "%")
def steel_ratio(Ast: Values, Ag: Values) -> Values:
    return Ast / Ag


@rule("least-column-steel", Text("Least column steel"), "10.6.1.1", "%")
def least_steel(*, Ast: Values, Ag: Values) -> Comparison:
    return 0.01, steel_ratio(Ast, Ag)


@rule("most-column-steel", Text("Most column steel"), "10.6.1.1, 18.7.4.1", "%")
def most_steel(*, Ast: Values, Ag: Values, special: Values) -> Comparison:
    return steel_ratio(Ast, Ag), where(special, 0.06, 0.08)


@rule("least-column-bars", Text("Least number of bars"), "10.7.3.1, 18.7.4.2")
def least_bars(*, count: Values, special: Values) -> Comparison:
    return where(special, 6, 4), count
