"""The one door for units of measure, as people spell them."""

import unicodedata

_SPELLINGS = {
    "m": ("m'", "m’", "m1", "meter", "mtr"),
    "m2": ("m^2", "meterpersegi"),
    "m3": ("m^3", "meterkubik", "kubik"),
    "kg": ("kilogram",),
    "liter": ("l", "lt", "ltr", "litre"),
    "buah": ("bh", "biji", "pcs"),
    "batang": ("btg",),
    "lembar": ("lbr", "lb"),
    "hari": ("hr",),
    "OH": ("oh", "o/h", "org/hari", "orang/hari", "oranghari", "hok"),
    "OJ": ("oj", "o/j", "org/jam", "orang/jam"),
    "zak": ("sak",),
}
_CANONICAL = {spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings}


def parse_unit(text: str) -> str:
    """The catalogue's spelling of a unit. An unknown unit comes back tidied, not guessed."""
    tidy = "".join(unicodedata.normalize("NFKC", text).casefold().split()).replace(".", "")
    return _CANONICAL.get(tidy, tidy)
