"""Member types with every size and bar settled. Lengths are in mm and strengths in MPa."""

from dataclasses import dataclass, replace

from domain.bars import Bar, BarGroup, BarLayers, BarLayout, SpacedBars, Stirrups


@dataclass(frozen=True)
class Grade:
    """The materials of a type, and its clear cover to the outermost bar."""

    fc: float
    fy: float
    fyt: float
    cover: float


@dataclass(frozen=True)
class BeamSection:
    grade: Grade
    b: int
    h: int
    top_support: BarLayers
    bottom_support: BarLayers
    top_midspan: BarLayers
    bottom_midspan: BarLayers
    side_bars: BarGroup | None
    stirrups_support: Stirrups
    stirrups_midspan: Stirrups

    @property
    def faces(self) -> tuple[BarLayers, BarLayers, BarLayers, BarLayers]:
        return self.top_support, self.bottom_support, self.top_midspan, self.bottom_midspan

    def with_faces(self, *faces: BarLayers) -> "BeamSection":
        top, bottom, top_midspan, bottom_midspan = faces
        return replace(
            self,
            top_support=top,
            bottom_support=bottom,
            top_midspan=top_midspan,
            bottom_midspan=bottom_midspan,
        )

    @property
    def main_bars(self) -> set[Bar]:
        return {layer.bar for face in self.faces for layer in face.layers}

    @property
    def all_bars(self) -> set[Bar]:
        side = {self.side_bars.bar} if self.side_bars else set()
        return self.main_bars | side | {self.stirrups_support.bar, self.stirrups_midspan.bar}


@dataclass(frozen=True)
class ColumnSection:
    """`b` lies along x and `h` along y."""

    grade: Grade
    b: int
    h: int
    bar: Bar
    layout: BarLayout
    ties_end: Stirrups
    ties_middle: Stirrups

    @property
    def bars(self) -> BarGroup:
        return BarGroup(self.layout.count, self.bar)

    @property
    def all_bars(self) -> set[Bar]:
        return {self.bar, self.ties_end.bar, self.ties_middle.bar}


@dataclass(frozen=True)
class SlabSection:
    grade: Grade
    h: int
    bottom_x: SpacedBars
    bottom_y: SpacedBars
    top_x: SpacedBars
    top_y: SpacedBars

    @property
    def all_bars(self) -> set[Bar]:
        return {mesh.bar for mesh in (self.bottom_x, self.bottom_y, self.top_x, self.top_y)}


@dataclass(frozen=True)
class FootingSection:
    grade: Grade
    x: int
    y: int
    h: int
    bottom_x: SpacedBars
    bottom_y: SpacedBars
    top: SpacedBars | None

    @property
    def all_bars(self) -> set[Bar]:
        return {mesh.bar for mesh in (self.bottom_x, self.bottom_y, self.top) if mesh}


Section = BeamSection | ColumnSection | SlabSection | FootingSection


@dataclass(frozen=True)
class Sections:
    """Each type that is in use, by its name."""

    columns: dict[str, ColumnSection]
    beams: dict[str, BeamSection]
    slabs: dict[str, SlabSection]
    footings: dict[str, FootingSection]
