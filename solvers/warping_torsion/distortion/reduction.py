"""Fewer shapes for a section with many walls.

The section is solved in full under sine waves of its own loads, from as long as the member to as short as a
strip is wide. What those solutions have in common, and the softest shapes, are kept.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.linalg import block_diag

from ..base.arrays import Array
from ..base.progress import Progress
from ..model.loads import SelfWeight, Settlement
from ..model.model import Model
from ..model.supports import MOTIONS
from .actions import Actions
from .basis import Fineness, warpings_for
from .diaphragms import Fillings
from .shapes import DeformingSection

_WAVE_RATIO = 2.5
#: The weight of the rigid section's seven unit loads, which stand for reactions, beside the real loads.
_UNLOADED = 0.03
#: A shape that is less than this part of every solution is left out.
_NEGLIGIBLE = 1e-5
#: If the shapes that are kept miss this part of a load's work, the results are in doubt.
_DOUBTFUL = 0.02


def reduce_shapes(
    shapes: DeformingSection, model: Model, fineness: Fineness, progress: Progress
) -> tuple[DeformingSection, list[str]]:
    """A section with far more than `fineness.motions` cut down to that, and a warning if it is too few."""
    if shapes.fields <= 3 * fineness.motions:
        return shapes, []
    longest, shortest = 2 * model.length, min(shapes.strips.typical_width, model.length)
    count = int(np.ceil(np.log(longest / shortest) / np.log(_WAVE_RATIO))) + 1
    waves = 2 * np.pi / np.geomspace(longest, shortest, count)
    loads, beddings = _patterns(shapes, model), _beddings(shapes, model)
    solved: list[Array] = []
    works = np.zeros((len(waves), len(beddings), loads.shape[1]))
    for done, wave in enumerate(waves):
        progress(done / len(waves), "Choosing the section's shapes")
        first = solved[0] if solved else _respond(shapes, wave, loads)
        solved += np.hsplit(_respond(shapes, wave, np.hstack([loads, _resisting(shapes, first)])), 2)
        works[done, 0] = (solved[-2] * loads).sum(axis=0)
        for kind in range(1, len(beddings)):
            solved.append(_respond(shapes, wave, loads, beddings[kind]))
            works[done, kind] = (solved[-1] * loads).sum(axis=0)
    solutions = np.hstack(solved)
    weights = np.where(np.arange(loads.shape[1]) < len(MOTIONS), _UNLOADED, 1.0)
    solutions *= np.tile(weights, len(solved)) / _norms(shapes, solutions)
    reduced = _spanning(shapes, solutions, beddings[1:], fineness.motions // 4)
    loads, beddings = _patterns(reduced, model), _beddings(reduced, model)
    kept = [
        [(_respond(reduced, wave, loads, each) * loads).sum(axis=0) for each in beddings] for wave in waves
    ]
    missed = float((np.abs(works - kept).sum(axis=0) / works.sum(axis=0).clip(1e-300)).max())
    warning = (
        f"The section has so many walls and loaded points that its shapes were cut down, and they miss up to "
        f"{missed:.0%} of a load's deflection. Solve for fewer loads at a time, or check with a shell theory."
    )
    return reduced, [warning] * (missed > _DOUBTFUL)


def _spanning(
    shapes: DeformingSection, solutions: Array, beddings: list[Array], count: int
) -> DeformingSection:
    """The section with its `count` softest shapes, and a few times as many that follow the solutions.

    What leaves a diaphragm unstrained, such as an overhang's bending, is kept exactly so: a trace of strain
    in a stiff plate would lock it.
    """
    bending, stretching = np.split(
        shapes.shape @ solutions[shapes.V], [len(shapes.shape) - shapes.stretching]
    )
    softest = min(count, len(bending))
    bent = block_diag(np.eye(softest), _common(bending[softest:], 3 * count))
    bent = _common(np.hstack([bent, shapes.distorting[:, :count]]), len(bending))
    for stiffness in beddings:
        energy, directions = np.linalg.eigh(shapes.unstretched.T @ stiffness @ shapes.unstretched)
        free = directions[:, energy < 1e-12 * energy[-1]]
        bent = _common(np.hstack([bent, free @ _common(free.T @ bending, count)]), len(bending))
    stretched = _common(stretching, 2 * count)
    motions = shapes.motions.times(np.hstack([shapes.rigid, shapes.deforming @ block_diag(bent, stretched)]))
    gentlest = np.linalg.eigh(shapes.stiffness[0, 0][shapes.U, shapes.U])[1][:, :count]
    strains = solutions[shapes.U] / np.linalg.norm(solutions[shapes.U], axis=0).clip(_NEGLIGIBLE)
    kept = np.hstack([gentlest, _common(strains - gentlest @ (gentlest.T @ strains), 3 * count)])
    unstretched = motions.first(3 + bent.shape[1])
    warpings = warpings_for(shapes.strips, shapes.section, unstretched, shapes.warpings.times(kept))
    return replace(shapes, warpings=warpings).with_motions(motions, stretched.shape[1])


def _beddings(shapes: DeformingSection, model: Model) -> list[Array]:
    """None, then each kind of plate or frame as if one stood in every length of the section's size."""
    fillings, kinds = Fillings(shapes), {each.frame: each for each in model.diaphragms if not each.rigid}
    spread = (fillings.stiffness(each) / shapes.strips.size for each in kinds.values())
    return [np.zeros_like(shapes.shearing), *spread]


def _patterns(shapes: DeformingSection, model: Model) -> Array:
    """(fields, patterns): the rigid section's unit loads, the supports' and each different load."""
    actions = Actions(shapes)
    rows = [actions.beam]
    rows += [actions.at(at)[:3] for at in dict.fromkeys(each.at for each in model.supports if each.at)]
    different = dict.fromkeys(
        load if isinstance(load, SelfWeight) else replace(load, z=(0.0, 1.0), case="")
        for load in model.loads
        if not isinstance(load, Settlement)
    )
    rows += [actions.vector(model, load)[None] for load in different]
    return np.vstack(rows)[:, : shapes.fields].T


def _resisting(shapes: DeformingSection, solutions: Array) -> Array:
    """Forces like those of a diaphragm that holds back the solutions' deformation."""
    forces = np.zeros_like(solutions)
    forces[shapes.V] = shapes.shape.T @ (shapes.shape @ solutions[shapes.V])
    return forces


def _respond(shapes: DeformingSection, wave: float, loads: Array, bedding: Array | float = 0.0) -> Array:
    """The amplitudes of U·cos(wave·z) and V·sin(wave·z) under loads of that form. `bedding` acts on V."""
    K = shapes.stiffness
    matrix = K[0, 0] + wave**2 * (K[1, 1] - K[2, 0] - K[0, 2]) + wave**4 * K[2, 2]
    matrix[shapes.U, shapes.V] = wave * (K[0, 1] - K[1, 0])[shapes.U, shapes.V]
    matrix[shapes.V, shapes.U] = matrix[shapes.U, shapes.V].T
    matrix[shapes.V, shapes.V] += bedding
    return np.linalg.solve(matrix, loads)


def _norms(shapes: DeformingSection, solutions: Array) -> Array:
    """The size of each solution's deformation, or a little of its whole size if it has next to none."""
    deformation = np.linalg.norm(shapes.shape @ solutions[shapes.V], axis=0)
    return np.maximum(deformation, 1e-6 * np.linalg.norm(solutions, axis=0)).clip(1e-300)


def _common(vectors: Array, most: int) -> Array:
    """At most so many orthonormal columns that come nearest to spanning the vectors."""
    if not vectors.size:
        return vectors[:, :0]
    directions, strength, _ = np.linalg.svd(vectors, full_matrices=False)
    return directions[:, :most][:, strength[:most] > _NEGLIGIBLE]
