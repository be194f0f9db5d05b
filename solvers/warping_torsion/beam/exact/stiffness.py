"""What each rigid-section theory makes of a section."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...base.arrays import Array
from ...base.errors import InputError
from ...model.material import Material
from ...section.constants import Section


class Stiffness(NamedTuple):
    """Stiffnesses and flexibilities, with one entry for each of several sections.

    Attributes:
        bending: (k, 2, 2) the inverse of E times `Section.inertia`.
        shear: (k, 2, 2) shear strain per shear force; zero without shear deformation.
        mu: Benscoter's J_shear / (J_shear + J): the part of a torque that warping takes at a clamp.
            It is 1 in Vlasov's theory, and 0 where nothing restrains warping.
    """

    EA: Array
    bending: Array
    shear: Array
    GJ: Array
    ECw: Array
    mu: Array

    def pick(self, index: Array) -> Stiffness:
        """The entries at an index."""
        return Stiffness(*(values[index] for values in self))


def stiffness(sections: Sequence[Section], material: Material, theory: str) -> Stiffness:
    """The stiffness of each section under `st-venant`, `vlasov` or `benscoter`."""
    E, G = material.E, material.G
    shear = np.zeros((len(sections), 2, 2))
    mu = np.array([float(theory != "st-venant" and each.Cw_total > 0) for each in sections])
    for k, section in enumerate(sections if theory == "benscoter" else ()):
        if section.shear_flexibility is None or (section.J_shear is None and section.Cw_total > 0):
            raise InputError(
                "The theory benscoter needs the section's shear_areas and J_shear. Give them among its "
                "constants, or use vlasov."
            )
        shear[k] = np.array(section.shear_flexibility) / G
        if mu[k]:
            mu[k] = _warping_share(section)
    return Stiffness(
        E * np.array([each.area for each in sections]),
        np.linalg.inv(E * np.array([each.inertia for each in sections])),
        shear,
        G * np.array([each.J for each in sections]),
        E * np.array([each.Cw_total for each in sections]),
        mu,
    )


def _warping_share(section: Section) -> float:
    """Benscoter's μ. The open walls' own bending, `Cw_secondary`, takes its torque with no shear strain."""
    strained = 1.0 if section.cells else (section.Cw / section.Cw_total) ** 2
    J_shear = section.J_shear or 0.0
    return J_shear / (J_shear + strained * section.J) if strained else 1.0
