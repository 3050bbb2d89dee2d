"""Member types (K1, B1, S1, F1). A size or a bar that is given is checked; the rest is designed."""

from typing import Annotated, Literal, Self

from pydantic import model_validator

from domain.errors import NotationError
from domain.model.fields import (
    Arrangement,
    ConcreteStrength,
    Cover,
    Group,
    Hoops,
    Layers,
    Line,
    Lowercase,
    Number,
    Spaced,
    Table,
    Whole,
    YieldStrength,
    within,
)
from domain.text import Text

Side = Annotated[Whole, within(100, 2500)]


class MemberType(Table):
    """What every concrete type may set. Strengths default to the [materials] table."""

    fc_mpa: ConcreteStrength | None = None
    fy_mpa: YieldStrength | None = None
    cover_mm: Cover | None = None
    plain_bars_waiver: Line = ""


class BeamType(MemberType):
    fyt_mpa: YieldStrength | None = None
    b_mm: Side | None = None
    h_mm: Side | None = None
    top_support: Layers | None = None
    bottom_support: Layers | None = None
    top_midspan: Layers | None = None
    bottom_midspan: Layers | None = None
    side_bars: Group | None = None
    stirrups_support: Hoops | None = None
    stirrups_midspan: Hoops | None = None

    @model_validator(mode="after")
    def _side_bars_come_in_pairs(self) -> Self:
        if self.side_bars and self.side_bars.count % 2:
            raise NotationError(Text("side_bars counts both faces, so the number must be even."))
        return self


class ColumnType(MemberType):
    """`b_mm` lies along x and `h_mm` along y."""

    fyt_mpa: YieldStrength | None = None
    b_mm: Side | None = None
    h_mm: Side | None = None
    bars: Group | None = None
    layout: Arrangement | None = None
    ties_end: Hoops | None = None
    ties_middle: Hoops | None = None

    @model_validator(mode="after")
    def _layout_holds_the_bars(self) -> Self:
        if not self.bars:
            return self
        count = self.bars.count
        if self.layout and self.layout.count != count:
            raise NotationError(
                Text(
                    "Layout {layout} holds {held} bars, corners counted once, but bars gives "
                    "{count}. Change one of them.",
                    layout=str(self.layout),
                    held=self.layout.count,
                    count=count,
                )
            )
        if not self.layout and count % 4:
            raise NotationError(
                Text(
                    '{count} bars do not share equally among four faces. Add layout = "3x4" '
                    "or the like.",
                    count=count,
                )
            )
        return self


class SlabType(MemberType):
    """A mesh at each face. The x bars run along x."""

    h_mm: Annotated[Whole, within(60, 600)] | None = None
    bottom_x: Spaced | None = None
    bottom_y: Spaced | None = None
    top_x: Spaced | None = None
    top_y: Spaced | None = None


class FootingType(MemberType):
    """A pad, centred under its column."""

    x_mm: Annotated[Whole, within(400, 12_000)] | None = None
    y_mm: Annotated[Whole, within(400, 12_000)] | None = None
    h_mm: Annotated[Whole, within(150, 2500)] | None = None
    bottom_x: Spaced | None = None
    bottom_y: Spaced | None = None
    top: Spaced | None = None


class OpeningType(Table):
    kind: Annotated[Literal["door", "window", "vent", "gap"], Lowercase]
    width_m: Annotated[Number, within(0.1, 20)]
    height_m: Annotated[Number, within(0.1, 10)]
