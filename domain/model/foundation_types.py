"""Types of footing, pile and basement wall, and what a cone test says of the soil."""

import math
from typing import Annotated, Literal, Self

from pydantic import model_validator

from domain.errors import NotationError
from domain.model.fields import (
    Arrangement,
    Group,
    Hoops,
    Lowercase,
    Measure,
    Name,
    Number,
    Spaced,
    Table,
    Whole,
    YieldStrength,
    within,
)
from domain.model.types import DesignedType, MemberType
from domain.text import Text

PlanSide = Annotated[Whole, within(400, 200_000)]
Thickness = Annotated[Whole, within(150, 2500)]
Load = Annotated[Number, within(1, 50_000)]


class FootingType(MemberType):
    """A pad, a combined footing or a pile cap, centred under its columns."""

    SIZES = ("h_mm",)
    BARS = "bottom_x", "bottom_y"

    x_mm: PlanSide | None = None
    y_mm: PlanSide | None = None
    h_mm: Thickness | None = None
    edge_mm: Thickness | None = None
    bottom_x: Spaced | None = None
    bottom_y: Spaced | None = None
    top: Spaced | None = None
    pile: Name | None = None
    piles: Arrangement | None = None

    @property
    def is_open(self) -> bool:
        return super().is_open or not (self.piles or (self.x_mm and self.y_mm))

    @property
    def is_wholly_open(self) -> bool:
        return self.model_fields_set <= set(MemberType.model_fields)

    @model_validator(mode="after")
    def _is_one_kind(self) -> Self:
        if self.piles and not self.pile:
            raise NotationError(Text("piles needs pile, the name of a pile type."))
        if self.pile and (self.x_mm or self.y_mm or self.edge_mm):
            raise NotationError(
                Text("A cap takes its plan from its piles. Remove x_mm, y_mm and edge_mm.")
            )
        if self.edge_mm and self.h_mm and self.edge_mm > self.h_mm:
            raise NotationError(Text("edge_mm is the thin edge of a sloped top, so at most h_mm."))
        return self


class PileType(MemberType):
    """A bored pile is round. A driven pile is square, and its bars are the maker's."""

    fyt_mpa: YieldStrength | None = None
    kind: Annotated[Literal["bored", "driven"], Lowercase]
    size_mm: Annotated[Whole, within(200, 1200)]
    length_m: Annotated[Measure, within(2, 60)]
    allowable_kn: Load | None = None
    uplift_kn: Load | None = None
    bars: Group | None = None
    ties: Hoops | None = None

    @property
    def area(self) -> float:
        return self.size_mm**2 * (math.pi / 4 if self.kind == "bored" else 1)


class StripType(DesignedType):
    """Rubble masonry, a trapezoid in section."""

    SIZES = "base_mm", "h_mm"

    top_mm: Annotated[Whole, within(200, 1000)] = 300
    base_mm: Annotated[Whole, within(300, 3000)] | None = None
    h_mm: Annotated[Whole, within(300, 3000)] | None = None


class RetainingWallType(MemberType):
    """A stem of `h_mm` on a base as thick. The `main` bars are those that resist the earth."""

    SIZES = "h_mm", "base_mm"
    BARS = "main", "secondary"

    h_mm: Annotated[Whole, within(150, 1000)] | None = None
    base_mm: Annotated[Whole, within(800, 8000)] | None = None
    main: Spaced | None = None
    secondary: Spaced | None = None


class SondirReading(Table):
    """Depth below the ground, cone resistance, and total friction down to there (JHL)."""

    depth_m: Annotated[Measure, within(0, 80)]
    qc_kg_cm2: Annotated[Number, within(0, 600)]
    jhl_kg_cm: Annotated[Number, within(0, 10_000)]
