"""What the design stage hands on: sections, bars, checks and the earthquake that governed."""

from dataclasses import dataclass
from typing import Literal

from domain.bars import Bar
from domain.check import Check, Verdict
from domain.layout.members import Layout
from domain.model.building import FrameSystem, RiskCategory, SiteClass
from domain.sections import Sections
from domain.text import Text

DesignCategory = Literal["A", "B", "C", "D", "E", "F"]
BarShape = Literal["straight", "hook", "two-hooks", "hoop", "cross-tie", "ring", "sheet"]


@dataclass(frozen=True)
class Seismicity:
    """What follows from the site and the use alone."""

    site_class: SiteClass
    risk_category: RiskCategory
    Fa: float
    Fv: float
    S1: float
    SDS: float
    SD1: float
    Ie: float
    category: DesignCategory
    system: FrameSystem
    R: float
    omega: float
    Cd: float
    rho: float


@dataclass(frozen=True)
class BaseShear:
    """The earthquake along one axis. Forces are in N and listed from the first floor up."""

    period: float
    Cs: float
    shear: float
    floor_forces: tuple[float, ...]
    drift_ratios: tuple[float, ...]


@dataclass(frozen=True)
class Earthquake:
    site: Seismicity
    floor_weights: tuple[float, ...]
    along: tuple[BaseShear, BaseShear]

    @property
    def weight(self) -> float:
        return sum(self.floor_weights)


@dataclass(frozen=True)
class BarMark:
    """`count` like bars, each cut to `length` mm, in the members named."""

    members: tuple[str, ...]
    role: Text
    bar: Bar
    shape: BarShape
    count: int
    length: int


@dataclass(frozen=True, eq=False)
class Design:
    layout: Layout
    sections: Sections
    earthquake: Earthquake
    checks: tuple[Check, ...]
    bar_marks: tuple[BarMark, ...]
    assumed: tuple[Text, ...]
    out_of_scope: tuple[Text, ...]

    def checks_with(self, verdict: Verdict) -> list[Check]:
        return [check for check in self.checks if check.verdict is verdict]
