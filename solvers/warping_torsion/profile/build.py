"""From drawn walls to a profile that can be computed."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy.spatial import cKDTree

from ..base.arrays import as_point, show_point
from ..base.errors import InputError
from .graph import Profile
from .joining import components, join_walls
from .walls import Rib, Wall


def make_profile(walls: Sequence[Wall], ribs: Sequence[Rib] = ()) -> Profile:
    """Join walls where they touch or cross, and refuse a section that is not in one piece."""
    profile = join_walls(walls, ribs)
    require_one_piece(profile)
    return profile


def require_one_piece(profile: Profile) -> None:
    """Refuse loose parts, naming the point of one that is nearest to the main part."""
    labels = components(len(profile.nodes), profile.edges)
    if labels.max() == 0:
        return
    main = labels == np.bincount(labels[profile.edges[:, 0]], profile.lengths).argmax()
    loose = profile.nodes[~main]
    at = as_point(loose[cKDTree(profile.nodes[main]).query(loose)[0].argmin()])
    raise InputError(
        f"The section is in {labels.max() + 1} parts that are not connected: the wall at {show_point(at)} "
        "is loose. Join it to the rest, or remove it.",
        at,
    )
