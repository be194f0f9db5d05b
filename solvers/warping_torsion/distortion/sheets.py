"""The section as `membrane` sees it: flat sheets, each stiff only in its own plane.

A sheet runs on through junctions, changes of thickness, slight kinks and small steps. A chamfer or a tiny lip
is no sheet of its own.
"""

from __future__ import annotations

import numpy as np
from scipy.linalg import null_space

from ..base.arrays import Array, cross
from ..base.errors import InputError
from ..profile.joining import components
from .motions import Motions, frame_stiffness, overlap
from .strips import FLAT_ANGLE, Strips

#: A plate narrower than this part of the section, or than twice its thickness, is a detail.
_DETAIL = 0.01


def find_sheets(strips: Strips) -> list[Array]:
    """The pieces of each sheet."""
    plates = strips.plates
    widths, thickness = plates.widths[plates.run], strips.profile.t[strips.edge]
    detail = widths < np.minimum(np.maximum(_DETAIL * strips.size, 2 * thickness), plates.widths.max() / 10)
    piece, end = np.nonzero((np.abs(plates.place) == 1) & ~detail[:, None])
    joint = components(len(strips.nodes), strips.pieces[detail])[strips.pieces[piece, end]]
    outward = strips.tangents[piece] * (1 - 2 * end)[:, None]
    pairs = [np.zeros((0, 2), dtype=int)]
    for meeting in (np.flatnonzero(joint == each) for each in np.unique(joint)):
        opposite = np.argwhere(outward[meeting] @ outward[meeting].T < -np.cos(FLAT_ANGLE))
        pairs.append(plates.run[piece[meeting]][opposite])
    sheet = np.where(detail, -1, components(len(plates.widths), np.vstack(pairs))[plates.run])
    return [np.flatnonzero(sheet == each) for each in np.unique(sheet[~detail])]


def is_curved(strips: Strips, sheet: Array) -> bool:
    """Whether a sheet turns too far to count as flat."""
    return bool(np.abs(cross(strips.tangents[sheet], _direction(strips, sheet))).max() > np.sin(FLAT_ANGLE))


def split_slack(strips: Strips, motions: Motions) -> tuple[Motions, Motions]:
    """The motions of the sheets in their planes, with the walls following as a frame; and all others."""
    unit_size = np.linalg.inv(np.linalg.cholesky(overlap(strips, motions, motions))).T
    rows = np.vstack([_in_plane(strips, sheet, motions) for sheet in find_sheets(strips)]) @ unit_size
    if np.linalg.matrix_rank(rows[:, :3], 0.01) < 3:
        raise InputError(
            "The section is a mechanism under the theory membrane: its plates all meet in one line, as in "
            "an angle, a tee or a flat bar, so they cannot resist twist without bending. Use the theory "
            "distortion."
        )
    slack = unit_size @ null_space(rows, 1e-3)
    if not slack.size:
        return motions, motions.first(0)
    stiffness = frame_stiffness(strips, motions, motions)[3:, 3:]
    scale = np.sqrt(np.diag(stiffness))[:, None]
    followed = np.linalg.qr(null_space(np.linalg.qr(stiffness / scale @ slack[3:])[0].T) / scale)[0]
    softest_first = followed @ np.linalg.eigh(followed.T @ stiffness @ followed)[1]
    unit = np.eye(motions.number)
    return motions.times(np.hstack([unit[:, :3], unit[:, 3:] @ softest_first])), motions.times(slack)


def _direction(strips: Strips, sheet: Array) -> Array:
    tangents = strips.tangents[sheet]
    return np.linalg.eigh(tangents.T * strips.lengths[sheet] @ tangents)[1][:, 1]


def _in_plane(strips: Strips, sheet: Array, motions: Motions) -> Array:
    """A flat sheet's mean displacement in its plane; a curved one's mean ux, uy and turn."""
    weights = strips.weights(np.ones_like(strips.profile.t))[sheet] / strips.lengths[sheet].sum()
    along, across = (
        np.einsum("pg,pgk->pk", weights, each[sheet]) for each in (motions.along, motions.across)
    )
    if not is_curved(strips, sheet):
        return (np.sign(strips.tangents[sheet] @ _direction(strips, sheet)) @ along)[None]
    turn = np.einsum("pg,pgk->k", weights, motions.turn[sheet]) * strips.size
    return np.vstack([strips.tangents[sheet].T @ along + strips.normals[sheet].T @ across, turn])
