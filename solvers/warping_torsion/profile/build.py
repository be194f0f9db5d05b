"""From drawn walls to a profile that can be computed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from ..base.arrays import as_point, show_point
from ..base.errors import InputError
from .graph import Profile
from .healing import heal
from .joining import components
from .stockiness import stockiness_warnings
from .tidy import tidy_profile
from .walls import Rib, Wall


def make_profile(walls: Sequence[Wall], ribs: Sequence[Rib] = ()) -> Profile:
    """Join and heal walls, and refuse a section that is not in one piece. The walls are not changed.

    >>> tube = make_profile([Wall([(50, 0), (100, 0), (100, 60), (0, 60), (0, 0), (49.99, 0)], t=2)])
    >>> tube.cells, tube.repairs[0].message
    (1, 'A gap of 0.01 at (49.995, 0) was closed.')
    """
    if not ribs and (tidy := tidy_profile(walls)):
        return tidy
    profile = heal(walls, ribs)
    require_one_piece(profile)
    return replace(profile, warnings=(*profile.warnings, *stockiness_warnings(profile)))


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
