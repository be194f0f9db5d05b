"""Whether walls are thin enough for thin-walled theory."""

from __future__ import annotations

import numpy as np

from ..base.arrays import Array, norm
from .graph import Profile
from .joining import components

#: The least width of a section, in mean thicknesses.
SLENDER_SECTION = 10.0
#: The least length of most walls, from junction to junction or to a free end, in their thicknesses.
SLENDER_WALL = 3.0


def stockiness_warnings(profile: Profile) -> list[str]:
    """A warning if the whole section, or most of its material, is stocky."""
    areas = np.where(profile.shear_only, 0.0, profile.t * profile.lengths)
    if not areas.any():
        return []
    local = profile.nodes - profile.nodes[0]
    center = areas @ local[profile.edges].mean(axis=1) / areas.sum()
    ratio = 2 * norm(local - center).max() * areas.sum() / (areas @ profile.t)
    if ratio < SLENDER_SECTION * (1 - 1e-6):
        cause = f"it is only {ratio:.3g} times as wide as its walls are thick"
    elif (share := _is_stubby(profile) @ areas / areas.sum()) > 0.5:
        cause = f"{share:.0%} of it is in walls less than {SLENDER_WALL:g} times as long as they are thick"
    else:
        return []
    return [
        f"The section is too stocky for thin-walled theory: {cause}. Its center-line constants may be off "
        "by 5 % or more; the solid check gives the true ones."
    ]


def _is_stubby(profile: Profile) -> Array:
    """True for the edges of short walls. A wall is measured on round its corners."""
    ends = np.flatnonzero(profile.degree[profile.edges.ravel()] == 2)
    pairs = ends[np.argsort(profile.edges.ravel()[ends], kind="stable")].reshape(-1, 2) // 2
    run = components(len(profile.edges), pairs)
    return np.bincount(run, profile.lengths / profile.t)[run] < SLENDER_WALL * (1 - 1e-6)
