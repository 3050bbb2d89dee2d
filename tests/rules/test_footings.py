import numpy as np
import pytest

from domain.bars import Bar, BarLayout, Stirrups
from domain.check import Subject
from domain.sections import ColumnSection, Grade
from rules.concrete.soil_pressure import soil_pressure
from rules.design.basis import basis_of
from rules.design.footing_checks import Actions, FootingDemands, PadReview
from tests.builders import frame, project_of


def peak(ex, ey):
    """The highest pressure over the mean, under a pad 2 m by 3 m."""
    P = np.array([6e6])
    return soil_pressure(P, P * ex, P * ey, 2000, 3000).at(1000, 1500).item()


def test_inside_the_kern_the_pressure_is_a_plane():
    assert peak(100, -200) == pytest.approx(1 + 6 * 100 / 2000 + 6 * 200 / 3000)


@pytest.mark.parametrize("ex", [400, 500, 666])
def test_outside_the_kern_the_soil_takes_no_tension(ex):
    assert peak(ex, 0) == pytest.approx(2 * 2000 / (3 * (1000 - ex)), 0.005)


def test_toward_a_corner_the_pressure_is_a_pyramid():
    # The resultant lies a quarter of each leg from the corner: legs of 4·400 and 4·600.
    assert peak(600, 900) == pytest.approx(6 * 2000 * 3000 / (1600 * 2400), 0.005)


def pad(x, y, h, column, Pu, fc=25, cover=64):
    ties, grade = Stirrups(Bar(10), 100), Grade(fc, 420, 420, cover)
    section = ColumnSection(grade, *column, Bar(16), BarLayout(3, 3), ties, ties)
    none = np.zeros((1, 1))
    actions = Actions(np.array(["U"], object), none + 1.2, none + Pu, (none, none))
    demands = FootingDemands([Subject("F", "footing")], actions, actions, [section])
    return PadReview(basis_of(project_of(frame()).building), demands, grade, x, y, h)


def test_the_pad_of_the_office_study():
    review = pad(1500, 1500, 400, (300, 400), 1.2 * 203.48e3 + 1.6 * 21.768e3)
    (punching,) = (t for t in review.depth_trials(16) if t.rule.key == "punching")
    assert punching.inputs["Vu"].item() / 1e3 == pytest.approx(223.65, 0.001)
    shears = [
        1.5 * review.beyond(along, c / 2 + 320)[0].item() for along, c in enumerate((300, 400))
    ]
    moments = [review.beyond(along, c / 2)[1].item() for along, c in enumerate((300, 400))]
    assert shears == pytest.approx((52.08e3, 42.78e3), 0.001)
    assert moments == pytest.approx((22.32e6, 18.76e6), 0.001)
