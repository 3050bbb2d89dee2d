"""Footings (chapter 13)."""

from numpy import minimum, sqrt

from domain.text import Text
from rules.arrays import Values
from rules.concrete.editions import ConcreteCode
from rules.concrete.flexure import moment_strength
from rules.concrete.soil_pressure import FARTHEST_RESULTANT
from rules.trial import Comparison, Topic, rule
from rules.working import formula, solved

CLEAR_OF_OTHERS = Topic("overlap", Text("Clear of other footings"), "13.3.3")
TOP_BARS = Topic("uplift-bars", Text("Top bars in the footing"), "13.3.4, 18.13.2.4")
RIGID_MAT = Topic("rigid-mat", Text("Bending of a mat on the soil"), "13.3.4.3")


@formula("q,mean", "kPa")
def mean_pressure(P: Values, x: Values, y: Values) -> Values:
    return P / (x * y)


@rule("bearing", Text("Soil pressure"), "13.3.1.1", "kPa", "strength")
def bearing(*, P: Values, x: float, y: float, peak: Values, allowed: float) -> Comparison:
    """`P` includes the pad and the soil on it."""
    mean_pressure(P, x, y)
    return solved("q,max", "ΣF = 0, ΣM = 0, q ≥ 0", peak, "kPa"), allowed


@formula("Mr", "kN·m")
def restoring_moment(P: Values, side: Values, share: Values) -> Values:
    return share * P * side / 2


@rule("overturning", Text("Overturning, factor of safety 1.5"), "13.3.1.1", "kN·m", "strength")
def overturning(*, M: Values, P: Values, side: Values) -> Comparison:
    return M, restoring_moment(P, side, 1 / 1.5)


@rule("equilibrium", Text("Overturning under factored loads"), "13.2.6.1", "kN·m", "strength")
def equilibrium(*, M: Values, P: Values, side: Values) -> Comparison:
    return M, restoring_moment(P, side, FARTHEST_RESULTANT)


@formula("kb")
def central_band_factor(beta: Values) -> Values:
    """13.3.3.3: what evenly spaced short bars need so that the central band has its share."""
    return 2 * beta / (beta + 1)


@rule("footing-flexure", Text("Flexural strength"), "13.2.7.1", "kN·m/m", "strength")
def footing_flexure(
    *, code: ConcreteCode, Mu: Values, c: Values, dt: Values, Mn: Values, fy: float
) -> Comparison:
    return Mu, moment_strength(code, c, dt, Mn, fy)


@formula("φ·Mn", "kN·m/m")
def plain_moment(fc: Values, h: Values) -> Values:
    """14.5.2.1, on a depth 50 mm less for concrete cast against soil."""
    return 0.6 * 0.42 * sqrt(fc) * 1000 * (h - 50) ** 2 / 6


@rule("plain-hogging", Text("Hogging without top bars"), "14.5.2.1", "kN·m/m", "strength")
def plain_hogging(*, Mu: Values, fc: float, h: Values) -> Comparison:
    return Mu, plain_moment(fc, h)


@formula("φ·Bn", "kN")
def bearing_strength(fc: Values, A1: Values, A2: Values, dowels: Values) -> Values:
    """22.8.3.2, with the force in the dowels (16.3.1.2)."""
    return 0.65 * (0.85 * fc * A1 * minimum(sqrt(A2 / A1), 2) + dowels)


@rule("column-bearing", Text("Bearing of the column on the pad"), "22.8.3", "kN", "strength")
def column_bearing(*, Pu: Values, fc: float, A1: Values, A2: Values, dowels: Values) -> Comparison:
    return Pu, bearing_strength(fc, A1, A2, dowels)


@rule("footing-depth", Text("Least depth above the bars"), "13.3.1.2", "mm")
def least_depth(*, d: Values) -> Comparison:
    return 150, d


@rule("buried", Text("Pad within the founding depth"), "13.3.1.1", "mm")
def buried(*, h: Values, depth: Values) -> Comparison:
    return h, depth


@rule("uplift", Text("Uplift"), "13.3.1.1", "kN", "strength")
def uplift(*, pull: Values, weight: Values) -> Comparison:
    return pull, weight


@rule("sliding", Text("Sliding of the footings"), "9.2", "kN", "strength")
def sliding(*, H: Values, W: Values, friction: float) -> Comparison:
    """By friction alone, with the 0.6·D of the service combinations as the margin."""
    return H, friction * W
