"""The section as sheets that move in their own planes, which is all that `membrane` sees of it.

A sheet runs on through junctions, changes of thickness, slight kinks and small steps. A chamfer or a tiny lip
is no sheet of its own.
"""

from __future__ import annotations

import numpy as np
from scipy.linalg import block_diag, null_space

from ..base.arrays import Array, cross, norm
from ..base.errors import InputError
from ..profile.joining import components
from .motions import Motions, frame_stiffness, overlap
from .strips import FLAT_ANGLE, Strips

#: A plate narrower than this part of the section, or than twice its thickness, is a detail.
_DETAIL = 0.01
#: Among more than so many sheets, one that is narrower than this part of the section is a stiffener.
_FEW_SHEETS, _STIFFENER = 8, 0.1
#: Beside the walls' mean motion, a sheet that moves this little stands still.
_NO_MOTION = 1e-3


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
    """The rigid motions and those of `following`; and the motions that move no sheet in its plane."""
    sheets = find_sheets(strips)
    unit_size = np.linalg.inv(np.linalg.cholesky(overlap(strips, motions, motions))).T
    rows = np.vstack([_in_plane(strips, sheet, motions) for sheet in sheets]) @ unit_size
    if np.linalg.matrix_rank(rows[:, :3], 0.01) < 3:
        raise InputError(
            "The section is a mechanism under the theory membrane: its plates all meet in one line, as in "
            "an angle, a tee or a flat bar, so they cannot resist twist without bending. Use the theory "
            "distortion."
        )
    kept = block_diag(np.eye(3), following(strips, motions, sheets))
    return motions.times(kept), motions.times(unit_size @ null_space(rows, _NO_MOTION))


def following(strips: Strips, motions: Motions, sheets: list[Array]) -> Array:
    """How the walls follow as a frame when these sheets move in their planes, from the softest way on.

    The columns are orthonormal, and combine the motions after the three rigid ones.
    """
    rows = np.vstack([_in_plane(strips, sheet, motions) for sheet in sheets])
    sizes = np.sqrt(np.diag(overlap(strips, motions, motions)))
    misfits = null_space((rows[:, :3] / sizes[:3]).T, _NO_MOTION).T @ rows[:, 3:]
    if not misfits.size:
        return np.zeros((motions.number - 3, 0))
    _, strength, directions = np.linalg.svd(misfits, full_matrices=False)
    stiffness = frame_stiffness(strips, motions, motions)[3:, 3:]
    followed = np.linalg.qr(np.linalg.solve(stiffness, directions[strength > _NO_MOTION].T))[0]
    return followed @ np.linalg.eigh(followed.T @ stiffness @ followed)[1]


def main_sheets(strips: Strips) -> list[Array]:
    """The sheets; where there are many, without the narrow ones, which are stiffeners."""
    sheets = find_sheets(strips)
    wide = [each for each in sheets if strips.lengths[each].sum() >= _STIFFENER * strips.size]
    return wide if len(sheets) > _FEW_SHEETS and len(wide) > 3 else sheets


def _direction(strips: Strips, sheet: Array) -> Array:
    tangents = strips.tangents[sheet]
    return np.linalg.eigh(tangents.T * strips.lengths[sheet] @ tangents)[1][:, 1]


def _in_plane(strips: Strips, sheet: Array, motions: Motions) -> Array:
    """A flat sheet's mean displacement in its plane; for a curved one, the linear part of its ux and uy."""
    weights = strips.weights(np.ones_like(strips.profile.t))[sheet] / strips.lengths[sheet].sum()
    along, across, tangents = motions.along[sheet], motions.across[sheet], strips.tangents[sheet]
    if not is_curved(strips, sheet):
        return np.einsum("pg,p,pgk->k", weights, np.sign(tangents @ _direction(strips, sheet)), along)[None]
    arms = strips.points[sheet] - np.einsum("pg,pga->a", weights, strips.points[sheet])
    linear = np.dstack([weights, weights[..., None] * arms / norm(arms).max()])
    parts = ((tangents, along), (strips.normals[sheet], across))
    moments = (np.einsum("pgb,pa,pgk->abk", linear, way, field, optimize=True) for way, field in parts)
    return np.add(*moments).reshape(6, -1)
