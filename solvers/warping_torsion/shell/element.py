"""The shell element: MITC9, with a drilling rotation that is sound on folded plates.

Each of the nine nodes has three displacements and three rotations. Membrane and transverse shear strains
are tied at the points of Bucalem and Bathe's MITC9, so the element does not lock. Membrane strains are tied
in the axes of the element's center, which lets distorted elements pass the patch test.

Inside a wall a weak penalty ties the drilling rotation to the mean in-plane rotation. Along a fold a stiff
one ties it to the turn of the fold line itself, which is the slope of the next wall whatever the shear
strain. So twisting moments pass around corners, and shear flow meets no false resistance.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..base.arrays import Array
from ..model.material import Material
from .shapes import GAUSS_2, GAUSS_3, NODES, WEIGHTS_3, grid, lagrange, product, values_and_slopes

#: Where stiffness is integrated, and where stresses are most accurate.
FULL, REDUCED = grid(GAUSS_3, GAUSS_3), grid(GAUSS_2, GAUSS_2)
FULL_WEIGHTS = np.outer(WEIGHTS_3, WEIGHTS_3).ravel()
#: The rows of a strain matrix. In-plane triples are along the member, along the wall, and shear.
MEMBRANE, BENDING, SHEAR, DRILL = slice(0, 3), slice(3, 6), slice(6, 8), 8

_TYING = ((GAUSS_2, GAUSS_3), (GAUSS_3, GAUSS_2), (GAUSS_2, GAUSS_2))
_TYING_POINTS = np.vstack([grid(*rule) for rule in _TYING])
_TYING_ROWS = (slice(0, 6), slice(6, 12), slice(12, 16))
#: Drilling stiffnesses: over G·t in a wall, and over G·t² along a fold, where a wall's own edge has 0.26.
_IN_WALL, _ALONG_FOLD = 1e-3, 30.0
#: What is left of the stiffnesses that a wall standing for bracing does not have.
_BRACING = 1e-6


class Surface(NamedTuple):
    """Elements at some of their points; the first two axes of each array are (elements, points)."""

    tangents: Array  # (2, 3): the derivatives of position
    normal: Array
    area: Array  # per unit area of the reference square

    @property
    def frame(self) -> Array:
        """(2, 3): the unit vectors of stresses. The second follows the wall; the first is square to it."""
        return self.frame_near(self.tangents[..., 1, :])

    def frame_near(self, direction: Array) -> Array:
        """(2, 3): unit vectors in the surface, the second as near as can be to a direction."""
        first = _unit(np.cross(direction, self.normal))
        return np.stack([first, np.cross(self.normal, first)], axis=-2)

    def jacobian(self, frame: Array) -> Array:
        """(2, 2): the tangents in a frame."""
        return self.tangents @ frame.swapaxes(-1, -2)


def surface(nodes: Array, points: Array) -> Surface:
    """The geometry of elements with the nodes (elements, 9, 3) at reference points."""
    tangents = values_and_slopes(points)[1] @ (nodes - nodes[:, 4:5])[:, None]
    normal = np.cross(tangents[..., 0, :], tangents[..., 1, :])
    area = np.linalg.norm(normal, axis=-1)
    return Surface(tangents, normal / area[..., None], area)


def gradients(nodes: Array, points: Array) -> tuple[Array, Array]:
    """The shape functions' derivatives in the frame of stresses (elements, points, 2, 9), and the areas."""
    at = surface(nodes, points)
    return _inverse(at.jacobian(at.frame)) @ values_and_slopes(points)[1], at.area


def strain_matrices(nodes: Array, points: Array) -> tuple[Array, Array]:
    """The strains of unit nodal motions (elements, points, 9, 54), and the areas at the points.

    A curvature is the strain per unit distance along the normal.
    """
    directors = surface(nodes, grid(NODES, NODES) * (1 - 1e-6)).normal  # inside, for collapsed corners
    at, center = surface(nodes, points), surface(nodes, np.zeros((1, 2)))
    across = center.tangents[..., 1, :]
    to_center = center.jacobian(center.frame)
    tied = _tied_strains(nodes, directors, to_center, across)
    spread = [product(lagrange(a, points[:, 0]), lagrange(b, points[:, 1])) for a, b in _TYING]

    def assumed(row: int, rule: int) -> Array:
        return spread[rule] @ tied[:, _TYING_ROWS[rule], row]

    to_frame = _inverse(at.jacobian(at.frame))
    from_center = to_frame @ at.jacobian(at.frame_near(across)) @ _inverse(to_center)
    strains = np.empty((len(nodes), len(points), 9, 54))
    strains[:, :, MEMBRANE] = _voigt(from_center) @ np.stack([assumed(k, k) for k in range(3)], axis=2)
    strains[:, :, BENDING] = _voigt(to_frame) @ _curvatures(at, directors, points)
    strains[:, :, SHEAR] = to_frame @ np.stack([assumed(3, 0), assumed(4, 1)], axis=2)
    strains[:, :, DRILL] = _drilling(at, points)
    return strains, at.area


def plane_stress(material: Material, ratio: Array, shear_only: Array) -> Array:
    """(..., 3, 3): stresses of unit strains. Bracing keeps its width and carries shear, but not σ along z."""
    E, nu, G = material.E, material.nu, material.G
    plate = np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]]) * E / (1 - nu**2)
    return ratio[..., None, None] * np.where(shear_only[..., None, None], np.diag([0.0, E, G]), plate)


def rigidities(material: Material, t: Array, ratio: Array, t_ribs: Array, shear_only: Array) -> Array:
    """(..., 9, 9): the resultants of unit strains. All arrays have one shape."""
    matrix = np.zeros((*t.shape, 9, 9))
    share = np.where(shear_only, _BRACING, 1.0)
    plate = plane_stress(material, ratio * share * t**3 / 12, np.zeros_like(shear_only))
    matrix[..., MEMBRANE, MEMBRANE] = plane_stress(material, ratio * t, shear_only)
    matrix[..., 0, 0] += material.E * ratio * (t_ribs + np.where(shear_only, _BRACING * t, 0.0))
    matrix[..., BENDING, BENDING] = plate
    diagonal = np.arange(6, 9)
    shear = material.G * ratio * share * t
    matrix[..., diagonal, diagonal] = shear[..., None] * [5 / 6, 5 / 6, _IN_WALL]
    return matrix


def stiffness(strains: Array, areas: Array, rigidity: Array) -> Array:
    """(elements, 54, 54), from strain matrices, areas and rigidities at the points `FULL`."""
    resultants = (rigidity * (areas * FULL_WEIGHTS)[..., None, None]) @ strains
    return strains.reshape(len(strains), -1, 54).swapaxes(1, 2) @ resultants.reshape(len(strains), -1, 54)


def fold_stiffness(nodes: Array, side: int, G_t2: Array) -> Array:
    """(elements, 54, 54): what elements gain whose side −1 or 1 lies on a fold. `G_t2` is G·t² of each."""
    points = grid(GAUSS_2, np.array([float(side)]))
    at = surface(nodes, points)
    rows = _drilling(at, points, along_fold=True)
    springs = _ALONG_FOLD * G_t2[:, None] * np.linalg.norm(at.tangents[:, :, 0], axis=-1)
    return rows.swapaxes(1, 2) @ (springs[..., None] * rows)


def _tied_strains(nodes: Array, directors: Array, to_center: Array, across: Array) -> Array:
    """(elements, tying points, 5, 54): three membrane strains and two shear strains."""
    at, (shape, slopes) = surface(nodes, _TYING_POINTS), values_and_slopes(_TYING_POINTS)
    rows = np.zeros((*at.area.shape, 5, 9, 6))
    stretch = _symmetric(slopes[None, :, :, :, None], at.tangents[:, :, :, None])
    turn = _voigt(to_center @ _inverse(at.jacobian(at.frame_near(across))))
    rows[:, :, :3, :, :3] = (turn @ stretch.reshape(*at.area.shape, 3, 27)).reshape(stretch.shape)
    rows[:, :, 3:5, :, :3] = slopes[..., None] * (shape @ directors)[:, :, None, None]
    rows[:, :, 3:5, :, 3:] = shape[:, None, :, None] * _levers(directors, at)
    return rows.reshape(*at.area.shape, 5, 54)


def _curvatures(at: Surface, directors: Array, points: Array) -> Array:
    slopes = values_and_slopes(points)[1]
    bend = (slopes @ directors[:, None])[:, :, :, None]
    parts = [_symmetric(slopes[None, ..., None], each) for each in (bend, _levers(directors, at))]
    return np.concatenate(parts, axis=-1).reshape(*at.area.shape, 3, 54)


def _levers(directors: Array, at: Surface) -> Array:
    """(elements, points, 2, 9, 3): a rotation θ moves a director n along a tangent a by θ·(n × a)."""
    return np.cross(directors[:, None, None], at.tangents[:, :, :, None])


def _drilling(at: Surface, points: Array, along_fold: bool = False) -> Array:
    """(elements, points, 54): the rotation about the normal, less that of the surface or of a fold."""
    shape, slopes = values_and_slopes(points)
    first, second = np.moveaxis(at.tangents, 2, 0)
    if along_fold:
        sideways = np.cross(at.normal, first) / (first**2).sum(-1, keepdims=True)
        turn = slopes[:, 0, :, None] * sideways[:, :, None]
    else:
        turn = slopes[:, 0, :, None] * second[:, :, None] - slopes[:, 1, :, None] * first[:, :, None]
        turn /= 2 * at.area[..., None, None]
    return np.concatenate([-turn, shape[..., None] * at.normal[:, :, None]], axis=-1).reshape(
        *at.area.shape, 54
    )


def _symmetric(a: Array, b: Array) -> Array:
    """The products 11, 22 and 12 + 21 over the third axis."""
    (a1, a2), (b1, b2) = np.moveaxis(a, 2, 0), np.moveaxis(b, 2, 0)
    return np.stack([a1 * b1, a2 * b2, a1 * b2 + a2 * b1], axis=2)


def _voigt(matrix: Array) -> Array:
    """(..., 3, 3): what M·ε·Mᵀ does to the engineering strains."""
    a, b, c, d = (matrix[..., i, j] for i in (0, 1) for j in (0, 1))
    entries = [a * a, b * b, a * b, c * c, d * d, c * d, 2 * a * c, 2 * b * d, a * d + b * c]
    return np.stack(entries, axis=-1).reshape(*a.shape, 3, 3)


def _inverse(matrix: Array) -> Array:
    a, b, c, d = (matrix[..., i, j] for i in (0, 1) for j in (0, 1))
    return (np.stack([d, -b, -c, a], axis=-1) / (a * d - b * c)[..., None]).reshape(matrix.shape)


def _unit(vectors: Array) -> Array:
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)
