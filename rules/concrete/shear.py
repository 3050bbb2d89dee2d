"""One-way shear (22.5) and torsion (22.7)."""

from typing import NamedTuple

from numpy import hypot, maximum, minimum, sqrt, where

from domain.sections import Grade
from domain.text import Text
from rules.arrays import Values
from rules.concrete.editions import ConcreteCode
from rules.trial import Comparison, rule
from rules.working import formula


def counted_fyt(code: ConcreteCode, fyt: float) -> float:
    """Table 20.2.2.4a: the most that counts in shear and torsion."""
    return min(fyt, code.usual_fy)


@formula("ka")
def axial_factor(Nu: Values, Ag: Values) -> Values:
    """22.5.6.1 and 22.5.7.1. Compression is positive."""
    return maximum(1 + Nu / (where(Nu > 0, 14, 3.5) * Ag), 0)


@formula("Vc", "kN")
def concrete_shear(kv: float, fc: Values, bw: Values, d: Values, ka: Values) -> Values:
    """22.5.5.1."""
    return kv * ka * sqrt(fc) * bw * d


@formula("Vs", "kN")
def stirrup_shear(Av: Values, fyt: Values, d: Values, s: Values) -> Values:
    """22.5.10.5.3."""
    return Av * fyt * d / s


@formula("Vs,max", "kN")
def most_stirrup_shear(ks: float, fc: Values, bw: Values, d: Values) -> Values:
    """22.5.1.2."""
    return ks * sqrt(fc) * bw * d


@formula("φ·Vn", "kN")
def design_shear(phi: float, Vc: Values, Vs: Values, Vs_max: Values) -> Values:
    return phi * (Vc + minimum(Vs, Vs_max))


@formula("Av'", "mm²")
def legs_left_for_shear(Av: Values, At_s: Values, s: Values) -> Values:
    """9.5.4.3: torsion takes its share of the two outer legs first."""
    return maximum(Av - 2 * At_s * s, 0)


@rule("shear", Text("Shear strength"), "22.5", "kN", "strength")
def shear(
    *,
    code: ConcreteCode,
    Vu: Values,
    fc: float,
    fyt: float,
    bw: Values,
    d: Values,
    Av: Values,
    s: Values,
    ka: Values = 1,
    At_s: Values = 0,
) -> Comparison:
    """`ka` scales Vc: for axial load, or to nothing where a hinge forms."""
    Vc = concrete_shear(code.kv, fc, bw, d, ka)
    Vs = stirrup_shear(legs_left_for_shear(Av, At_s, s), counted_fyt(code, fyt), d, s)
    return Vu, design_shear(code.phi_shear, Vc, Vs, most_stirrup_shear(2 * code.k_third, fc, bw, d))


@rule("slab-shear", Text("One-way shear, concrete alone"), "22.5.5.1", "kN/m", "strength")
def slab_shear(*, code: ConcreteCode, Vu: Values, fc: float, d: Values) -> Comparison:
    return Vu, code.phi_shear * concrete_shear(code.kv, fc, 1000, d, 1)


@formula("Av,min", "mm²")
def least_stirrup_area(fc: Values, fyt: Values, bw: Values, s: Values) -> Values:
    """Tables 9.6.3.3 and 10.6.2.2."""
    return maximum(0.062 * sqrt(fc), 0.35) * bw * s / fyt


@rule("least-stirrups", Text("Least shear reinforcement"), "9.6.3, 10.6.2", "mm²")
def least_stirrups(
    *, code: ConcreteCode, fc: float, fyt: float, bw: Values, s: Values, Av: Values
) -> Comparison:
    return least_stirrup_area(fc, counted_fyt(code, fyt), bw, s), Av


def needs_stirrups(code: ConcreteCode, Vu: Values, Vc: Values) -> Values:
    return Vu > 0.5 * code.phi_shear * Vc


@formula("s,max", "mm")
def largest_stirrup_spacing(Vs: Values, k: float, fc: Values, bw: Values, d: Values) -> Values:
    """Tables 9.7.6.2.2 and 10.7.6.5.2."""
    return minimum(d / 2, 600) / where(Vs > k * sqrt(fc) * bw * d, 2, 1)


@rule("stirrup-spacing", Text("Spacing of shear reinforcement"), "9.7.6.2.2, 10.7.6.5.2", "mm")
def stirrup_spacing(
    *, code: ConcreteCode, Vu: Values, Vc: Values, fc: float, bw: Values, d: Values, s: Values
) -> Comparison:
    return s, largest_stirrup_spacing(Vu / code.phi_shear - Vc, code.k_third, fc, bw, d)


@rule("cut-off", Text("Shear where bars stop in tension"), "9.7.3.5", "kN")
def cut_off(**section: Values) -> Comparison:
    Vu, strength = shear.compare(**section)
    return Vu, 2 / 3 * strength


@formula("φ·Tth", "kN·m")
def threshold_torque(phi: float, fc: Values, Acp: Values, pcp: Values) -> Values:
    """22.7.4.1. A smaller torque may be neglected."""
    return phi * 0.083 * sqrt(fc) * Acp**2 / pcp


@formula("At/s", "mm²/mm")
def torsion_stirrups(Tu: Values, phi: float, Aoh: Values, fyt: Values) -> Values:
    """22.7.6.1 with Ao = 0.85·Aoh and struts at 45 degrees."""
    return Tu / (phi * 2 * 0.85 * Aoh * fyt)


@formula("Al", "mm²")
def torsion_bars(At_s: Values, ph: Values, fyt: Values, fy: Values) -> Values:
    return At_s * ph * fyt / fy


@formula("Al,min", "mm²")
def least_torsion_bars(
    fc: float, fy: float, fyt: float, Acp: Values, At_s: Values, bw: Values, ph: Values
) -> Values:
    """9.6.4.3."""
    return 0.42 * sqrt(fc) * Acp / fy - maximum(At_s, 0.175 * bw / fyt) * ph * fyt / fy


@formula("φ·Tn", "kN·m")
def design_torque(phi: float, Aoh: Values, At: Values, fyt: Values, s: Values) -> Values:
    return phi * 2 * 0.85 * Aoh * At * fyt / s


@rule("torsion", Text("Torsional strength"), "22.7.6.1", "kN·m", "strength")
def torsion(
    *, code: ConcreteCode, Tu: Values, Aoh: Values, At: Values, fyt: float, s: Values
) -> Comparison:
    return Tu, design_torque(code.phi_shear, Aoh, At, counted_fyt(code, fyt), s)


@formula("vu", "MPa")
def web_stress(Vu: Values, bw: Values, d: Values, Tu: Values, ph: Values, Aoh: Values) -> Values:
    return hypot(Vu / (bw * d), Tu * ph / (1.7 * Aoh**2))


@formula("φ·vn", "MPa")
def most_web_stress(phi: float, Vc: Values, bw: Values, d: Values, fc: Values) -> Values:
    return phi * (Vc / (bw * d) + 0.66 * sqrt(fc))


@rule("web-crushing", Text("Section size for shear with torsion"), "22.7.7.1", "MPa", "strength")
def web_crushing(
    *,
    code: ConcreteCode,
    Vu: Values,
    Tu: Values,
    Vc: Values,
    fc: float,
    bw: Values,
    d: Values,
    ph: Values,
    Aoh: Values,
) -> Comparison:
    return web_stress(Vu, bw, d, Tu, ph, Aoh), most_web_stress(code.phi_shear, Vc, bw, d, fc)


@rule("torsion-stirrup-spacing", Text("Spacing of stirrups in torsion"), "9.7.6.3.3", "mm")
def torsion_stirrup_spacing(*, s: Values, ph: Values) -> Comparison:
    return s, minimum(ph / 8, 300)


@rule("torsion-bar-spacing", Text("Spacing of side bars in torsion"), "9.7.5.1", "mm")
def torsion_bar_spacing(*, s: Values) -> Comparison:
    return s, 300


class Torsion(NamedTuple):
    """Nil where the torque may be neglected. `Al` is what the side bars leave to the faces."""

    Tu: Values
    At_s: Values
    Al: Values


def torsion_demand(
    code: ConcreteCode,
    grade: Grade,
    b: float,
    h: float,
    core: tuple[float, float],
    Tu: Values,
    side_area: float,
) -> Torsion:
    """`core` is the width and depth of the stirrup's centre line."""
    (x, y), fc, phi = core, grade.fc, code.phi_shear
    fy, fyt = counted_fyt(code, grade.fy), counted_fyt(code, grade.fyt)
    counts = Tu > threshold_torque(phi, fc, b * h, 2 * (b + h))
    At_s = torsion_stirrups(Tu * counts, phi, x * y, fyt)
    Al = counts * maximum(
        torsion_bars(At_s, 2 * (x + y), fyt, fy),
        least_torsion_bars(fc, fy, fyt, b * h, At_s, b, 2 * (x + y)),
    )
    return Torsion(Tu * counts, At_s, Al - minimum(side_area, Al * y / (x + y)))
