"""Two-way shear round an interior column, with unbalanced moment (22.6 and 8.4.4.2)."""

from numpy import maximum, minimum, sqrt

from domain.text import Text
from rules.arrays import Values
from rules.concrete.editions import ConcreteCode
from rules.trial import Comparison, rule
from rules.working import formula


@formula("bo", "mm")
def perimeter(b1: Values, b2: Values) -> Values:
    return 2 * (b1 + b2)


@formula("γv")
def shear_share(b1: Values, b2: Values) -> Values:
    """8.4.2.3.2 and 8.4.4.2.2. `b1` lies along the span of the moment."""
    return 1 - 1 / (1 + 2 / 3 * sqrt(b1 / b2))


@formula("Jc", "mm⁴")
def polar_moment(b1: Values, b2: Values, d: Values) -> Values:
    return d * b1**3 / 6 + b1 * d**3 / 6 + d * b2 * b1**2 / 2


@formula("vM", "MPa")
def moment_stress(gamma_v: Values, Mu: Values, b1: Values, Jc: Values) -> Values:
    return gamma_v * Mu * b1 / 2 / Jc


@formula("vu", "MPa")
def punching_stress(Vu: Values, bo: Values, d: Values, vMx: Values, vMy: Values) -> Values:
    return Vu / (bo * d) + vMx + vMy


@formula("φ·vc", "MPa")
def punching_strength(
    phi: float,
    k1: float,
    k2: float,
    k3: float,
    fc: Values,
    beta: Values,
    alpha_s: Values,
    d: Values,
    bo: Values,
) -> Values:
    """Table 22.6.5.2."""
    return phi * minimum(minimum(k1, k2 * (1 + 2 / beta)), k3 * (2 + alpha_s * d / bo)) * sqrt(fc)


def concrete_strength(
    code: ConcreteCode, fc: float, beta: Values, alpha_s: float, d: Values, bo: Values
) -> Values:
    factors = code.k_third, code.kv, code.k_twelfth
    return punching_strength(code.phi_shear, *factors, fc, beta, alpha_s, d, bo)


@rule("punching", Text("Punching shear"), "22.6, 8.4.4.2", "MPa", "strength")
def punching(
    *,
    code: ConcreteCode,
    Vu: Values,
    Mx: Values,
    My: Values,
    cx: Values,
    cy: Values,
    d: Values,
    fc: float,
) -> Comparison:
    """`Mx` spans along x."""
    bx, by = cx + d, cy + d
    bo = perimeter(bx, by)
    vMx, vMy = (
        moment_stress(shear_share(b1, b2), Mu, b1, polar_moment(b1, b2, d))
        for Mu, b1, b2 in ((Mx, bx, by), (My, by, bx))
    )
    beta = maximum(cx, cy) / minimum(cx, cy)
    return (punching_stress(Vu, bo, d, vMx, vMy), concrete_strength(code, fc, beta, 40, d, bo))
