"""Worked examples to ACI 318-14, in US units. SNI's rounded constants differ a little: 3% is
allowed on the concrete's strength in shear and torsion, and 1.5% where β1 or fr enters.
"""

import numpy as np
import pytest

from domain.bars import Bar, BarLayout
from domain.sections import Grade
from rules.concrete import deflection, flexure, punching, shear
from rules.concrete.column_section import OVER_H, ColumnShape, nominal_forces, squash_load
from rules.concrete.editions import SNI_2847_2019 as CODE
from rules.concrete.interaction import interaction
from rules.concrete.materials import block_factor
from tests.builders import pad

IN, KIP, KSI = 25.4, 4448.222, 6.894757
KIP_FT, PSI = KIP * 12 * IN, KSI / 1000


def bar_of(square_inches):
    return Bar(2 * np.sqrt(square_inches / np.pi) * IN)


def test_structurepoint_torsion():
    b, h, d, core, fc = 14 * IN, 24 * IN, 21.5 * IN, (10.5 * IN, 20.5 * IN), 4 * KSI
    assert shear.threshold_torque(0.75, fc, b * h, 2 * (b + h)) / KIP_FT == pytest.approx(
        5.87, 0.03
    )
    torsion = shear.torsion_demand(
        CODE, Grade(fc, 60 * KSI, 60 * KSI, 0), b, h, core, 28 * KIP_FT, 0
    )
    assert torsion.At_s / IN == pytest.approx(0.0204, 0.005)
    assert torsion.Al / IN**2 == pytest.approx(1.265, 0.005)
    web = shear.web_crushing(
        code=CODE,
        Vu=57.14 * KIP,
        Tu=28 * KIP_FT,
        Vc=shear.concrete_shear(CODE.kv, fc, b, d, 1),
        fc=fc,
        bw=b,
        d=d,
        ph=2 * sum(core),
        Aoh=np.prod(core),
    )
    assert web.demand.item() / PSI == pytest.approx(325.6, 0.005)
    assert web.capacity.item() / PSI == pytest.approx(474.3, 0.03)


def test_structurepoint_deflection():
    b, h, d, As = 12 * IN, 20 * IN, 17.56 * IN, 3 * IN**2
    Mcr = deflection.cracking_moment(CODE.k_rupture, 4.35 * KSI, b, h)
    Icr = deflection.cracked_inertia(7.25, As, b, d, deflection.cracked_depth(7.25, As, b, d))
    Ie = deflection.effective_inertia(Mcr, np.array([64.06, 142.19]) * KIP_FT, b * h**3 / 12, Icr)
    assert Mcr / KIP_FT == pytest.approx(32.98, 0.015)
    assert Icr / IN**4 == pytest.approx(3759, 0.005)
    assert Ie / IN**4 == pytest.approx((4337, 3812), 0.015)


def test_structurepoint_tied_column():
    shape = ColumnShape(16 * IN, 16 * IN, bar_of(1), BarLayout(4, 2), 2.5 * IN)
    fc, fy = 5 * KSI, 60 * KSI
    assert squash_load(fc, fy, shape.Ag, shape.Ast) / KIP == pytest.approx(1534, 0.005)
    at = np.zeros(1), np.array([0.003 / (0.003 + 60 / 29_000)])
    balanced = nominal_forces(shape, fc, fy, block_factor(CODE, fc), *at)
    assert (balanced.P.item() / KIP, balanced.Mh.item() / KIP_FT) == pytest.approx(
        (416.8, 385.81), 0.015
    )
    pure = interaction(CODE, shape, fc, fy).nominal.uniaxial(0, OVER_H)
    assert pure / KIP_FT == pytest.approx(237.73, 0.0075)


def test_structurepoint_biaxial_column():
    shape = ColumnShape(16 * IN, 20 * IN, bar_of(0.79), BarLayout(3, 4), 2.5 * IN)
    angle, fc = np.radians(43.9), 6 * KSI
    dt = (8 + 5.5) * np.sin(angle) + (10 + 7.5) * np.cos(angle)
    found = nominal_forces(
        shape, fc, 60 * KSI, block_factor(CODE, fc), np.array([angle]), np.array([12.5 / dt])
    )
    ours = found.P.item() / KIP, found.Mh.item() / KIP_FT, found.Mb.item() / KIP_FT
    assert ours == pytest.approx((426, 321, 201), 0.015)


def test_csi_punching_fails():
    d, cx, cy = 8.5 * IN, 36 * IN, 12 * IN
    Mx, My = (
        shared * KIP * IN / punching.shear_share(b1 + d, b2 + d)
        for shared, b1, b2 in ((156.39, cx, cy), (91.538, cy, cx))
    )
    trial = punching.punching(
        code=CODE, Vu=189.45 * KIP, Mx=Mx, My=My, cx=cx, cy=cy, d=d, fc=4 * KSI
    )
    assert trial.demand.item() / KSI == pytest.approx(0.193, 0.005)
    assert trial.capacity.item() / KSI == pytest.approx(0.158, 0.03)
    assert not trial.passes


def test_structurepoint_footing():
    side, d, column, fc = 134 * IN, 28 * IN, 18 * IN, 3 * KSI
    review = pad(side, side, 32 * IN, (column, column), 912 * KIP, fc=fc, cover=3 * IN)
    (two_way,) = (t for t in review.depth_trials(1 * IN) if t.rule.key == "punching")
    assert two_way.demand.item() / PSI == pytest.approx(156, 0.005)
    assert two_way.capacity.item() / PSI == pytest.approx(164, 0.03)
    assert review.cut(0, column / 2 + d)[0].item() / KIP == pytest.approx(204, 0.005)
    assert 0.75 * shear.concrete_shear(CODE.kv, fc, side, d, 1) / KIP == pytest.approx(308, 0.03)
    Mu = review.cut(0, column / 2)[1].item()
    assert Mu / KIP_FT == pytest.approx(954, 0.005)
    assert flexure.required_steel(Mu, 0.9, fc, 60 * KSI, side, d) / IN**2 == pytest.approx(
        7.76, 0.005
    )
