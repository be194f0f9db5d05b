"""What the shell does that beam theory leaves out, measured from its displacements and strains."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.integrate import cumulative_trapezoid

from ..base.arrays import Array
from ..model.result import Field, Result
from .differences import Reference
from .sampling import Patch

#: A change of shape below this part of the movement by twist explains no normal stress.
_DISTORTS = 0.05


@dataclass(frozen=True)
class Cause:
    """One effect: its size in percent of the shell's largest displacement or stress, and where it peaks."""

    name: str
    percent: float
    z: float
    text: str


def measure_causes(shell: Reference, rigid: Result | None) -> dict[str, Cause]:
    """Each effect by name. `rigid` is the most complete rigid-section result, if there is one."""
    causes = [_distortion(shell, rigid), *_shear_lag_and_local(shell), _shear_deformation(shell)]
    return {cause.name: cause for cause in causes}


def _largest(shell: Reference, along: list[Array] | Array, scale: float) -> tuple[float, float]:
    values = np.concatenate(along) if isinstance(along, list) else along
    return 100 * float(values.max()) / scale, float(shell.z[values.argmax()])


def _change_of_shape(shell: Reference, patch: Patch, field: Field) -> Array:
    """Per station: the largest movement in the plane beyond a rigid one and beyond Poisson's contraction."""
    model = shell.result.model
    xy = patch.profile.points(patch.places)
    x, y = (xy - np.average(xy, axis=0, weights=patch.area)).T
    weights = patch.area / patch.area.sum()
    ux, uy = field.ux - (field.ux @ weights)[:, None], field.uy - (field.uy @ weights)[:, None]
    turn = ((uy * x - ux * y) @ weights / ((x**2 + y**2) @ weights))[:, None]
    rest = np.where(patch.under_force, 0.0, np.hypot(ux + turn * y, uy - turn * x)).max(axis=1)
    strain = np.abs(field.sigma).max(axis=1) / model.material.E
    return (rest - abs(model.material.nu) * strain * patch.profile.size / 2).clip(0)


def _distortion(shell: Reference, rigid: Result | None) -> Cause:
    pairs = list(zip(shell.patches, shell.fields, shell.fits, strict=True))
    shape = [_change_of_shape(shell, patch, field) for patch, field, _ in pairs]
    moved, z = _largest(shell, shape, shell.displacement)
    text = f"the section changes shape by {moved:.1f} % of the largest displacement"
    twisted = 100 * np.abs(shell.diagrams.twist).max() * shell.size / 2 / shell.displacement
    stresses = []
    for patch, field, fit in pairs:
        added = np.where(patch.local["sigma_s_face"], 0.0, np.abs(field.sigma_s_face))
        if rigid is not None and moved > _DISTORTS * twisted:
            added = np.maximum(added, np.abs(fit(field.sigma - patch.field(rigid).sigma)))
        stresses.append(np.where(patch.singular, 0.0, added).max(axis=1))
    stress, stressed_at = _largest(shell, stresses, shell.stress)
    text += f", which adds {stress:.1f} % of the largest stress"
    return Cause("distortion", max(moved, stress), z if moved else stressed_at, text)


def _shear_lag_and_local(shell: Reference) -> tuple[Cause, Cause]:
    nu, lag, local = shell.result.model.material.nu, [], []
    for patch, field, fit in zip(shell.patches, shell.fields, shell.fits, strict=True):
        ratio = patch.profile.modular_ratio[patch.places.edge]
        strain = (field.sigma - nu * field.sigma_s) / ratio  # E·∂uz/∂z
        uneven = np.abs(strain - fit(strain)) * ratio * (patch.profile.t_normal > 0)[patch.places.edge]
        lag.append(np.where(patch.singular | patch.local["sigma"], 0.0, uneven).max(axis=1))
        across = patch.local["sigma"] * np.abs(field.sigma_s) + patch.local["sigma_s_face"] * np.abs(
            field.sigma_s_face
        )
        local.append(np.maximum(patch.local["sigma"] * uneven, across).max(axis=1))
    (lagging, where), (spreading, z) = (
        _largest(shell, lag, shell.stress),
        _largest(shell, local, shell.stress),
    )
    return (
        Cause(
            "shear lag",
            lagging,
            where,
            f"the strain bows across a plate by {lagging:.1f} % of the largest stress",
        ),
        Cause(
            "local load effects",
            spreading,
            z,
            f"a load spreading into the walls adds up to {spreading:.1f} % of the largest stress",
        ),
    )


def _shear_deformation(shell: Reference) -> Cause:
    """The slope that the sections' rotation does not explain, and the twist that their warping does not."""
    model, along, z = shell.result.model, shell.diagrams, shell.z
    sections = [model.section_at(*each) for each in zip(z.tolist(), shell.side.tolist(), strict=True)]
    flexibility = np.array([each.shear_flexibility for each in sections]) / model.material.G
    strain = np.einsum("kij,jk->ki", flexibility, [along.Vx, along.Vy])
    sway = np.ptp(cumulative_trapezoid(strain, z, axis=0, initial=0), axis=0)
    deflection = 100 * float(np.hypot(*sway)) / shell.displacement
    step = np.diff(z) > 1e-3 * model.length
    rate = np.diff(along.twist)[step] / np.diff(z)[step]
    warping, torque_w = ((each[1:] + each[:-1])[step] / 2 for each in (along.warping, along.torque_w))
    stiffness = model.material.G * np.array([each.J_shear or np.inf for each in sections[1:]])[step]
    # Distortion warps the section too, so no more counts than the twist and its warping torque can cause.
    lagging = np.abs([rate - warping, rate, torque_w / stiffness]).min(axis=0)
    least = 0.1 * shell.displacement / (shell.size / 2) / model.length
    twist = 100 * float(lagging.max()) / max(float(np.abs(rate).max()), least)
    where = z[1:][step][lagging.argmax()] if twist > deflection else z[np.abs(strain).sum(axis=1).argmax()]
    text = (
        f"shear strain gives {deflection:.1f} % of the largest displacement, and warping is out of step with "
        f"twist by up to {twist:.1f} %"
    )
    return Cause("shear deformation", max(deflection, twist), float(where), text)
