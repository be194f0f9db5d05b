"""Where the buckling and collapse of a rigid section stop describing the real member."""

from __future__ import annotations

import math

import numpy as np

from ..base.arrays import Array
from ..model.model import Model
from ..section.constants import Section
from .elements.piece import NORMAL, stress_shapes
from .elements.system import System

#: Plate buckling coefficients for a stress that is uniform, falls to zero, and reverses across the plate.
_BETWEEN_JUNCTIONS, _OUTSTAND = (4.0, 7.81, 23.9), (0.43, 0.57, 0.85)


def buckling_warnings(system: System, resultants: Array) -> list[str]:
    """What to know about an elastic critical state with these resultants at the Gauss points."""
    model, found = system.member.model, []
    peak, plate = stress_levels(system, resultants)
    if model.material.yield_stress and peak > model.material.yield_stress:
        found.append(
            f"At the lowest factor the normal stress reaches {peak:.4g}, above the yield stress: the member "
            "yields before it buckles. A collapse analysis gives its strength."
        )
    elif peak > 0.01 * model.material.E:
        found.append("At the lowest factor the strain is above 1 %: a metal yields long before that.")
    found += plate_warning(plate, "the lowest factor")
    if model.radius is not None:
        found.append(
            "A curved member deflects sideways and twists from the first load on, so it never reaches this "
            "factor. Use a second-order or a collapse analysis for its strength."
        )
    if system.member.theory == "st-venant" and any(section.Cw > 0 for section in model.sections):
        found.append(
            "The theory st-venant leaves out warping stiffness, so modes that twist come out too low."
        )
    return found


def diaphragm_warning(model: Model) -> list[str]:
    """The warning for modes of a member whose diaphragms are real plates or frames."""
    if all(diaphragm.rigid for diaphragm in model.diaphragms):
        return []
    return ["The section is rigid everywhere here, so a diaphragm's own stiffness and mass have no effect."]


def plate_warning(plate: float, load: str) -> list[str]:
    """The warning for walls whose compression is `plate` times their own buckling stress at a load."""
    if plate <= 1:
        return []
    return [
        f"A wall may buckle locally from about {max(1 / plate, 0.01):.0%} of {load} on, as a hinged "
        "plate without stiffeners. A rigid section cannot show that; the theory shell can."
    ]


def stress_levels(system: System, resultants: Array, cap: float = math.inf) -> tuple[float, float]:
    """The largest elastic normal stress, and the largest compression of a wall over its buckling stress.

    Stresses count up to `cap`. Both are zero for sections without walls.
    """
    mesh, material = system.mesh, system.member.model.material
    strains = np.einsum("nij,nj->ni", system.compliance, resultants)[:, NORMAL] / system.stretch[:, None]
    strains = strains.reshape(mesh.count, mesh.degree, 4)
    peak = plate = 0.0
    for piece, elements in system.member.spans(mesh):
        for rows in elements[:, None] if piece.segment.tapered else [elements]:
            section = piece.section_near(mesh.middles[rows[0]])
            if section.profile is not None:
                stress = (material.E * strains[rows].reshape(-1, 4) @ stress_shapes(section).T).clip(
                    -cap, cap
                )
                peak = max(peak, float(np.abs(stress).max()))
                plate = max(plate, _plate_level(section, -stress) * 12 * (1 - material.nu**2) / material.E)
    return peak, plate / math.pi**2


def _plate_level(section: Section, compression: Array) -> float:
    """The largest compression·(b/t)²/k of any flat wall without ribs, from (stations, nodes) compressions."""
    profile = section.walls("Plate buckling")[0]
    flat = ~profile.smooth[profile.edges].any(axis=1) & ~profile.shear_only & (profile.t_ribs == 0)
    if not flat.any():
        return 0.0
    ends = compression[:, profile.edges[flat]]
    high, low = ends.max(axis=2), ends.min(axis=2)
    fall = 1 - np.divide(low, high, out=np.ones_like(low), where=high > 0)
    outstand = (profile.degree[profile.edges[flat]] == 1).any(axis=1)
    k = np.where(outstand, *(np.interp(fall, [0, 1, 2], each) for each in (_OUTSTAND, _BETWEEN_JUNCTIONS)))
    k *= np.where(outstand, 1.0, np.maximum(fall.clip(max=4) / 2, 1.0) ** 2)
    return float(max((high * (profile.lengths / profile.t)[flat] ** 2 / k).max(), 0.0))
