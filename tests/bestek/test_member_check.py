import json

import openpyxl
import pytest

from bestek.importers.member_table import parse_member_table
from bestek.locale import language
from bestek.reports.members import members_document
from domain.errors import InputError
from rules.concrete.editions import BY_YEAR
from rules.members import check_member

HEADER = "name,kind,b,h,fc,fy,fyt,cover,bottom,top,bars,layout,stirrups,Pu,Mu,Vu"
TB1 = "TB-1,beam,400,700,25,400,400,40,4D22,,,,D10-150,,269.36,157.67"
OFFICE_COLUMN = "K,column,300,400,25,240,240,40,,,8P16,3x3,P10-200,141.78,347.8,196.4"


def checked(*rows, year="2019", header=HEADER):
    table = parse_member_table("\n".join([header, *rows]).encode(), "t.csv")
    results = [check_member(BY_YEAR[year], member) for member in table.members]
    return members_document(BY_YEAR[year], results, table, language("en"))["members"]


@pytest.mark.parametrize(
    ("year", "phi", "Vc"), [("2019", 0.9, 217.26), ("2013", 0.9, 217.26), ("2002", 0.8, 213.0)]
)
def test_a_beam_in_each_edition(year, phi, Vc):
    (beam,) = checked(TB1, year=year)
    Vs = 157.08 * 400 * 639 / 150 / 1e3
    expected = {"phi_mn_knm": phi * 366.89, "phi_vn_kn": 0.75 * (Vc + Vs)}
    assert beam["capacity"].pop("phi_pn_max_kn") is None
    assert (beam["capacity"], beam["failed"]) == (pytest.approx(expected, 0.001), [])


def test_a_negative_moment_puts_the_top_in_tension():
    hogging, bare = checked(
        TB1.replace("4D22,,", ",6D22,").replace("269", "-269"), TB1.replace("269", "-269")
    )
    assert hogging["capacity"]["phi_mn_knm"] == pytest.approx(0.9 * 534.01, 0.001)
    assert (bare["capacity"]["phi_mn_knm"], bare["failed"]) == (0, ["flexure"])


def test_the_over_reinforced_beam_fails_on_strain():
    (beam,) = checked("B,beam,300,500,25,420,420,40,4D25+3D25,,,,D10-100,,200,100")
    assert beam["failed"] == ["tensile-strain"]
    assert beam["capacity"]["phi_mn_knm"] == pytest.approx(0.670 * 418.40, 0.002)


def test_the_office_column_fails_in_bending_and_in_shear():
    (column,) = checked(OFFICE_COLUMN)
    assert {"interaction", "shear", "deformed-bars"} <= set(column["failed"])
    assert (column["capacity"]["phi_mn_knm"], column["capacity"]["phi_pn_max_kn"]) == pytest.approx(
        (79.1, 1509.0), 0.005
    )
    assert "slenderness" in column["not_checked"]
    assert "deformed-bars" not in checked(OFFICE_COLUMN, year="2002")[0]["failed"]


def test_the_school_column_passes():
    rows = [
        f"K1,column,600,900,25,400,400,40,,,24D22,6x8,4x5D10-100,{Pu},309.3,100"
        for Pu in (229.6, 1070.7, 1642.5)
    ]
    members = checked(*rows)
    assert [m["capacity"]["phi_mn_knm"] for m in members] == pytest.approx(
        (1316.3, 1535.8, 1655.1), 0.005
    )
    assert [m["failed"] for m in members] == [[]] * 3


def test_a_length_brings_slenderness_and_a_stability_index_brings_sway():
    row = "K,column,400,400,25,420,420,40,,,8D22,3x3,3D10-150,1000,100,10,6000,"
    braced, swaying = checked(row, row + "0.2", header=HEADER + ",length,Q")
    demand = [
        next(c["demand"] for c in m["checks"] if c["rule"] == "interaction")
        for m in (braced, swaying)
    ]
    # δ = 1.634 in single curvature, and the least moment of 27 kN.m acts the other way.
    assert demand == pytest.approx([1.634 * (M**2 + 27**2) ** 0.5 for M in (100, 125)], 0.001)
    assert ("sway" in braced["not_checked"], "sway" in swaying["not_checked"]) == (True, False)


def test_what_a_row_does_not_give_is_not_checked():
    (beam,) = checked("B,beam,400,700,25,400,,40,4D22,,,,,,,")
    assert beam["capacity"]["phi_mn_knm"] == pytest.approx(0.9 * 366.89, 0.001)
    assert beam["capacity"]["phi_vn_kn"] is None
    assert {"flexure", "shear"} <= set(beam["not_checked"])


def test_a_slab_strip():
    (slab,) = checked("S,slab,1000,125,25,400,,20,D10-200,,,,,,12.825,20", year="2002")
    assert slab["failed"] == ["flexure"]


def test_an_indonesian_table_reads_the_same():
    header = (
        "Tabel balok\n\nNama;Jenis;Lebar (mm);Tinggi;f'c (MPa);FY;fyt;Selimut;"
        "Bawah;Sengkang;Mu (kN.m);Vu [kN];Pu"
    )
    row = " TB-1 ;Balok;400;700;25;400;400;40;4 d22;D10 - 150;269,36;157,67;"
    assert checked(";;;;;;;;;;;;", row, header=header) == checked(TB1)


@pytest.mark.parametrize(
    ("header", "row", "words"),
    [
        (HEADER, TB1.replace("400,700", "-400,700"), "t.csv:2: b: -400.0 is too small"),
        (HEADER, TB1.replace("4D22", "4X22"), "t.csv:2: bottom: '4X22' does not read"),
        (HEADER, TB1.replace("beam", "truss"), "t.csv:2: kind: 'truss' is not one of"),
        (
            HEADER,
            TB1.replace("4D22,,,", "4D22,,8D16,"),
            "t.csv:2: bars: A beam is not checked with this",
        ),
        (HEADER, TB1.replace("269.36", "269,36"), "t.csv:2: This row has more cells"),
        (HEADER, OFFICE_COLUMN.replace("3x3", "3x4"), "t.csv:2: Layout 3x4 holds 10 bars"),
        (HEADER.replace("Mu", "Mu (ton.m)"), TB1, "t.csv:1: Give 'Mu .ton.m.' in kN.m"),
        (
            HEADER.replace(",", ";"),
            TB1.replace(",", ";").replace("269.36;157.67", "1.250;5"),
            "may mean 1250",
        ),
        (HEADER, "", "no members"),
    ],
)
def test_a_bad_table_is_refused_with_its_place(header, row, words):
    with pytest.raises(InputError, match=words):
        checked(row, header=header)


def test_the_command_reads_a_workbook_and_says_what_it_left_unread(command, tmp_path):
    book = openpyxl.Workbook()
    book.active.append([*HEADER.split(","), "Muy"])
    book.active.append(
        [
            "TB-1",
            "beam",
            400,
            700,
            25,
            400,
            400,
            40,
            "4D22",
            None,
            None,
            None,
            "D10-150",
            0,
            400,
            100,
            5,
        ]
    )
    book.save(tmp_path / "t.xlsx")
    done = command("check", "t.xlsx", "--json", "--code", "2013")
    document = json.loads(done.stdout)
    assert (done.returncode, document["members"][0]["failed"], document["unread_columns"]) == (
        1,
        ["flexure"],
        ["Muy"],
    )
    (tmp_path / "t.csv").write_text(f"{HEADER}\n{TB1}\n")
    assert command("check", "t.csv").returncode == 0


def test_axial_tension_pulls_on_the_other_face_too():
    light, bare = checked(
        "B,beam,300,600,25,420,420,40,4D25,2D13,,,D10-100,-700,10,10",
        "B,beam,300,600,25,420,420,40,4D25,,,,D10-100,-700,10,10",
    )
    assert "flexure" in light["failed"]
    assert "flexure" in bare["failed"]
    # The top bars must take about 330 kN, and can take 100.
    assert light["utilisation"] == pytest.approx(3.3, 0.2)


def test_a_short_span_limits_the_flange_and_makes_a_deep_beam():
    header = "name,kind,b,h,fc,fy,cover,bottom,flange_width,flange_depth,length,Mu"
    wide, counted = checked(
        *(
            f"B,beam,300,800,25,420,40,4D25+4D25,{bf},120,3000,100"
            for bf in (6000, 300 + 3000 // 4)
        ),
        header=header,
    )
    assert wide["capacity"] == counted["capacity"]
    assert "deep-beam" in wide["not_checked"]


@pytest.mark.parametrize(
    ("row", "key"),
    [
        ("B,beam,250,400,25,420,420,40,3D16,,,,,,20,2000", "web-crushing"),
        ("K,column,300,300,25,420,420,40,,,8D16,3x3,,100,20,2000", "web-crushing"),
        ("S,slab,1000,160,25,420,420,20,D19-450,,,,,,10,10", "crack-control"),
    ],
)
def test_what_no_missing_cell_could_mend_still_fails(row, key):
    assert checked(row)[0]["failed"] == [key]


@pytest.mark.parametrize(
    ("cells", "mend"),
    [("D10-100,50,-400", "Put the larger one in Mu"), ("4D10-100,50,", "without legs")],
)
def test_a_column_row_that_would_be_misread_is_refused(cells, mend):
    header = "name,kind,diameter,fc,fy,cover,bars,stirrups,Mu,M1"
    with pytest.raises(InputError, match=mend):
        checked(f"K,column,500,25,420,40,8D19,{cells}", header=header)


def test_a_sheet_without_the_headers_is_named(tmp_path, command):
    book = openpyxl.Workbook()
    for row in (HEADER, TB1):
        book.active.append(row.split(","))
    book.create_sheet("Kolom").append(["nama", "b", "h", "Pu"])
    book.create_sheet("Kosong")
    book.save(tmp_path / "t.xlsx")
    assert json.loads(command("check", "t.xlsx", "--json").stdout)["unread_sheets"] == ["Kolom"]
    assert "Kolom" in command("check", "t.xlsx").stdout


def test_a_force_in_scientific_form_is_read():
    assert checked(TB1.replace("269.36", "2.6936E+02")) == checked(TB1)


def test_a_file_in_both_utf_8_and_the_windows_code_page_is_read():
    first, second = TB1.replace("TB-1", "Café"), TB1.replace("4D22", "4Ø22")
    content = f"{HEADER}\n{first}\n".encode() + second.encode("cp1252")
    one, other = parse_member_table(content, "t.csv").members
    assert (one.name, str(other.bottom)) == ("Café", "4P22")
