"""The few answers that a new project is made from."""

from collections.abc import Mapping
from typing import Annotated

from pydantic import BeforeValidator, ConfigDict, Field, ValidationError

from bestek.importers.validation import problems_of
from domain.errors import InputError
from domain.model import building
from domain.model.fields import Line, Lowercase, Table, Uppercase

Sum = BeforeValidator(lambda value: value.split("+") if isinstance(value, str) else value)


class Brief(Table):
    """Its aliases are the flags of `bestek new`, so that an error names the flag."""

    model_config = ConfigDict(
        alias_generator=lambda name: "--" + name.replace("_", "-"), validate_by_name=True
    )

    name: Line = "Gedung Baru"
    bays_x: Annotated[building.Bays, Sum]
    bays_y: Annotated[building.Bays, Sum]
    storeys: Annotated[
        tuple[building.StoreyHeight, ...],
        Field(min_length=1, max_length=building.MOST_STOREYS),
        Sum,
    ]
    use: Annotated[building.Occupancy, Lowercase] = "office"
    ss: building.ShortAcceleration
    s1: building.LongAcceleration
    soil: Annotated[building.SiteClass, Uppercase] | None = None
    bearing_kpa: building.Bearing | None = None
    founding_depth_m: building.FoundingDepth | None = None


def read_brief(answers: Mapping[str, str]) -> Brief:
    """From text as it was typed. An empty answer is one not given."""
    try:
        return Brief.model_validate({flag: text for flag, text in answers.items() if text.strip()})
    except ValidationError as error:
        raise InputError(*problems_of(error, Brief)) from None
