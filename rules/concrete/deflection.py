"""Calculated deflection of beams and slabs (24.2)."""

from typing import NamedTuple

from numpy import maximum, minimum, sqrt, where

from domain.text import Text
from rules.arrays import Values
from rules.concrete.editions import ConcreteCode
from rules.concrete.materials import Es, elastic_modulus
from rules.trial import Comparison, rule
from rules.working import formula

SUSTAINED_LIVE_SHARE = 0.25


@formula("Mcr", "kN·m")
def cracking_moment(kr: float, fc: Values, b: Values, h: Values) -> Values:
    """24.2.3.5b, with the modulus of rupture of 19.2.3.1."""
    return kr * sqrt(fc) * b * h**2 / 6


@formula("kd", "mm")
def cracked_depth(n: Values, As: Values, b: Values, d: Values) -> Values:
    return n * As / b * (sqrt(1 + 2 * b * d / (n * As)) - 1)


@formula("Icr", "mm⁴")
def cracked_inertia(n: Values, As: Values, b: Values, d: Values, kd: Values) -> Values:
    return b * kd**3 / 3 + n * As * (d - kd) ** 2


@formula("Ie", "mm⁴")
def effective_inertia(Mcr: Values, Ma: Values, Ig: Values, Icr: Values) -> Values:
    """24.2.3.5a."""
    return minimum(Icr + (Ig - Icr) * (Mcr / maximum(Ma, Mcr)) ** 3, Ig)


@formula("λΔ")
def creep_factor(rho_c: Values) -> Values:
    """24.2.4.1, after five years."""
    return 2 / (1 + 50 * rho_c)


@formula("Δ", "mm")
def sag(K: Values, Ec: Values, I_span: Values, I_support: Values, turn: Values) -> Values:
    """`K` is ∫M·m·dx. `turn` is what the root of a cantilever adds by rotating."""
    return K / (Ec * minimum(I_span, (I_span + I_support) / 2)) + turn


class Sags(NamedTuple):
    dead: Values
    total: Values


def immediate_sags(
    *,
    code: ConcreteCode,
    fc: float,
    b: float,
    h: float,
    As_span: Values,
    d_span: Values,
    As_support: Values,
    d_support: Values,
    Md_span: Values,
    Ma_span: Values,
    Md_support: Values,
    Ma_support: Values,
    K_dead: Values,
    K_live: Values,
    turn_dead: Values,
    turn_live: Values,
) -> Sags:
    """Under dead load (`Md`), and with live load too (`Ma`). Ie is that of midspan (24.2.3.7),
    or the mean with the supports (24.2.3.6) if that is less.
    """
    Ec, Mcr, Ig = elastic_modulus(fc), cracking_moment(code.k_rupture, fc, b, h), b * h**3 / 12
    span, support = (
        cracked_inertia(Es / Ec, As, b, d, cracked_depth(Es / Ec, As, b, d))
        for As, d in ((As_span, d_span), (As_support, d_support))
    )

    def under(K: Values, M_span: Values, M_support: Values, turn: Values) -> Values:
        I_span = effective_inertia(Mcr, M_span, Ig, span)
        return sag(K, Ec, I_span, effective_inertia(Mcr, M_support, Ig, support), turn)

    return Sags(
        under(K_dead, Md_span, Md_support, turn_dead),
        under(K_dead + K_live, Ma_span, Ma_support, turn_dead + turn_live),
    )


@formula("Δ", "mm")
def later_sag(creep: Values, dead: Values, live: Values, sustained: float) -> Values:
    return creep * (dead + sustained * live) + live


@rule("live-deflection", Text("Deflection under live load"), "24.2.2", "mm", "service")
def live_deflection(*, span: Values, **beam: Values) -> Comparison:
    dead, total = immediate_sags(**beam)
    return total - dead, span / 360


@rule("long-term-deflection", Text("Long-term deflection"), "24.2.2", "mm", "service")
def long_term_deflection(
    *, span: Values, rho_c: Values, under_walls: Values, **beam: Values
) -> Comparison:
    dead, total = immediate_sags(**beam)
    later = later_sag(creep_factor(rho_c), dead, total - dead, SUSTAINED_LIVE_SHARE)
    return later, span / where(under_walls, 480, 240)
