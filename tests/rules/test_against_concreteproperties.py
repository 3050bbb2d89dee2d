import random

import numpy as np
import pytest

from domain.bars import Bar, BarGroup, BarLayers, BarLayout, Ring
from rules.concrete.bending import Cage, bend
from rules.concrete.column_section import ColumnShape
from rules.concrete.editions import SNI_2847_2019 as CODE
from rules.concrete.interaction import interaction

BETA1 = {21: 0.85, 25: 0.85, 35: 0.80, 42: 0.75}
pytestmark = pytest.mark.filterwarnings("ignore")


@pytest.mark.parametrize("seed", range(10))
def test_a_random_beam(concreteproperties, seed):
    dice = random.Random(seed)
    b, h, fc, fy = (
        dice.randrange(300, 501, 50),
        dice.randrange(400, 901, 50),
        dice.choice(list(BETA1)),
        dice.choice((280, 420)),
    )
    db, counts = dice.choice((16, 19, 22, 25)), [dice.randint(2, 4) for _ in range(3)]
    inset, bar = 50 + db / 2, Bar(db)
    levels = (inset - h / 2, inset + db + 25 - h / 2, h / 2 - inset)
    bars = [
        (x, y, bar.area)
        for n, y in zip(counts, levels, strict=True)
        for x in np.linspace(inset - b / 2, b / 2 - inset, n)
    ]
    expected = (
        concreteproperties.section(b, h, bars, fc, fy, BETA1[fc]).ultimate_bending_capacity().m_x
    )

    outer, inner, top = (BarGroup(count, bar) for count in counts)
    steel = Cage(b, h, 40, 10).steel(BarLayers((outer, inner)), BarLayers((top,)))
    assert bend(CODE, fc, fy, b, [steel]).Mn[0] == pytest.approx(expected, 0.005)


@pytest.mark.parametrize("seed", range(12))
def test_a_random_column_under_a_skew_load(concreteproperties, seed):
    dice = random.Random(seed)
    b, h, fc = dice.randrange(300, 801, 50), dice.randrange(300, 901, 50), dice.choice(list(BETA1))
    db = dice.choice((16, 19, 25))
    shape = ColumnShape(
        b, h, Bar(db), BarLayout(dice.randint(2, 4), dice.randint(2, 5)), 50 + db / 2
    )
    column, load = interaction(CODE, shape, fc, 420), dice.uniform(-0.02, 0.55) * fc * b * h
    found = concreteproperties.of_column(column, BETA1[fc]).ultimate_bending_capacity(
        dice.uniform(0, np.pi), load
    )
    ours = column.nominal.toward(np.array(load), np.array(found.m_y), np.array(found.m_x))
    assert ours == pytest.approx(found.m_xy, 0.005)


@pytest.mark.parametrize("seed", range(5))
def test_a_random_round_column_turned_its_weakest_way(concreteproperties, seed):
    dice = random.Random(seed)
    diameter, count, fc = (
        dice.randrange(400, 801, 50),
        dice.randint(6, 12),
        dice.choice(list(BETA1)),
    )
    column = interaction(CODE, ColumnShape(diameter, diameter, Bar(22), Ring(count), 61), fc, 420)
    load, section = (
        dice.uniform(0, 0.4) * fc * diameter**2,
        concreteproperties.of_column(column, BETA1[fc]),
    )
    weakest = min(
        section.ultimate_bending_capacity(turn, load).m_xy
        for turn in np.linspace(0, np.pi / count, 4)
    )
    assert column.nominal.toward(load, 1, 1) == pytest.approx(weakest, 0.005)
