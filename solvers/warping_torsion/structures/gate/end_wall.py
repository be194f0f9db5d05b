"""The end wall as a deep beam, between the drive's two forces and the shear flow that they balance."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...base.arrays import Array, Point, as_point, cross, norm
from ...base.errors import InputError
from ...section.constants import Section
from .parts import EndWall

_CUTS = 201


@dataclass(frozen=True)
class EndWallCheck:
    """The end wall at `z` under the drive's `torque`.

    Attributes:
        bearing_force: On the gate at the bearing, square to the `arm` from the hinge, in the drawn axes.
        hinge_force: On the gate at the hinge: the couple's other force and the hinge's own reaction.
        shear, moment: The largest on any cut across the arm, without sign.
        tau, sigma: Nominal stresses, in a plate that is `width` wide all along the arm.
    """

    z: float
    torque: float
    arm: float
    bearing_force: Point
    hinge_force: Point
    shear: float
    moment: float
    width: float
    tau: float
    sigma: float


def check_end_wall(
    wall: EndWall, section: Section, z: float, hinge: Point, bearing: Point, torque: float, reaction: Array
) -> EndWallCheck:
    """Balance the couple against the cells' St Venant flow. The load on the end rib itself is left out."""
    profile, fields = section.walls("The end wall")
    if not section.cells:
        raise InputError("The end wall needs a closed section, whose shear flow it takes.")
    arm = float(norm(np.subtract(bearing, hinge)))
    if arm <= 1e-6 * profile.size:
        raise InputError("The end wall's bearing lies at the hinge, so the couple has no arm.", bearing)
    along = np.subtract(bearing, hinge) / arm
    axes = np.array([along, [-along[1], along[0]]])
    starts, ends = ((each - hinge) @ axes.T for each in (profile.starts, profile.ends))
    flow = -torque / section.J_cells * fields.st_venant[:, 1]
    closed = np.abs(fields.st_venant[:, 1]) > 1e-9 * np.abs(fields.st_venant).max()
    corners = (profile.nodes[~profile.smooth] - hinge) @ along
    marks = np.concatenate(
        [np.linspace(starts[:, 0].min(), starts[:, 0].max(), _CUTS), corners[:_CUTS], [0, arm]]
    )
    cuts = np.add.outer(marks, [-1e-9 * arm, 1e-9 * arm]).ravel()
    shear, moment = _resultants(cuts, starts[closed], ends[closed], flow[closed])
    for place, force in ((0.0, -torque / arm), (arm, torque / arm)):
        shear += force * (cuts > place)
        moment += force * (place - cuts) * (cuts > place)
    width = wall.width or float(np.ptp(starts[closed, 1]))
    peak_shear, peak_moment, couple = (
        float(np.abs(shear).max()),
        float(np.abs(moment).max()),
        torque / arm * axes[1],
    )
    return EndWallCheck(
        z,
        torque,
        arm,
        as_point(couple),
        as_point(reaction - couple),
        peak_shear,
        peak_moment,
        width,
        peak_shear / (width * wall.t),
        6 * peak_moment / (width**2 * wall.t),
    )


def _resultants(cuts: Array, starts: Array, ends: Array, flow: Array) -> tuple[Array, Array]:
    """The force across the arm, and the moment about each cut, of the flows that act before the cut."""
    first, last = (cuts[:, None] - each[:, 0] for each in (starts, ends))
    reach = np.abs(first) + np.abs(last)
    part = np.divide(first.clip(0) + last.clip(0), reach, out=np.zeros_like(reach), where=reach > 0)
    forces = flow[:, None] * (ends - starts)
    shear = part @ forces[:, 1]
    return shear, part @ cross(starts, forces) - cuts * shear
