"""Flexural strength and its limits, for beams (chapter 9) and slabs (chapters 7 and 8)."""

from numpy import maximum, minimum, sqrt, where

from domain.text import Text
from rules.arrays import Values
from rules.concrete.editions import ConcreteCode
from rules.concrete.materials import bending_phi, tensile_strain
from rules.trial import Comparison, rule
from rules.working import formula, solved


@formula("φ·Mn", "kN·m")
def design_moment(phi: Values, Mn: Values) -> Values:
    return phi * Mn


def moment_strength(code: ConcreteCode, c: Values, dt: Values, Mn: Values, fy: float) -> Values:
    eps_t = tensile_strain(dt, solved("c", "ΣF = 0", c, "mm"))
    return design_moment(bending_phi(code, eps_t, fy), solved("Mn", "ΣF·z", Mn, "kN·m"))


@formula("Mu'", "kN·m")
def moment_with_pull(
    Mu: Values, Nu: Values, phi: float, Al: Values, fy: float, z: Values
) -> Values:
    """Axial tension and the steel set aside for torsion draw equally on both faces."""
    return Mu + (Nu + phi * Al * fy) / 2 * z


@rule("flexure", Text("Flexural strength"), "9.5.1.1, 22.2", "kN·m", "strength")
def flexure(
    *,
    code: ConcreteCode,
    Mu: Values,
    c: Values,
    dt: Values,
    Mn: Values,
    fy: float,
    Nu: Values = 0,
    Al: Values = 0,
    z: Values = 0,
) -> Comparison:
    return (
        moment_with_pull(Mu, Nu, code.phi_tension, Al, fy, z),
        moment_strength(code, c, dt, Mn, fy),
    )


@formula("εt,min")
def strain_at_most_steel(fy: Values) -> Values:
    """2002, 12.3.3: the strain that goes with 0.75·ρb."""
    return 0.003 * ((600 + fy) / (0.75 * 600) - 1)


@rule("tensile-strain", Text("Least net tensile strain"), "7.3.3.1, 9.3.3.1")
def ductility(*, code: ConcreteCode, c: Values, dt: Values, d: Values, fy: float) -> Comparison:
    solved("c", "ΣF = 0", c, "mm")
    if code.by_strain:
        return 0.004, tensile_strain(dt, c)
    return strain_at_most_steel(fy), tensile_strain(d, c)


@formula("As,min", "mm²")
def least_beam_steel(fc: Values, fy: Values, bw: Values, d: Values) -> Values:
    """9.6.1.2."""
    return maximum(0.25 * sqrt(fc), 1.4) / fy * bw * d


@formula("As,req", "mm²")
def required_steel(Mu: Values, phi: float, fc: float, fy: float, b: Values, d: Values) -> Values:
    """Tension steel alone. Past what the concrete can balance, the steel for a = d."""
    return 0.85 * fc * b / fy * (d - sqrt(maximum(d**2 - 2 * Mu / (phi * 0.85 * fc * b), 0)))


@rule("least-steel", Text("Least flexural steel"), "9.6.1", "mm²")
def least_steel(
    *,
    code: ConcreteCode,
    As: Values,
    Mu: Values,
    fc: float,
    fy: float,
    bw: Values,
    d: Values,
    always: Values,
) -> Comparison:
    """A third more than is required will do (9.6.1.3), but not `always`: in a special frame."""
    least = least_beam_steel(fc, fy, bw, d)
    ample = 4 / 3 * required_steel(Mu, code.phi_tension, fc, fy, bw, d)
    return where(always, least, minimum(least, ample)), As


@formula("As,min", "mm²")
def least_slab_steel(fy: Values, fy0: float, b: Values, h: Values) -> Values:
    """Tables 7.6.1.1 and 8.6.1.1."""
    return where(fy < fy0, 0.002, maximum(0.0018 * fy0 / fy, 0.0014)) * b * h


@rule("least-slab-steel", Text("Least slab steel"), "7.6.1.1, 8.6.1.1", "mm²/m")
def slab_steel(*, code: ConcreteCode, As: Values, fy: float, h: Values) -> Comparison:
    return least_slab_steel(fy, code.usual_fy, 1000, h), As


@rule("bars-into-support", Text("Bottom bars carried into the support"), "9.7.3.8", "mm²")
def bars_into_support(*, As_midspan: Values, As_through: Values, simple: Values) -> Comparison:
    return As_midspan / where(simple, 3, 4), As_through


@rule("continuous-bars", Text("Continuous bars at each face"), "9.7.7, 18.6.3.1")
def continuous_bars(*, count: Values) -> Comparison:
    return 2, count


@rule(
    "bars-past-inflection",
    Text("Top bars carried past the point of inflection"),
    "9.7.3.8.4",
    "mm²",
)
def bars_past_inflection(*, As_support: Values, As_through: Values) -> Comparison:
    return As_support / 3, As_through


@rule("bar-size-at-inflection", Text("Bar size at the point of inflection"), "9.7.3.8.3", "mm")
def bar_size_at_inflection(*, ld: Values, Mn: Values, Vu: Values, la: Values) -> Comparison:
    return ld, Mn / maximum(Vu, 1) + la


@rule("sideways", Text("Length without sideways support"), "9.2.3.1", "mm")
def sideways(*, ln: Values, b: Values) -> Comparison:
    return ln, 50 * b
