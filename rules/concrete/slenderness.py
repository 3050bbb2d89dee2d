"""Second-order effects by moment magnification (6.2.5 and 6.6.4)."""

from numpy import maximum, pi, where

from domain.text import Text
from rules.arrays import Values
from rules.concrete.materials import elastic_modulus
from rules.trial import Comparison, rule
from rules.working import formula

SUSTAINED_SHARE = 0.6
"""βdns, as the commentary to 6.6.4.4.4 suggests."""
MOST_MAGNIFICATION = 1.4


@formula("δs")
def sway_magnifier(Q: Values) -> Values:
    """6.6.4.6.2a. The floor keeps a storey that is far too soft finite; it fails 6.2.6."""
    return 1 / maximum(1 - Q, 0.5)


@formula("Pc", "kN")
def buckling_load(Ec: Values, Ig: Values, beta_dns: Values, klu: Values) -> Values:
    """6.6.4.4.2, with the stiffness of 6.6.4.4.4a."""
    return pi**2 * 0.4 * Ec * Ig / (1 + beta_dns) / klu**2


@formula("Cm")
def moment_gradient(M1: Values, M2: Values) -> Values:
    """6.6.4.5.3a. M1 is positive in double curvature."""
    return 0.6 - 0.4 * M1 / maximum(M2, 1)


@formula("δ")
def member_magnifier(Cm: Values, Pu: Values, Pc: Values) -> Values:
    """6.6.4.5.2. Past buckling it grows a thousandfold, and the check fails."""
    return maximum(Cm / maximum(1 - Pu / (0.75 * Pc), 0.0001), 1)


@formula("M2,min", "kN·m")
def least_moment(Pu: Values, h: Values) -> Values:
    """6.6.4.5.4."""
    return Pu * (15 + 0.03 * h)


@formula("Mc", "kN·m")
def magnified_moment(delta: Values, M2: Values, M2_min: Values) -> Values:
    """6.6.4.5.1."""
    return delta * maximum(M2, M2_min)


def is_slender(klu: Values, h: Values) -> Values:
    """6.2.5a, with r = 0.3·h."""
    return klu / (0.3 * h) > 22


def magnifier(
    fc: float, b: Values, h: Values, klu: Values, Pu: Values, M1: Values, M2: Values
) -> Values:
    """δ for bending over h. Where the least moment governs, it is taken as uniform."""
    Pc = buckling_load(elastic_modulus(fc), b * h**3 / 12, SUSTAINED_SHARE, klu)
    Cm = where(least_moment(Pu, h) > M2, 1, moment_gradient(M1, M2))
    return where(is_slender(klu, h), member_magnifier(Cm, Pu, Pc), 1)


def design_moment(
    fc: float, b: Values, h: Values, klu: Values, Pu: Values, M1: Values, M2: Values
) -> Values:
    delta = magnifier(fc, b, h, klu, Pu, M1, M2)
    return magnified_moment(delta, M2, where(is_slender(klu, h), least_moment(Pu, h), 0))


@rule("second-order", Text("Second-order over first-order moment"), "6.2.6", "", "service")
def second_order(*, delta_s: Values, **column: Values) -> Comparison:
    """`delta_s` is 1 for a combination without sway."""
    return delta_s * magnifier(**column), MOST_MAGNIFICATION


@rule("sway", Text("Sway magnifier of the storey"), "6.2.6, 6.6.4.6.2", "", "service")
def sway(*, Q: Values) -> Comparison:
    return sway_magnifier(Q), MOST_MAGNIFICATION
