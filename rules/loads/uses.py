"""What floors, walls and their occupants weigh. Live loads are SNI 1727:2020 Table 4.3-1."""

from typing import NamedTuple

from domain.layout.members import LANDING_WALL, Panel, Stair
from domain.model.placements import Masonry, Use

KPA = 1e-3
CONCRETE_WEIGHT = 24e-6
SOIL_WEIGHT = 18e-6

LIVE_KPA: dict[Use, float] = {
    "office": 2.40,
    "classroom": 1.92,
    "dwelling": 1.92,
    "ward": 1.92,
    "laboratory": 2.87,
    "assembly": 4.79,
    "fixed-seating": 2.87,
    "dining": 4.79,
    "lobby": 4.79,
    "corridor": 3.83,
    "stairs": 4.79,
    "balcony": 4.79,
    "toilet": 2.87,
    "reading-room": 2.87,
    "stacks": 7.18,
    "light-storage": 6.00,
    "heavy-storage": 11.97,
    "shop": 3.59,
    "car-park": 1.92,
    "roof": 0.96,
    "roof-garden": 4.79,
}
# Movable partitions: 4.3.2 for their load, SNI 1726:2019 7.7.2 for their seismic weight.
PARTITION_KPA, PARTITION_SEISMIC_KPA, PARTITIONS_INCLUDED_FROM_KPA = 0.72, 0.48, 3.83
STORED: frozenset[Use] = frozenset({"stacks", "light-storage", "heavy-storage"})
STORED_SEISMIC_SHARE = 0.25

# 30 mm of screed 0.63, ceiling 0.18 and services 0.25; then tiles 0.24 or a membrane 0.05.
FLOOR_FINISH_KPA, ROOF_FINISH_KPA = 1.30, 1.11
STAIR_FINISH_KPA = 0.66

WALL_KPA: dict[Masonry, float] = {"half-brick": 2.5, "one-brick": 4.5, "light-block": 1.3}
"""Plastered on both faces."""
OPENING_KPA = 0.4


class FloorLoad(NamedTuple):
    """In MPa. `seismic_live` is the part of the live load that counts as seismic weight."""

    finish: float
    live: float
    roof_live: float
    seismic_live: float


def floor_load(panel: Panel) -> FloorLoad:
    """A panel under several rooms takes the heaviest of their loads all over."""
    bare_roof = panel.uses == ("roof",)
    finish = panel.superimposed_dead_kpa
    if finish is None:
        finish = ROOF_FINISH_KPA if bare_roof else FLOOR_FINISH_KPA
    live = max(panel.live_kpa or 0, *(LIVE_KPA[use] for use in panel.uses))
    if bare_roof and live == LIVE_KPA["roof"]:
        return FloorLoad(finish * KPA, 0, live * KPA, 0)

    seismic = STORED_SEISMIC_SHARE * live if STORED & set(panel.uses) else 0
    if "office" in panel.uses:
        office = max(panel.live_kpa or 0, LIVE_KPA["office"])
        if office < PARTITIONS_INCLUDED_FROM_KPA:
            live = max(live, office + PARTITION_KPA)
        seismic = max(seismic, PARTITION_SEISMIC_KPA)
    return FloorLoad(finish * KPA, live * KPA, 0, seismic * KPA)


def stair_load(stair: Stair) -> FloorLoad:
    """On plan. The finish holds the steps, and the tiles on their treads and risers."""
    tiles = STAIR_FINISH_KPA * KPA * (1 + stair.riser / stair.going)
    return FloorLoad(CONCRETE_WEIGHT * stair.riser / 2 + tiles, LIVE_KPA["stairs"] * KPA, 0, 0)


def stair_reaction(stair: Stair, h: float, *, with_wall: bool) -> tuple[float, float]:
    """Dead and live, per mm of an end. The whole well is taken to be as heavy as a flight."""
    load = stair_load(stair)
    dead = (CONCRETE_WEIGHT * h * stair.slope + load.finish) * stair.length / 2
    wall = CONCRETE_WEIGHT * LANDING_WALL * stair.rise / 2
    return dead + wall * with_wall, load.live * stair.length / 2
