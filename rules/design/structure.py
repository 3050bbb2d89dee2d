"""Building in, design out: sizes grow, and the frame is analysed again, until none changes."""

from collections.abc import Iterator, Mapping

from domain.check import Check, MemberKind, Subject, Verdict
from domain.design import Design
from domain.model.building import Building
from domain.model.types import MemberType
from domain.sections import Sections
from domain.text import Text
from rules.design import material_checks
from rules.design.basis import Basis, basis_of, by_type
from rules.design.building_checks import OUT_OF_SCOPE, assumptions, building_checks
from rules.design.footing_checks import PadReview, footing_demands
from rules.design.footing_design import design_footings, overlap_checks
from rules.design.rounds import Round, first_sizes
from rules.detailing.marks import bar_marks
from rules.trial import Topic

_NOTHING_FITS = Topic("nothing-fits", Text("A design that passes"), "4.6.1")
_OPTIONAL = {"fc_mpa", "fy_mpa", "fyt_mpa", "cover_mm", "side_bars", "layout", "top"}


def design_structure(building: Building) -> Design:
    basis = basis_of(building)
    # This ends: a size only grows, up to a limit, but for a beam that its span makes shallower.
    latest = Round(basis, first_sizes(basis))
    while (sizes := latest.next_sizes()) != latest.sizes:
        latest = Round(basis, sizes)

    demands = {
        name: footing_demands(basis, latest.analysis, latest.columns, pads)
        for name, pads in by_type(basis.layout.footings).items()
    }
    footings = design_footings(basis, demands)
    checks = [*building_checks(basis, latest.analysis), *latest.checks()]
    for name, pad in footings.items():
        checks += PadReview(basis, demands[name], pad.grade, pad.x, pad.y, pad.h).checks(pad)
        given = building.footing_types[name]
        checks += material_checks.material_checks(basis.code, demands[name].members, given, pad)
    checks += overlap_checks(basis, footings)

    sections = Sections(latest.columns, latest.beams, latest.slabs, footings)
    return Design(
        layout=basis.layout,
        sections=sections,
        earthquake=latest.analysis.earthquake,
        checks=(*_nothing_fits(basis, checks), *checks),
        bar_marks=tuple(bar_marks(basis.layout, sections, latest.sizes, basis.site.system)),
        assumed=tuple(assumptions(building.site)),
        out_of_scope=OUT_OF_SCOPE,
    )


def _nothing_fits(basis: Basis, checks: list[Check]) -> Iterator[Check]:
    """Says so for each type that fails although something of it was left to design."""
    building = basis.building
    types: dict[MemberKind, Mapping[str, MemberType]] = {
        "column": building.column_types,
        "beam": building.beam_types,
        "slab": building.slab_types,
        "footing": building.footing_types,
    }
    failed = dict.fromkeys(
        (check.member.kind, check.member.type)
        for check in checks
        if check.verdict is Verdict.FAIL
        and check.member.type
        and check.key not in material_checks.KEYS
    )
    for kind, name in failed:
        if any(value is None and key not in _OPTIONAL for key, value in types[kind][name]):
            mend = Text(
                "Nothing that was tried for type {name} passes; the nearest is shown and priced. "
                "Split the type, free what is given, or change the spans, loads or grades.",
                name=name,
            )
            yield _NOTHING_FITS.require(Subject(name, kind, name), basis.code, False, mend)
