"""Walls: one that bears (11.5.3), and one that retains earth as a cantilever (13.3.6)."""

from numpy import maximum, radians, tan

from domain.text import Text
from rules.arrays import Values
from rules.concrete.editions import ConcreteCode
from rules.concrete.flexure import moment_strength
from rules.trial import Comparison, Topic, rule
from rules.working import formula, solved

WATER_AND_QUAKE = Topic("earth-pressure", Text("Other actions on a basement wall"), "10.2")


@formula("φ·Pn", "kN/m")
def wall_strength(phi: float, fc: Values, h: Values, lc: Values) -> Values:
    """11.5.3.1, for a metre of wall."""
    return phi * 0.55 * fc * 1000 * h * maximum(1 - (lc / (32 * h)) ** 2, 0)


@rule("wall-bearing", Text("Wall under the landing"), "11.5.3.1", "kN/m", "strength")
def bearing_wall(*, code: ConcreteCode, Pu: Values, fc: float, h: Values, lc: Values) -> Comparison:
    return Pu, wall_strength(code.phi_compression, fc, h, lc)


@formula("Ka")
def active_coefficient(angle: Values) -> Values:
    """Rankine, for level ground."""
    return tan(radians(45 - angle / 2)) ** 2


@formula("Pa", "kN/m")
def earth_thrust(Ka: Values, gamma: Values, q: Values, H: Values) -> Values:
    return 1000 * Ka * (gamma * H**2 / 2 + q * H)


@formula("Ma", "kN·m/m")
def earth_moment(Ka: Values, gamma: Values, q: Values, H: Values) -> Values:
    return 1000 * Ka * (gamma * H**3 / 6 + q * H**2 / 2)


@rule("wall-overturning", Text("Overturning, factor of safety 2"), "10.2.5.3", "kN·m/m", "strength")
def overturning(*, restoring: Values, **earth: Values) -> Comparison:
    return earth_moment(**earth), solved("Mr", "ΣW·x", restoring, "kN·m/m") / 2


@rule("wall-sliding", Text("Sliding, factor of safety 1.5"), "10.2.5.3", "kN/m", "strength")
def sliding(*, weight: Values, friction: Values, **earth: Values) -> Comparison:
    return earth_thrust(**earth), friction * solved("W", "ΣW", weight, "kN/m") / 1.5


@rule("wall-flexure", Text("Flexural strength"), "13.3.6.1", "kN·m/m", "strength")
def wall_flexure(
    *, code: ConcreteCode, Mu: Values, c: Values, dt: Values, Mn: Values, fy: float
) -> Comparison:
    return Mu, moment_strength(code, c, dt, Mn, fy)


@rule("wall-steel", Text("Least horizontal steel"), "11.6.1", "mm²/m")
def horizontal_steel(*, As: Values, h: Values) -> Comparison:
    return 0.0025 * 1000 * h, As
