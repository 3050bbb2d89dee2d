import json

import pytest

BEAM = "--b 350 --h 700 --fc 29,5 --fy 390 --cover 30 --layer-gap 30 --compression 4D19 --json"


def converted(command, *options):
    done = command("convert", "4D19+4D19", *BEAM.split(), *options)
    document = json.loads(done.stdout)
    return (
        done.returncode,
        document["original"],
        {entry["tension"]: entry for entry in document["substitutes"]},
    )


def test_the_layouts_of_the_study(command):
    status, original, found = converted(command, "--on-sale", "22")
    assert (status, original["d_mm"], original["mn_knm"]) == (0, 626, pytest.approx(518.60, 0.001))
    assert {bars: entry["mn_knm"] for bars, entry in found.items()} == pytest.approx(
        {"6D22": 541.29, "4D22+2D22": 525.87, "3D22+3D22": 518.16}, 0.001
    )
    assert {entry["compression"] for entry in found.values()} == {"3D22"}
    assert [bars for bars, entry in found.items() if not entry["as_strong"]] == ["3D22+3D22"]
    assert found["6D22"]["kg_per_m"] == pytest.approx(9 * 2.984, 0.001)
    assert int(found["6D22"]["rupiah_per_m"]) - int(original["rupiah_per_m"]) == pytest.approx(
        (9 * 2.984 - 12 * 2.226) * 20_716, abs=1
    )


def test_the_same_bars_laid_otherwise(command):
    *_, found = converted(command, "--on-sale", "19")
    assert {bars: entry["mn_knm"] for bars, entry in found.items()} == pytest.approx(
        {"6D19+2D19": 529.43, "5D19+3D19": 524.02}, 0.001
    )


def test_a_diameter_that_cannot_fit_is_not_offered(command):
    status, _, found = converted(command, "--on-sale", "10,19", "--without", "19")
    assert (status, found) == (1, {})


def test_a_bad_flag_is_named(command):
    done = command("convert", "4D19", "--b", "3", "--h", "500")
    assert (done.returncode, done.stderr[:4]) == (2, "--b:")
