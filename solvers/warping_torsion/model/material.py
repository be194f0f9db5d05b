"""The member's material."""

from __future__ import annotations

from dataclasses import dataclass

from ..base.errors import InputError, require_positive


@dataclass(frozen=True)
class Material:
    """Isotropic. `density` is mass per volume, in force·s²/length⁴: steel is 7.85e-9 in mm and N."""

    E: float
    nu: float = 0.3
    yield_stress: float | None = None
    density: float | None = None

    def __post_init__(self) -> None:
        require_positive("The material's E", self.E)
        if not -1 < self.nu <= 0.5:
            raise InputError(
                f"The material's nu must be above -1 and at most 0.5 (G at least E/3), not {self.nu:g}."
            )
        for name in ("yield_stress", "density"):
            if getattr(self, name) is not None:
                require_positive(f"The material's {name}", getattr(self, name))

    @classmethod
    def from_moduli(
        cls, E: float, G: float, yield_stress: float | None = None, density: float | None = None
    ) -> Material:
        """The material with the shear modulus G."""
        require_positive("The material's G", G)
        return cls(E, E / (2 * G) - 1, yield_stress, density)

    @property
    def G(self) -> float:
        """The shear modulus."""
        return self.E / (2 * (1 + self.nu))
