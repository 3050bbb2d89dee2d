"""Reference values are from OpenSeesPy 3.8 and from the textbook formulas for beams."""

from itertools import product

import numpy as np
import pytest

from rules.analysis.elements import Patches, Properties, rectangles
from rules.analysis.frame import RX, RY, RZ, UX, UY, UZ, Frame, Mechanism, Solver

N, VY, VZ, T, MY, MZ = range(6)


def grid_frame(xs, ys, zs, column, beam, E, cracked=(1, 1), diaphragms=False):
    points = list(product(xs, ys, zs))
    node = {point: number for number, point in enumerate(points)}
    members = []
    for (i, x), (j, y), (k, z) in product(enumerate(xs), enumerate(ys), enumerate(zs)):
        if k:
            members.append((node[x, y, zs[k - 1]], node[x, y, z], *column, cracked[0]))
            if i:
                members.append((node[xs[i - 1], y, z], node[x, y, z], *beam, cracked[1]))
            if j:
                members.append((node[x, ys[j - 1], z], node[x, y, z], *beam, cracked[1]))
    table, nodes = np.array(members), np.array(points, float)
    floors = tuple(np.flatnonzero(nodes[:, 2] == z) for z in zs[1:]) if diaphragms else ()
    fixed = np.repeat(nodes[:, 2:] == 0, 6, axis=1)
    ends = table[:, :2].astype(np.intp)
    return Frame(nodes, ends, rectangles(E, *table[:, 2:].T), fixed, floors), node


def element(frame, start, end):
    return frame.elements.tolist().index([start, end])


def test_the_benchmark_frame():
    xs, ys, zs = (range(0, step * n + 1, step) for step, n in ((6500, 11), (6500, 4), (4000, 6)))
    frame, node = grid_frame(xs, ys, zs, (600, 600), (350, 700), 25_000)
    assert len(frame.elements) == 978
    beams = np.flatnonzero(np.ptp(frame.nodes[frame.elements, 2], axis=1) == 0)
    one = np.ones(len(beams))
    patches = Patches(beams, 0 * one, 6500 * one, one, one, 0 * one, np.outer(one, (30, 12, 0, 0)))
    nodal = np.zeros((len(frame.nodes), 6, 4))
    nodal[:, UX, 2] = nodal[:, UY, 3] = 10e3 * frame.nodes[:, 2] / 4000

    solved = Solver(frame).solve(nodal, patches)
    roof, first = solved.displacements[node[0, 0, 24_000]], node[0, 0, 4000]
    base = solved.end_forces[element(frame, node[0, 0, 0], first)]
    beam = solved.end_forces[element(frame, first, node[6500, 0, 4000])]
    found = (roof[UZ, 0], base[N, 0] / 1e3, -beam[MY, 0] / 1e6, beam[6 + MY, 0] / 1e6)
    assert found == pytest.approx((-1.83778, 1178.61, 93.68, 106.48), 0.001)
    found = (roof[UX, 2], abs(base[MZ, 2]) / 1e6, roof[UY, 3])
    assert found == pytest.approx((47.574, 475.97, 52.880), 0.001)


LEVELS = 4000, 7500, 11_000


@pytest.fixture(scope="module")
def unit_loads():
    """Fx, Fy and Mz on each floor at (8, 4.5), passed to the corner node of that floor."""
    xs, ys = (0, 4000, 10_000, 15_000), (0, 5000, 8000)
    frame, node = grid_frame(
        xs, ys, (0, *LEVELS), (400, 500), (300, 500), 23_500, (0.7, 0.35), diaphragms=True
    )
    nodal = np.zeros((len(frame.nodes), 6, 9))
    for floor, z in enumerate(LEVELS):
        at_corner = [[1, 0, 0], [0, 1, 0], [-4500, 8000, 1]]
        nodal[node[0, 0, z], (UX, UY, RZ), 3 * floor : 3 * floor + 3] = at_corner
    solved = Solver(frame).solve(nodal)
    flexibility = np.einsum("nfa,nfb->ab", nodal, solved.displacements)
    return flexibility, solved.end_forces[element(frame, node[0, 0, 0], node[0, 0, 4000])]


def test_sway_and_twist_of_eccentric_diaphragms(unit_loads):
    flexibility, column = unit_loads
    loads = np.kron((50e3, 100e3, 120e3), (1, 0, 0))
    moves = flexibility @ loads
    assert moves[::3] == pytest.approx((5.3275, 10.8709, 14.3969), 0.001)
    assert moves[-1] * 1e3 == pytest.approx(-0.0402, abs=0.00005)
    assert np.abs(column[[VY, MZ]] @ loads) == pytest.approx((20.734e3, 56.499e6), 0.001)


def test_periods_of_eccentric_diaphragms(unit_loads):
    masses = np.kron((120, 120, 80), (1, 1, (15_000**2 + 8000**2) / 12))
    periods = 2 * np.pi * np.sqrt(np.linalg.eigvals(unit_loads[0] * masses).real)
    expected = 0.6624, 0.5867, 0.4139, 0.2023, 0.1748, 0.1259
    assert sorted(periods, reverse=True)[:6] == pytest.approx(expected, 0.001)


def single_beam(direction, restraints):
    nodes = np.array([(0, 0, 0), 6000 * np.array(direction)], float)
    section = Properties(*(np.array([value]) for value in (25e3, 1e5, 2e9, 1e9, 1e9)))
    return Frame(nodes, np.array([[0, 1]]), section, np.array(restraints, bool))


@pytest.mark.parametrize("direction", [(1, 0, 0), (0, 1, 0), (0.6, -0.8, 0)])
def test_a_cantilever_under_a_rising_offset_load_in_any_direction(direction):
    frame = single_beam(direction, [[1] * 6, [0] * 6])
    shape = (np.array([value], float) for value in (0, 6000, 0, 12, 300))
    solved = Solver(frame).solve(
        np.zeros((2, 6, 1)), Patches(np.array([0]), *shape, np.ones((1, 1)))
    )
    assert solved.displacements[1, UZ, 0] == pytest.approx(-11 * 12 * 6000**4 / (120 * 25e3 * 2e9))
    assert solved.end_forces[0, [VZ, T, MY], 0] == pytest.approx((36e3, 36e3 * 300, -36e3 * 4000))


@pytest.mark.parametrize(("released", "named"), [(RY, (1, UZ)), (RZ, (1, UY))])
def test_a_hinged_cantilever_is_named_as_a_mechanism(released, named):
    frame = single_beam((1, 0, 0), [np.arange(6) != released, [0] * 6])
    with pytest.raises(Mechanism) as caught:
        Solver(frame)
    assert (caught.value.node, caught.value.freedom) == named


def test_a_beam_free_to_spin_is_named_as_a_mechanism():
    with pytest.raises(Mechanism) as caught:
        Solver(single_beam((1, 0, 0), [np.arange(6) != RX] * 2))
    assert caught.value.freedom == RX


def test_a_solution_that_does_not_balance_is_refused(monkeypatch):
    frame = single_beam((1, 0, 0), [[1] * 6, [0] * 6])
    shape = (np.array([value], float) for value in (0, 6000, 1, 1, 0))
    patches = Patches(np.array([0]), *shape, np.ones((1, 1)))
    monkeypatch.setattr("rules.analysis.frame.equivalent_loads", lambda *_: np.ones((1, 12, 1)))
    with pytest.raises(Mechanism):
        Solver(frame).solve(np.zeros((2, 6, 1)), patches)
