"""The same sections in concreteproperties, an independent program."""

from concreteproperties import stress_strain_profile as profiles
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.material import Concrete, SteelBar
from concreteproperties.pre import add_bar
from sectionproperties.pre.library import circular_section_by_area, rectangular_section


def section(b, h, bars, fc, fy, beta1, *, is_round=False):
    """`bars` are (x, y, area) from the centre."""
    block = profiles.RectangularStressBlock(fc, alpha=0.85, gamma=beta1, ultimate_strain=0.003)
    concrete = Concrete(
        "concrete", 2.4e-6, profiles.ConcreteLinear(4700 * fc**0.5), "grey", block, 0
    )
    steel = SteelBar("steel", 7.85e-6, profiles.SteelElasticPlastic(fy, 200e3, 1.0), "black")
    if is_round:
        shape = circular_section_by_area(3.141592653589793 * b**2 / 4, 48, concrete)
    else:
        shape = rectangular_section(h, b, concrete).shift_section(-b / 2, -h / 2)
    for x, y, area in bars:
        shape = add_bar(shape, area, steel, x, y, n=8)
    return ConcreteSection(shape, moment_centroid=(0, 0))


def of_column(column, beta1):
    shape = column.shape
    bars = [(x, y, shape.bar.area) for x, y in shape.bar_centres]
    return section(shape.b, shape.h, bars, column.fc, column.fy, beta1, is_round=shape.is_round)
