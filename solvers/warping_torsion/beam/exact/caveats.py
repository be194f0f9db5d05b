"""What a rigid-section theory cannot honor in a model: refusals and warnings."""

from __future__ import annotations

import math

import numpy as np

from ...base.errors import InputError
from ...model.loads import AnyLoad, Load, Pressure, SelfWeight
from ...model.model import Model
from .stiffness import stiffness

#: The excess of Vlasov's warping stress over Benscoter's that is worth a warning.
_OVERSTATED = 1.1
#: In a span of more distortion lengths than this, an open section counts as keeping its shape.
_KEEPS_SHAPE = 6


def caveats(model: Model, theory: str, stability: bool = False) -> list[str]:
    """The warnings for a loaded model under a theory. A bimoment that nothing can carry is refused.

    With `stability`, the analysis has buckling in it, which can distort a section under any load.
    """
    refuse_uncarried_bimoments(model, theory)
    found = []
    if theory == "st-venant" and any(section.Cw > 0 for section in model.sections):
        found.append(
            "The theory st-venant leaves out all restraint of warping, by supports, by changes of torque "
            "and by axial forces, and so all warping stress."
        )
    if theory == "vlasov":
        ratios = [
            math.sqrt(1 + each.J / each.J_shear) for each in model.sections if each.cells and each.J_shear
        ]
        if ratios and max(ratios) > _OVERSTATED:
            found.append(
                f"In this closed section vlasov overstates warping stress at a clamp {max(ratios):.1f} "
                "times, and its warping shear more: it leaves out the walls' shear strain. Use benscoter."
            )
    special = model.radius is not None or model.segments or model.restraints
    better = "shell" if special or stability else "distortion"
    if stability or model.radius is not None or any(map(_on_walls, model.loads)):
        found += open_distortion_warning(model, theory, better)
    if _distorts(model):
        found.append(
            f"These loads can distort this closed section, which {theory} takes as rigid. "
            f"Distortional stress is often larger than warping stress: check with the theory {better}."
        )
    if not all(diaphragm.rigid for diaphragm in model.diaphragms):
        found.append(
            f"In {theory} the section is rigid everywhere, so a diaphragm's own stiffness has no effect."
        )
    if any(each.profile is None and each.Cw for each in model.sections) and any(
        isinstance(load, Load) and load.fz and load.at is not None for load in model.loads
    ):
        found.append("A section given by constants has no warping ordinates, so fz gives no bimoment.")
    return found


def refuse_uncarried_bimoments(model: Model, theory: str) -> None:
    """Raise an error for a bimoment load where the section or the theory has no warping."""
    for load in model.loads:
        if isinstance(load, Load) and load.bimoment:
            _require_warping(model, theory, load)


def open_distortion_warning(model: Model, theory: str, better: str = "shell") -> list[str]:
    """The warning for a longest span that is too short for the walls outside any cell to keep their shape."""
    length = max(section.distortion_length or 0.0 for section in model.sections)
    span = np.diff(sorted([0.0, model.length, *(each.z for each in model.supports)])).max()
    if span >= _KEEPS_SHAPE * length:
        return []
    return [
        f"The section's open walls can distort in half-waves of about {float(f'{length:.2g}'):g}, and "
        f"the span is only {span / length:.2g} times that. The theory {theory} takes them as rigid, and may "
        f"overstate strength and stiffness: check with the theory {better}."
    ]


def _on_walls(load: AnyLoad) -> bool:
    """Whether a load pushes on a part of the section in its plane, rather than on the whole."""
    if isinstance(load, Load):
        return load.at is not None and bool(load.fx or load.fy)
    return isinstance(load, Pressure | SelfWeight)


def _require_warping(model: Model, theory: str, load: Load) -> None:
    start, end = load.span
    covered = [each.section for each in model.pieces if each.z[0] < end and start < each.z[1]]
    if (stiffness(covered or [model.section_at(start)], model.material, theory).mu == 0).any():
        cause = (
            "the theory st-venant has no warping restraint"
            if theory == "st-venant"
            else "the section does not warp"
        )
        raise InputError(f"Nothing can carry the bimoment at z = {start:g}: {cause}.")


def _distorts(model: Model) -> bool:
    """Whether a closed section is curved, or twisted through its walls away from what keeps its shape."""
    if not any(section.cells for section in model.sections):
        return False
    if model.radius is not None:
        return True
    kept = {each.z for each in model.diaphragms} | {each.z for each in model.supports if "twist" in each.held}
    for load in model.loads:
        if isinstance(load, Pressure):
            return True
        if isinstance(load, Load) and load.at is not None and load.z not in kept:
            section = model.section_at(load.span[0])
            x, y = np.subtract(load.at, section.shear_center)
            least = 1e-3 * math.hypot(load.fx, load.fy) * math.sqrt(section.polar_radius_squared)
            if abs(x * load.fy - y * load.fx) > least:
                return True
    return False
