"""The first mesh: a node wherever something acts, and short elements where effects die out quickly."""

from __future__ import annotations

import math
from itertools import pairwise

import numpy as np

from ...base.arrays import Array
from ...model.supports import Restraint
from .member import Member
from .mesh import Mesh
from .piece import TW, VX, Piece

#: Element ends in a boundary layer, in decay lengths from its edge.
_LAYER = np.array([1.5, 4.0, 8.0, 15.0])
_LAYER_UNDER_RESTRAINT = 1.5 * 2.5 ** np.arange(20)
_THINNEST_LAYER = 1e-7
#: From so many bays on, in all and to a span, they are short enough for elements of a lower degree.
_MANY_BAYS, _BAYS_IN_A_SPAN = 200, 4


def first_mesh(member: Member, elements: int = 4, degree: int | None = None) -> Mesh:
    """A mesh with no element longer than the member over `elements`."""
    model = member.model
    ends = [np.zeros(1)]
    for start, end in pairwise(model.key_stations.tolist()):
        layer = _layer(member, (start + end) / 2)
        layer = layer[layer < 0.35 * (end - start)]
        ends.append(np.concatenate([start + layer, end - layer[::-1], [end]]))
    crowded = len(model.key_stations) >= max(_MANY_BAYS, _BAYS_IN_A_SPAN * len(model.supports))
    mesh = Mesh(np.concatenate(ends), degree or (4 if crowded else 6))
    return mesh.split(np.ceil(mesh.lengths / model.length * elements - 1e-6).clip(1).astype(int))


def _layer(member: Member, z: float) -> Array:
    """The distances of element ends from the ends of the bay around a station."""
    piece, thinnest = member.piece_at(z), _THINNEST_LAYER * member.model.length
    restraints = [each for each in member.model.restraints if each.z[0] < z < each.z[1]]
    rate = _warping_rate(member, piece, z)
    if restraints:
        rate = max(rate, *(_restraint_rate(member, piece, each, z) for each in restraints))
    if not rate:
        return np.zeros(0)
    return (_LAYER_UNDER_RESTRAINT if restraints else _LAYER) * max(1 / rate, thinnest)


def _warping_rate(member: Member, piece: Piece, z: float) -> float:
    """k, the rate at which a bimoment dies out."""
    if not piece.warps:
        return 0.0
    section, material = piece.section_near(z), member.model.material
    torsion = material.G * section.J
    share = 1 - torsion / (torsion + piece.warping_shear(section)) if piece.soft[TW] else 1.0
    return math.sqrt(share * torsion / (material.E * section.Cw_total))


def _restraint_rate(member: Member, piece: Piece, restraint: Restraint, z: float) -> float:
    """An upper bound on the rates at which disturbances die out along a restraint."""
    section, material = piece.section_near(z), member.model.material
    bending, torsion = material.E * min(section.principal_moments), material.G * section.J
    shear = [material.G * area for area in section.shear_areas or () if piece.soft[VX]]
    dx, dy = np.subtract(restraint.at or section.shear_center, section.shear_center)
    arms, squares = {"ux": dy, "uy": dx}, [0.0]
    for motion, stiffness in restraint.springs.items():
        twisting = stiffness * arms.get(motion, 1.0) ** 2
        if piece.soft[TW]:
            squares.append(twisting / torsion)
        else:
            squares.append(math.sqrt(twisting / (material.E * section.Cw_total)))
        if motion in arms:
            squares.append(math.sqrt(stiffness / bending))
            squares += [stiffness / each for each in shear]
    if restraint.fix:
        squares += [each / bending for each in shear]
    if restraint.fix and piece.warps and piece.soft[TW]:
        squares.append(piece.warping_shear(section) / (material.E * section.Cw_total))
    if not piece.warps:
        levers = [abs(arms[motion]) for motion in restraint.fix if motion in arms]
        squares += [torsion / (bending * arm**2) for arm in levers if arm > 1e-9 * member.radius_of_gyration]
    return math.sqrt(max(squares))
