"""Beams, columns and joints of moment frames (chapter 18). `dh` is the hoop's diameter."""

from numpy import clip, maximum, minimum, pi, sqrt, where

from domain.text import Text
from rules.arrays import Values
from rules.concrete.editions import ConcreteCode
from rules.trial import Comparison, Topic, rule
from rules.working import formula, solved

OVERSTRENGTH = 1.25
"""The stress in the bars of a hinge, over fy."""

LAP_PLACE = Topic("lap-place", Text("Laps clear of the hinges"), "18.6.3.3")


@rule("span-to-depth", Text("Clear span of at least 4d"), "18.6.2.1", "mm")
def span_to_depth(*, ln: Values, d: Values) -> Comparison:
    return 4 * d, ln


@rule("least-width", Text("Least width of a frame beam"), "18.6.2.1", "mm")
def least_width(*, code: ConcreteCode, bw: Values, h: Values) -> Comparison:
    return (maximum if code.both_width_limits else minimum)(0.3 * h, 250), bw


@rule("most-width", Text("Beam width beyond the column"), "18.6.2.1", "mm")
def most_width(*, bw: Values, c1: Values, c2: Values) -> Comparison:
    return bw, c2 + 2 * minimum(c2, 0.75 * c1)


@rule("most-beam-steel", Text("Most steel at one face"), "18.6.3.1", "%")
def most_beam_steel(*, As: Values, bw: Values, d: Values) -> Comparison:
    return As / (bw * d), 0.025


@rule("moment-reversal", Text("Sagging strength at the joint"), "18.4.2.2, 18.6.3.2", "kN·m")
def moment_reversal(*, hogging: Values, sagging: Values, special: Values) -> Comparison:
    return hogging / where(special, 2, 3), sagging


@rule("least-moment", Text("Least strength along the span"), "18.4.2.2, 18.6.3.2", "kN·m")
def least_moment(*, at_joint: Values, here: Values, special: Values) -> Comparison:
    return at_joint / where(special, 4, 5), here


@formula("Ve", "kN")
def hinge_shear(M1: Values, M2: Values, ln: Values, Vg: Values) -> Values:
    """18.6.5.1 and 18.7.6.1: the shear when both ends reach their strength."""
    return (M1 + M2) / ln + Vg


@formula("s,max", "mm")
def special_beam_hoop_spacing(d: Values, db: Values) -> Values:
    """18.6.4.4."""
    return minimum(minimum(d / 4, 6 * db), 150)


@formula("s,max", "mm")
def intermediate_hoop_spacing(limit: Values, db: Values, dh: Values) -> Values:
    """18.4.2.4, where `limit` is d/4, and 18.4.3.3, where it is half the least side."""
    return minimum(minimum(limit, 8 * db), minimum(24 * dh, 300))


@rule("hinge-hoops", Text("Hoop spacing where a hinge forms"), "18.6.4.4", "mm")
def special_beam_hoops(
    *, code: ConcreteCode, s: Values, d: Values, db: Values, dh: Values
) -> Comparison:
    if code.close_beam_hoops:
        return s, special_beam_hoop_spacing(d, db)
    return s, intermediate_hoop_spacing(d / 4, db, dh)


@rule("intermediate-hoops", Text("Hoop spacing where a hinge forms"), "18.4.2.4, 18.4.3.3", "mm")
def intermediate_hoops(*, s: Values, limit: Values, db: Values, dh: Values) -> Comparison:
    return s, intermediate_hoop_spacing(limit, db, dh)


@rule("held-bar-spacing", Text("Spacing of bars held by a hoop"), "18.6.4.2, 18.7.5.2", "mm")
def held_bar_spacing(*, hx: Values, heavily_loaded: Values = False) -> Comparison:
    return hx, where(heavily_loaded, 200, 350)


def least_tie_beam_side(ln: Values) -> Values:
    return minimum(ln / 20, 450)


@rule("tie-beam-size", Text("Least side of a tie beam"), "18.13.3.2", "mm")
def tie_beam_size(*, ln: Values, side: Values) -> Comparison:
    return least_tie_beam_side(ln), side


@rule("tie-beam-hoops", Text("Spacing of ties in a tie beam"), "18.13.3.2", "mm")
def tie_beam_hoops(*, s: Values, side: Values) -> Comparison:
    return s, minimum(side / 2, 300)


@rule("least-side", Text("Least side of a frame column"), "18.7.2.1", "mm")
def least_side(*, b: Values, h: Values) -> Comparison:
    return maximum(300, 0.4 * maximum(b, h)), minimum(b, h)


@formula("ΣMnc,min", "kN·m")
def strong_column_demand(Mnb: Values) -> Values:
    return 1.2 * Mnb


@formula("ΣMnc", "kN·m")
def joint_column_strength(Mn_below: Values, Mn_above: Values) -> Values:
    return Mn_below + Mn_above


@rule("strong-column", Text("Strong column, weak beam"), "18.7.3.2", "kN·m", "strength")
def strong_column(*, Mnb: Values, Mn_below: Values, Mn_above: Values) -> Comparison:
    return strong_column_demand(Mnb), joint_column_strength(Mn_below, Mn_above)


def confined_length(code: ConcreteCode, b: Values, h: Values, lu: Values) -> Values:
    """lo, 18.4.3.3 and 18.7.5.1."""
    return maximum(maximum(b, h), maximum(lu / 6, code.least_confined_length))


@formula("s,max", "mm")
def special_column_hoop_spacing(side: Values, db: Values, hx: Values) -> Values:
    """18.7.5.3."""
    return minimum(minimum(side / 4, 6 * db), clip(100 + (350 - hx) / 3, 100, 150))


@rule("confined-hoops", Text("Hoop spacing where a hinge forms"), "18.7.5.3", "mm")
def special_column_hoops(*, s: Values, side: Values, db: Values, hx: Values) -> Comparison:
    return s, special_column_hoop_spacing(side, db, hx)


@rule("middle-hoops", Text("Hoop spacing between the hinges"), "18.7.5.5", "mm")
def middle_hoops(*, s: Values, db: Values) -> Comparison:
    return s, minimum(6 * db, 150)


def is_heavily_loaded(code: ConcreteCode, Pu: Values, Ag: Values, fc: Values) -> Values:
    return (Pu > 0.3 * Ag * fc) & code.confines_for_load


@formula("Ash/(s·bc)")
def confinement_ratio(fc: Values, fyt: Values, Ag: Values, Ach: Values) -> Values:
    """Table 18.7.5.4, expressions (a) and (b)."""
    return maximum(0.3 * (Ag / Ach - 1), 0.09) * fc / fyt


@formula("Ash/(s·bc)")
def confinement_for_load(fc: Values, fyt: Values, Pu: Values, Ach: Values, nl: Values) -> Values:
    """Table 18.7.5.4, expression (c)."""
    return 0.2 * maximum(fc / 175 + 0.6, 1) * nl / (nl - 2) * Pu / (fyt * Ach)


@rule("confinement", Text("Confining steel"), "18.7.5.4", "mm²")
def confinement(
    *,
    code: ConcreteCode,
    Ash: Values,
    s: Values,
    bc: Values,
    fc: float,
    fyt: float,
    Ag: Values,
    Ach: Values,
    Pu: Values,
    nl: Values,
) -> Comparison:
    for_load = confinement_for_load(fc, fyt, Pu, Ach, nl) * is_heavily_loaded(code, Pu, Ag, fc)
    return maximum(confinement_ratio(fc, fyt, Ag, Ach), for_load) * s * bc, Ash


@formula("ρs")
def spiral_ratio(fc: Values, fyt: Values, Ag: Values, Ach: Values, Pu: Values) -> Values:
    """Table 18.7.5.4, expressions (d) to (f). `Pu` is nil unless the column is heavily loaded."""
    return (
        maximum(
            maximum(0.45 * (Ag / Ach - 1), 0.12) * fc, 0.35 * maximum(fc / 175 + 0.6, 1) * Pu / Ach
        )
        / fyt
    )


@rule("round-confinement", Text("Confining steel"), "18.7.5.4", "%")
def round_confinement(
    *,
    code: ConcreteCode,
    Asp: Values,
    s: Values,
    Dc: float,
    fc: float,
    fyt: float,
    Ag: float,
    Pu: Values,
) -> Comparison:
    counted = Pu * is_heavily_loaded(code, Pu, Ag, fc)
    return spiral_ratio(fc, fyt, Ag, pi * Dc**2 / 4, counted), 4 * Asp / (Dc * s)


@rule("column-lap", Text("Lap within the middle half of the column"), "18.7.4.3", "mm")
def column_lap(*, lap: Values, lu: Values) -> Comparison:
    return lap, lu / 2


@formula("Vj", "kN")
def joint_force(T: Values, Vcol: Values) -> Values:
    """18.8.2.1. `T` is the pull of the beam bars at 1.25·fy."""
    return T - Vcol


@formula("φ·Vn", "kN")
def joint_strength(phi: float, gamma: Values, fc: Values, bj: Values, hc: Values) -> Values:
    """Table 18.8.4.1."""
    return phi * gamma * sqrt(fc) * bj * hc


def joint_factor(code: ConcreteCode, faces_along: Values, faces_across: Values) -> Values:
    """From the number of confined faces in each direction."""
    return where(
        faces_along + faces_across == 4,
        1.7,
        where(maximum(faces_along, faces_across) == 2, code.two_face_joint, 1),
    )


@rule("joint-shear", Text("Shear in the joint"), "18.8.4", "kN", "strength")
def joint_shear(
    *,
    code: ConcreteCode,
    T: Values,
    Vcol: Values,
    gamma: Values,
    fc: Values,
    bw: Values,
    bc: Values,
    hc: Values,
) -> Comparison:
    bj = solved("bj", "min(bc, bw + hc)", minimum(bc, bw + hc), "mm")
    return joint_force(T, Vcol), joint_strength(code.phi_joint, gamma, fc, bj, hc)


@rule("joint-depth", Text("Column depth for the beams through it"), "18.8.2.3, 18.8.2.4", "mm")
def joint_depth(*, db_through: Values, h_beam: Values, hc: Values) -> Comparison:
    return maximum(20 * db_through, h_beam / 2), hc


@formula("ldh", "mm")
def hook_in_joint(fy: Values, fc: Values, db: Values) -> Values:
    """18.8.5.1."""
    return maximum(fy * db / (5.4 * sqrt(fc)), maximum(8 * db, 150))


@rule("joint-anchorage", Text("Room for beam bars to hook in the joint"), "18.8.5.1, 25.4.3", "mm")
def joint_anchorage(*, ldh: Values, room: Values) -> Comparison:
    return ldh, room
