"""What each result is called and its dimension, for tables, legends and axes."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

from ..base.units import Units
from ..section.constants import Section, flow_peak


class Quantity(NamedTuple):
    """A title, and the powers of length and force. `plain` is the unit of a value with neither."""

    title: str
    length: int = 0
    force: int = 0
    plain: str = ""

    def unit(self, units: Units) -> str:
        """The unit's label."""
        return units.label(self.length, self.force) or self.plain


_DISPLACEMENTS = {name: Quantity(f"Displacement {name}", 1) for name in ("ux", "uy", "uz")}

#: The arrays of `Diagrams`, and of its `extra`.
DIAGRAMS = {
    **_DISPLACEMENTS,
    "rx": Quantity("Rotation rx", plain="rad"),
    "ry": Quantity("Rotation ry", plain="rad"),
    "twist": Quantity("Twist", plain="rad"),
    "warping": Quantity("Warping", -1),
    "N": Quantity("Axial force N", 0, 1),
    "Vx": Quantity("Shear Vx", 0, 1),
    "Vy": Quantity("Shear Vy", 0, 1),
    "Mx": Quantity("Moment Mx", 1, 1),
    "My": Quantity("Moment My", 1, 1),
    "torque": Quantity("Torque", 1, 1),
    "torque_sv": Quantity("St Venant torque", 1, 1),
    "torque_w": Quantity("Warping torque", 1, 1),
    "bimoment": Quantity("Bimoment", 2, 1),
    "distortion_angle": Quantity("Distortion angle", plain="rad"),
}

#: The arrays of `Field`, and of its `parts`.
FIELDS = {
    **_DISPLACEMENTS,
    "sigma": Quantity("Normal stress σ", -2, 1),
    "tau": Quantity("Shear stress τ", -2, 1),
    "von_mises": Quantity("Von Mises stress", -2, 1),
    "sigma_s": Quantity("Transverse stress", -2, 1),
    "sigma_face": Quantity("Plate bending stress along z", -2, 1),
    "sigma_s_face": Quantity("Transverse bending stress", -2, 1),
    "tau_face": Quantity("Twisting shear stress", -2, 1),
    "axial": Quantity("Axial stress", -2, 1),
    "bending": Quantity("Bending stress", -2, 1),
    "warping": Quantity("Warping stress", -2, 1),
    "distortion": Quantity("Distortional stress", -2, 1),
    "shear_lag": Quantity("Shear lag stress", -2, 1),
}

#: The numbers of `Reaction`.
REACTIONS = {
    **{name: Quantity(name, 0, 1) for name in ("fx", "fy", "fz")},
    **{name: Quantity(name, 1, 1) for name in ("mx", "my", "torque")},
    "bimoment": Quantity("bimoment", 2, 1),
}

#: The keys of `section_constants`.
CONSTANTS = {
    "area": Quantity("Area", 2),
    "centroid": Quantity("Centroid", 1),
    "shear_center": Quantity("Shear center", 1),
    "Ixx": Quantity("Second moment Ixx", 4),
    "Iyy": Quantity("Second moment Iyy", 4),
    "Ixy": Quantity("Product moment Ixy", 4),
    "I1": Quantity("Major principal moment", 4),
    "I2": Quantity("Minor principal moment", 4),
    "principal_angle": Quantity("Turn of the principal axes", plain="°"),
    "Wx_top": Quantity("Modulus Wx, top", 3),
    "Wx_bottom": Quantity("Modulus Wx, bottom", 3),
    "Wy_right": Quantity("Modulus Wy, right", 3),
    "Wy_left": Quantity("Modulus Wy, left", 3),
    "W1": Quantity("Modulus, major axis", 3),
    "W2": Quantity("Modulus, minor axis", 3),
    "shear_area_x": Quantity("Shear area along x", 2),
    "shear_area_y": Quantity("Shear area along y", 2),
    "J": Quantity("Torsion constant J", 4),
    "J_cells": Quantity("J of the cells", 4),
    "J_shear": Quantity("Warping shear constant", 4),
    "Cw": Quantity("Warping constant Cw", 6),
    "Cw_secondary": Quantity("Secondary Cw", 6),
    "omega_max": Quantity("Largest |ω|", 2),
    "Sw_max": Quantity("Largest |Sw|", 4),
    "beta_x": Quantity("Wagner coefficient βx", 1),
    "beta_y": Quantity("Wagner coefficient βy", 1),
    "beta_w": Quantity("Wagner coefficient βω"),
    "cells": Quantity("Closed cells"),
}


def section_constants(section: Section) -> dict[str, Any]:
    """A section's constants by the keys of `CONSTANTS`, in that order, without those it does not have."""
    minor, major = sorted(section.principal_moments)
    derived = {"I1": major, "I2": minor, "principal_angle": math.degrees(section.principal_angle)}
    derived |= section.moduli
    if section.shear_areas:
        derived["shear_area_x"], derived["shear_area_y"] = section.shear_areas
    if section.fields:
        derived["omega_max"] = float(abs(section.fields.omega).max())
        derived["Sw_max"] = flow_peak(section.fields.statical_moment)
    values = {name: derived.get(name, getattr(section, name, None)) for name in CONSTANTS}
    return {name: value for name, value in values.items() if value is not None}
