"""What differs between editions of SNI 2847."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ConcreteCode:
    name: str
    phi_tension: float
    phi_compression: float
    phi_shear: float
    phi_joint: float
    beta1_knee: float
    """The f'c above which β1 falls."""
    kv: float
    """Vc over √f'c·bw·d."""
    slab_fy_divisor: float
    """In the least depth of a two-way slab."""


SNI_2847_2019 = ConcreteCode(
    name="SNI 2847:2019",
    phi_tension=0.90,
    phi_compression=0.65,
    phi_shear=0.75,
    phi_joint=0.85,
    beta1_knee=28,
    kv=0.17,
    slab_fy_divisor=1400,
)

CONCRETE_CODES = {code.name: code for code in (SNI_2847_2019,)}
