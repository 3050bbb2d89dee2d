"""Two-way shear round a column, with unbalanced moment (22.6 and 8.4.4.2)."""

from numpy import maximum, minimum, sqrt

from domain.text import Text
from rules.arrays import Values
from rules.concrete.editions import ConcreteCode
from rules.trial import Comparison, rule
from rules.working import formula


@formula("bo", "mm")
def perimeter(n1: Values, b1: Values, n2: Values, b2: Values) -> Values:
    """It has `n1` sides of `b1` and `n2` sides of `b2`."""
    return n1 * b1 + n2 * b2


@formula("c", "mm")
def centroid(n1: Values, b1: Values, n2: Values, b2: Values) -> Values:
    """Along `b1`, from the side that is furthest from the edge."""
    return (n1 * b1 / 2 + (n2 - 1) * b2) * b1 / (n1 * b1 + n2 * b2)


@formula("γv")
def shear_share(b1: Values, b2: Values) -> Values:
    """8.4.2.3.2 and 8.4.4.2.2. `b1` lies along the span of the moment."""
    return 1 - 1 / (1 + 2 / 3 * sqrt(b1 / b2))


@formula("Jc", "mm⁴")
def polar_moment(n1: Values, b1: Values, n2: Values, b2: Values, c: Values, d: Values) -> Values:
    return n1 * b1 * d * ((b1**2 + d**2) / 12 + (b1 / 2 - c) ** 2) + b2 * d * (
        c**2 + (n2 - 1) * (b1 - c) ** 2
    )


@formula("vM", "MPa")
def moment_stress(gamma_v: Values, Mu: Values, b1: Values, c: Values, Jc: Values) -> Values:
    return gamma_v * maximum(Mu * (b1 - c), -Mu * c) / Jc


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
    past_x: Values = None,
    past_y: Values = None,
) -> Comparison:
    """`Mx` spans along x, about the perimeter's centroid, and is + if it presses toward the edge.

    Where the perimeter runs to an edge, that edge is `past_x` or `past_y` from the column's face.
    """
    (bx, ny), (by, nx) = reach(cx, d, past_x), reach(cy, d, past_y)
    bo = perimeter(nx, bx, ny, by)
    stresses = []
    for Mu, n1, b1, n2, b2 in ((Mx, nx, bx, ny, by), (My, ny, by, nx, bx)):
        c = centroid(n1, b1, n2, b2)
        Jc = polar_moment(n1, b1, n2, b2, c, d)
        stresses.append(moment_stress(shear_share(b1, b2), Mu, b1, c, Jc))
    beta = maximum(cx, cy) / minimum(cx, cy)
    strength = concrete_strength(code, fc, beta, 10 * (nx + ny), d, bo)
    return punching_stress(Vu, bo, d, *stresses), strength


def reach(side: Values, d: Values, past: Values) -> tuple[Values, int]:
    """The perimeter's length along one axis, and how many of its sides lie across that axis."""
    return (side + d, 2) if past is None else (side + d / 2 + past, 1)
