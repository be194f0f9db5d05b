"""A gate's hinges, drive and water. The scene turns with the gate, so these are in its drawn axes."""

from __future__ import annotations

import numpy as np

from warping_torsion.base.arrays import Array
from warping_torsion.section.constants import rotation
from warping_torsion.structures.gate.analysis import GateResult
from warping_torsion.structures.gate.gate import Gate

from ..framework.units import FORCE, LENGTH, MOMENT
from ..framework.words import tr
from .colors import BLUE, GREEN, PURPLE, RED
from .members import draw_turn
from .scene import Scene
from .sections import section_size


def draw_fittings(scene: Scene, gate: Gate) -> None:
    """The hinge line, a cone for each direction that a hinge holds, and a ring at each drive."""
    size, hinges = section_size(gate.member.section), _on_hinge_line(gate, gate.hinge_z)
    scene.polyline(_on_hinge_line(gate, [0.0, gate.member.length]), GREEN, width=2)
    for at, support in zip(hinges, gate.model().supports, strict=False):
        directions = rotation(np.radians(support.angle))["ux" not in support.fix :]
        scene.cones(at, 0.09 * size * directions, GREEN, slenderness=2.2)
    for at in _on_hinge_line(gate, gate.drive_z):
        angles = np.linspace(0, 2 * np.pi, 33)
        scene.polyline(
            at + 0.12 * size * np.column_stack([np.cos(angles), np.sin(angles), 0 * angles]), GREEN, width=4
        )


def draw_ribs(scene: Scene, gate: Gate) -> None:
    """The section's outline at each rib."""
    for z in gate.rib_z.tolist():
        if profile := gate.member.section_at(z).profile:
            scene.lines(
                np.column_stack([profile.nodes, np.full(len(profile.nodes), z)]), profile.edges, GREEN
            )


def draw_levels(scene: Scene, gate: Gate, filled: bool) -> None:
    """The surfaces of water and silt, each from the gate outward on its own side."""
    section, outward = gate.member.section, -1.0 if gate.upstream == "-x" else 1.0
    levels = (
        (tr("Upstream"), gate.water.upstream, outward, BLUE),
        (tr("Downstream"), gate.water.downstream, -outward, BLUE),
        (tr("Silt"), gate.silt.level if gate.silt else None, outward, RED),
    )
    for name, level, sense, color in levels:
        if level is None or section.profile is None:
            continue
        x, y = gate.ground @ (section.profile.nodes - gate.hinge).T
        far = sense * ((sense * x).max() + 0.45 * section_size(section))
        ends = np.array([(_waterline(x, y, section.profile.edges, level, sense), level), (far, level)])
        xy = gate.hinge + ends[[0, 1, 1, 0]] @ gate.ground
        corners = np.column_stack([xy, gate.member.length * np.array([0, 0, 1, 1])])
        if filled:
            scene.faces(corners, [[0, 1, 2, 3]], color, transparency=0.7)
            scene.label(corners[2], f"{name} {LENGTH.show(level, 4)}", color)
        scene.polyline(corners[[0, 1, 2, 3, 0]], color)


def draw_reactions(scene: Scene, solved: GateResult) -> None:
    """The hinge forces to scale, the largest with its value, and each drive's torque."""
    gate, forces = solved.gate, solved.hinge_forces
    size, sizes = section_size(gate.member.section), np.hypot(*forces.T)
    if sizes.max() > 0:
        tips, arrows = (
            _on_hinge_line(gate, gate.hinge_z),
            np.pad(0.5 * size * forces / sizes.max(), ((0, 0), (0, 1))),
        )
        scene.arrows(tips, arrows, PURPLE)
        scene.label((tips - arrows)[sizes.argmax()], FORCE.show(sizes.max(), 4), PURPLE)
    for at, torque in zip(_on_hinge_line(gate, gate.drive_z), solved.drive_torques.values(), strict=True):
        if torque:
            draw_turn(scene, at, np.array([[1, 0, 0], [0, np.sign(torque), 0]]), 0.2 * size, PURPLE)
            scene.label(at, MOMENT.show(torque, 4), PURPLE)


def _on_hinge_line(gate: Gate, z: Array | list[float]) -> Array:
    return gate.member.position(*gate.hinge, z)


def _waterline(x: Array, y: Array, edges: Array, level: float, sense: float) -> float:
    """The outermost x where a level meets the walls; if it passes them, that of the nearest node."""
    first, last = edges[(y[edges[:, 0]] - level) * (y[edges[:, 1]] - level) < 0].T
    if not len(first):
        return float(x[np.abs(y - level).argmin()])
    crossings = x[first] + (level - y[first]) / (y[last] - y[first]) * (x[last] - x[first])
    return float(sense * (sense * crossings).max())
