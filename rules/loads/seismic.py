"""SNI 1726:2019: the site, the design category and the equivalent static force."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy import clip, maximum, minimum, pi, sqrt, where

from domain.design import DesignCategory, Seismicity
from domain.model.building import Building, FrameSystem, Occupancy, RiskCategory, SiteClass
from domain.text import Text
from rules.arrays import Array, Values
from rules.trial import Comparison, Topic, rule
from rules.working import formula, solved

GRAVITY = 9806.65
REBOUND = 0.2
"""7.4.4: the part of its dead load that a cantilever must also take upward."""
TALLEST_FOR_STATIC_METHOD = 48_800


class System(NamedTuple):
    R: float
    omega: float
    Cd: float
    categories: str


@dataclass(frozen=True)
class SeismicCode:
    name: str
    Ss_columns: tuple[float, ...]
    Fa: dict[SiteClass, tuple[float, ...]]
    S1_columns: tuple[float, ...]
    Fv: dict[SiteClass, tuple[float, ...]]
    clauses: dict[str, str] = field(default_factory=dict)


SNI_1726_2019 = SeismicCode(
    name="SNI 1726:2019",
    Ss_columns=(0.25, 0.50, 0.75, 1.00, 1.25, 1.50),
    Fa={  # Table 6
        "SA": (0.8, 0.8, 0.8, 0.8, 0.8, 0.8),
        "SB": (0.9, 0.9, 0.9, 0.9, 0.9, 0.9),
        "SC": (1.3, 1.3, 1.2, 1.2, 1.2, 1.2),
        "SD": (1.6, 1.4, 1.2, 1.1, 1.0, 1.0),
        "SE": (2.4, 1.7, 1.3, 1.1, 0.9, 0.8),
    },
    S1_columns=(0.1, 0.2, 0.3, 0.4, 0.5, 0.6),
    Fv={  # Table 7
        "SA": (0.8, 0.8, 0.8, 0.8, 0.8, 0.8),
        "SB": (0.8, 0.8, 0.8, 0.8, 0.8, 0.8),
        "SC": (1.5, 1.5, 1.5, 1.5, 1.5, 1.4),
        "SD": (2.4, 2.2, 2.0, 1.9, 1.8, 1.7),
        "SE": (4.2, 3.3, 2.8, 2.4, 2.2, 2.0),
    },
)
SEISMIC_CODES = {code.name: code for code in (SNI_1726_2019,)}

RISK_CATEGORY: dict[Occupancy, RiskCategory] = {  # Table 3
    "office": "II",
    "housing": "II",
    "shop": "II",
    "assembly": "III",
    "clinic": "III",
    "school": "IV",
    "hospital": "IV",
}
IMPORTANCE: dict[RiskCategory, float] = {"I": 1.0, "II": 1.0, "III": 1.25, "IV": 1.5}  # Table 4
DRIFT_LIMIT: dict[RiskCategory, float] = {"I": 0.02, "II": 0.02, "III": 0.015, "IV": 0.01}
SYSTEMS: dict[FrameSystem, System] = {  # Table 12, least demanding first
    "SRPMB": System(3, 3, 2.5, "AB"),
    "SRPMM": System(5, 3, 4.5, "ABC"),
    "SRPMK": System(8, 3, 5.5, "ABCDEF"),
}
TORSIONALLY_IRREGULAR, EXTREMELY_IRREGULAR = 1.2, 1.4  # Table 13, types 1a and 1b

PERMITTED_SYSTEM = Topic("system", Text("Permitted seismic system"), "7.2.2")
PERMITTED_PROCEDURE = Topic("procedure", Text("Permitted analysis procedure"), "7.6")
FORBIDDEN_PROCEDURE = Topic("dynamic-analysis", Text("Response-spectrum analysis"), "7.6")
RISK = Topic("risk-category", Text("Risk category of the use"), "4.1.2")
IRREGULARITY = Topic("irregularity", Text("Plan and vertical irregularities"), "7.3.2")
EXTREME_TORSION = Topic("extreme-torsion", Text("Extreme torsional irregularity"), "7.3.3.1")
DISCONTINUOUS_COLUMN = Topic("discontinuous", Text("Support of a discontinued column"), "7.3.3.3")


def site_factors(
    code: SeismicCode, soil: SiteClass | None, Ss: float, S1: float
) -> tuple[float, float]:
    """Fa and Fv (6.2). Unknown soil is taken as SE, with Fa at least 1.2 (6.1.3)."""
    Fa = float(np.interp(Ss, code.Ss_columns, code.Fa[soil or "SE"]))
    Fv = float(np.interp(S1, code.S1_columns, code.Fv[soil or "SE"]))
    return (Fa if soil else max(Fa, 1.2)), Fv


def design_category(SDS: float, SD1: float, S1: float, risk: RiskCategory) -> DesignCategory:
    """Tables 8 and 9."""
    if S1 >= 0.75:
        return "F" if risk == "IV" else "E"
    band = max(
        sum(round(SDS, 9) >= limit for limit in (0.167, 0.33, 0.50)),
        sum(round(SD1, 9) >= limit for limit in (0.067, 0.133, 0.20)),
    )
    categories: tuple[DesignCategory, ...] = (
        ("A", "C", "D", "D") if risk == "IV" else ("A", "B", "C", "D")
    )
    return categories[band]


def seismicity(building: Building) -> Seismicity:
    site, general = building.site, building.general
    code = SEISMIC_CODES[building.codes.earthquake]
    Fa, Fv = site_factors(code, site.soil, site.ss_g, site.s1_g)
    SDS, SD1 = 2 / 3 * Fa * site.ss_g, 2 / 3 * Fv * site.s1_g
    risk = general.risk_category or RISK_CATEGORY[general.use]
    category = design_category(SDS, SD1, site.s1_g, risk)
    system = general.system or permitted_systems(category)[0]
    R, omega, Cd, _ = SYSTEMS[system]
    return Seismicity(
        site.soil or "SE",
        risk,
        Fa,
        Fv,
        site.s1_g,
        SDS,
        SD1,
        IMPORTANCE[risk],
        category,
        system,
        R,
        omega,
        Cd,
        rho=1.3 if category in "DEF" else 1.0,
    )


def permitted_systems(category: DesignCategory) -> list[FrameSystem]:
    return [name for name, system in SYSTEMS.items() if category in system.categories]


def approximate_period(height: float) -> float:
    """Ta of a concrete moment frame (7.8.2.1)."""
    return float(0.0466 * (height / 1000) ** 0.9)


def longest_period(height: float, SD1: float) -> float:
    """Cu·Ta (7.8.2, Table 17)."""
    Cu = np.interp(SD1, (0.1, 0.15, 0.2, 0.3), (1.7, 1.6, 1.5, 1.4))
    return float(Cu) * approximate_period(height)


def rayleigh_period(weights: Array, forces: Array, sways: Array) -> float:
    return float(2 * pi * sqrt((weights * sways**2).sum() / (GRAVITY * (forces * sways).sum())))


def response_coefficient(site: Seismicity, T: float) -> float:
    """Cs (7.8.1.1). The branch beyond TL, which is 6 s or more, could only lower it."""
    Cs = min(site.SDS, site.SD1 / T) * site.Ie / site.R
    near_fault = 0.5 * site.S1 * site.Ie / site.R if site.S1 >= 0.6 else 0
    return max(Cs, 0.044 * site.SDS * site.Ie, 0.01, near_fault)


def vertical_distribution(weights: Array, heights: Array, T: float) -> Array:
    """Each weight's share of the base shear (7.8.3)."""
    k = np.interp(T, (0.5, 2.5), (1, 2))
    moments = weights * heights**k
    return np.asarray(moments / moments.sum())


@formula("Ax")
def torsional_amplification(delta_max: Values, delta_avg: Values) -> Values:
    """7.8.4.3."""
    return clip((delta_max / (1.2 * delta_avg)) ** 2, 1, 3)


@formula("Δ", "mm")
def design_drift(Cd: Values, delta_e: Values, Ie: Values, a: Values) -> Values:
    """7.8.6, with the P-delta factor `a`."""
    return Cd * delta_e / Ie * a


@formula("Δa", "mm")
def allowed_drift(limit: Values, hsx: Values, rho: Values) -> Values:
    """Table 20. 7.12.1.1 divides it by ρ, which is 1 below category D."""
    return limit * hsx / rho


@formula("θ")
def stability_coefficient(Px: Values, delta_e: Values, Vx: Values, hsx: Values) -> Values:
    """7.8.7, in which Cd and Ie cancel."""
    return Px * delta_e / (Vx * hsx)


@formula("θmax")
def stability_limit(Cd: Values) -> Values:
    return minimum(0.5 / Cd, 0.25)


@formula("a")
def p_delta_factor(theta: Values) -> Values:
    return where(theta > 0.1, 1 / maximum(1 - theta, 0.1), 1)


@rule("drift", Text("Storey drift"), "7.12.1", "mm", "service")
def drift(*, site: Seismicity, delta_e: Values, theta: Values, hsx: Values) -> Comparison:
    solved("δe", "K·u = F", delta_e, "mm")
    return (
        design_drift(site.Cd, delta_e, site.Ie, p_delta_factor(theta)),
        allowed_drift(DRIFT_LIMIT[site.risk_category], hsx, site.rho),
    )


@rule("stability", Text("Stability coefficient"), "7.8.7", "", "service")
def stability(*, Cd: float, Px: Values, delta_e: Values, Vx: Values, hsx: Values) -> Comparison:
    return stability_coefficient(Px, delta_e, Vx, hsx), stability_limit(Cd)


@formula("Fp", "kN")
def tie_force(SDS: Values, Pu: Values) -> Values:
    return 0.10 * SDS * Pu


@formula("φ·Tn", "kN")
def tie_strength(As: Values, fy: Values) -> Values:
    return 0.9 * As * fy


@rule("foundation-tie", Text("Tie between footings"), "7.13.6.2", "kN", "strength")
def foundation_tie(*, SDS: float, Pu: Values, As: Values, fy: float) -> Comparison:
    return tie_force(SDS, Pu), tie_strength(As, fy)
