"""Moments and least depths of one-way (chapter 7) and two-way (chapter 8) slabs."""

from typing import NamedTuple

from numpy import maximum, minimum, where

from domain.text import Text
from rules.arrays import Values
from rules.concrete.editions import ConcreteCode
from rules.concrete.flexure import moment_strength
from rules.trial import Comparison, Topic, rule
from rules.working import formula

CANTILEVER = -1
SPAN_OVER_DEPTH = {CANTILEVER: 10, 0: 20, 1: 24, 2: 28}
"""Table 7.3.1.1, by the number of continuous ends."""
SAG = {CANTILEVER: 1 / 8, 0: 5 / 384, 1: 3 / 384, 2: 2 / 384}
"""Times w·l⁴/EI. A continuous end is taken as only partly fixed, as in the moment table."""
FLEXIBLE_BEAMS = 0.2
"""At or below this αfm, a slab is a flat plate."""

STIFF_BEAMS = Topic("stiff-beams", Text("Slab on flexible beams"), "8.10.5")


class Coefficients(NamedTuple):
    sagging: float
    hogging: float


SIMPLE_SPAN = Coefficients(1 / 8, 1 / 24)
"""The hogging is what a spandrel beam's restraint brings."""


def one_way_coefficients(continuous_ends: int, spans: int) -> Coefficients:
    """Table 6.5.2, for a slab cast with its beams. Hogging is at the first interior support."""
    if not continuous_ends:
        return SIMPLE_SPAN
    return Coefficients(1 / 14 if continuous_ends == 1 else 1 / 16, 1 / 9 if spans == 2 else 1 / 10)


def coefficients_apply(spans: list[float], live: float, dead: float) -> bool:
    """6.5.1: neighbouring spans within a fifth of each other, and L at most 3·D."""
    return max(spans) <= 1.2 * min(spans) and live <= 3 * dead


@formula("Mu", "kN·m/m")
def strip_moment(C: Values, wu: Values, span: Values) -> Values:
    return C * wu * span**2


@rule("slab-flexure", Text("Flexural strength"), "7.5.1.1, 8.5.1.1", "kN·m/m", "strength")
def slab_flexure(
    *,
    code: ConcreteCode,
    C: Values,
    wu: Values,
    span: Values,
    c: Values,
    dt: Values,
    Mn: Values,
    fy: float,
) -> Comparison:
    """`wu` is the load on a strip 1 m wide."""
    return strip_moment(C, wu, span), moment_strength(code, c, dt, Mn, fy)


@formula("h,min", "mm")
def least_one_way_depth(span: Values, divisor: Values, fy: Values, fy0: float) -> Values:
    """The table is for the grade `fy0`, and is scaled for any other."""
    return span / divisor * where(fy == fy0, 1, 0.4 + fy / 700)


@rule("one-way-depth", Text("Least depth for deflection"), "7.3.1.1", "mm", "service")
def one_way_depth(
    *, code: ConcreteCode, span: Values, divisor: Values, fy: float, h: Values
) -> Comparison:
    return least_one_way_depth(span, divisor, fy, code.usual_fy), h


def flanged_inertia(bw: float, h: float, hf: float, flanges: int) -> float:
    """8.4.1.8: a beam with the slab beside it, on one side or two."""
    overhang = flanges * max(min(h - hf, 4 * hf), 0)
    web, flange = bw * h, overhang * hf
    apart = (h - hf) / 2
    return (web * h**2 + flange * hf**2) / 12 + web * flange / (web + flange) * apart**2


@formula("h,min", "mm")
def least_two_way_depth(
    ln: Values, fy: Values, k: Values, beta: Values, alpha_fm: Values
) -> Values:
    """Table 8.3.1.2. From αfm = 2, the bracket stays at 36 + 9β."""
    return ln * (0.8 + fy / k) / (36 + 5 * beta * (minimum(alpha_fm, 2) - 0.2))


@rule("two-way-depth", Text("Least depth for deflection"), "8.3.1.2", "mm", "service")
def two_way_depth(
    *,
    code: ConcreteCode,
    ln: Values,
    beta: Values,
    alpha_fm: Values,
    weak_edge: Values,
    fy: float,
    h: Values,
) -> Comparison:
    """A discontinuous edge with αf below 0.8 adds a tenth (8.3.1.2.1)."""
    least = least_two_way_depth(ln, fy, code.slab_fy_divisor, beta, alpha_fm)
    return maximum(least * where(weak_edge, 1.1, 1), where(alpha_fm > 2, 90, 125)), h
