import pytest

from domain.bars import STOCK_LENGTH, Bar
from rules.concrete import development
from rules.detailing.shapes import hook_90, hoop_length, pieces
from tests.builders import frame, irregular, one_bay, outcome_of


def test_a_hoop_along_its_centre_line():
    assert hoop_length(250, 500, 40, 10) == pytest.approx(1326, abs=0.5)


def test_development_laps_and_hooks():
    found = (
        development.development(Bar(19), 420, 25),
        development.development(Bar(22), 420, 25),
        development.lap(Bar(19), 420, 25),
        development.hooked_length(420, 25, 19, 1),
    )
    assert found == pytest.approx((760, 1087, 988, 383), abs=0.5)


def test_a_long_bar_is_lapped_from_stock_lengths():
    assert pieces(12_000, 1000) == [12_000]
    assert pieces(25_000, 1000) == [12_000, 12_000, 3000]


def marks(outcome, member):
    found = (mark for mark in outcome.design.bar_marks if member in mark.members)
    return {(str(mark.role), mark.shape): (mark.count, mark.length) for mark in found}


def test_the_bars_of_one_bay():
    data = one_bay()
    data["beam_types"]["B1"] |= {
        "top_support": "3D19",
        "top_midspan": "2D19",
        "bottom_support": "2D19",
        "bottom_midspan": "2D19",
        "stirrups_support": "D10-100",
        "stirrups_midspan": "D10-200",
    }
    data["column_types"]["K1"] |= {"bars": "8D19", "ties_end": "3D10-100", "ties_middle": "D10-100"}
    data["footing_types"]["F1"] |= {"bottom_x": "D13-150", "bottom_y": "D13-150"}
    outcome = outcome_of(data)
    # A D19 hook: a quarter circle of radius 66.5 and a tail of 228, less the 76 of the corner.
    assert hook_90(19) == pytest.approx(256.5, abs=0.1)

    beam = marks(outcome, "B(A:B/1)@roof")
    assert beam["top bars, continuous", "two-hooks"] == (2, round(6400 - 2 * 50 + 2 * 256.46))
    assert beam["top bars at the support", "hook"] == (1, round(350 + 1400 + 440.5 + 256.46))
    # 1,400 at each end from 50 off the face, and 2,800 between.
    assert beam["stirrups at the supports", "hoop"] == (2 * 15, 1326)
    assert beam["stirrups at midspan", "hoop"] == (13, 1326)

    # From the pad's bars to one lap above the floor; then on to a hook under the roof's cover.
    assert marks(outcome, "KP(A/1)")["starter bars", "hook"] == (
        8,
        round(1800 - 101 + 988 + 256.46),
    )
    assert marks(outcome, "K(A/1)@1")["main bars", "hook"] == (8, round(4000 - 40 + 256.46))
    assert marks(outcome, "F(A/1)")["bottom bars, x", "two-hooks"] == (10, round(1350 + 2 * 175.47))


def test_continuous_bars_of_a_long_line_are_lapped():
    outcome = outcome_of(frame((6, 6, 6), (5,)))
    lengths = [
        mark.length
        for mark in outcome.design.bar_marks
        if "B(B:C/1)@roof" in mark.members and str(mark.role) == "bottom bars, continuous"
    ]
    assert lengths[0] == STOCK_LENGTH
    assert 18_000 + 800 < sum(lengths) < 18_000 + 2500


@pytest.mark.parametrize("seed", range(4))
def test_every_member_has_bars_that_can_be_cut_from_stock(seed):
    design = outcome_of(irregular(seed)).design
    layout = design.layout
    members = {m.id for m in (*layout.footings, *layout.columns, *layout.beams, *layout.panels)}
    assert {member for mark in design.bar_marks for member in mark.members} == members
    assert all(0 < mark.length <= STOCK_LENGTH and mark.count > 0 for mark in design.bar_marks)
