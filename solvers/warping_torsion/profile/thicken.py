"""From center lines to the real material: each wall grows by half its thickness to either side."""

from __future__ import annotations

import numpy as np

from ..base.arrays import Array, as_point, cross, norm, show_point
from ..base.errors import InputError
from .faces import face_walks
from .graph import Profile
from .joining import rounding
from .loops import Loop
from .outline import Outline
from .uniting import Overlay

#: An outer corner is cut off if its tip would reach further than this many half thicknesses.
_MITER_LIMIT = 4.0
#: The least thickness, in distances within which points count as one.
_THINNEST = 2.0


def thicken(profile: Profile) -> Outline:
    """The outline of a profile's walls. Free ends are cut square, and corners are sharp.

    >>> from warping_torsion.profile.build import make_profile
    >>> from warping_torsion.profile.walls import Wall
    >>> thicken(make_profile([Wall([(0, 9), (0, 0), (9, 0)], t=2)])).area
    36.0
    """
    origin = profile.nodes[0]
    faces = [_face(profile, np.array(walk), origin).reversed() for walk in face_walks(profile)]
    tolerance, thinnest = rounding(np.vstack([face.points for face in faces])), int(profile.t.argmin())
    if profile.t[thinnest] < _THINNEST * tolerance:
        at = as_point((profile.starts[thinnest] + profile.ends[thinnest]) / 2)
        raise InputError(
            f"The wall at {show_point(at)} is too thin for the section's size to have an outline: "
            f"{profile.t[thinnest]:g} thick, in a section {profile.size:.4g} across.",
            at,
        )
    overlay = Overlay(faces, tolerance)
    loops = [Loop(loop.points + origin, loop.smooth) for loop in overlay.boundary(np.ones(len(faces)))]
    outer = max(loops, key=lambda loop: loop.area)
    return Outline(outer, tuple(loop for loop in loops if loop.area < 0))


def require_plain_walls(profile: Profile) -> None:
    """Refuse what has no outline of one material: ribs, bracing and walls with a modular ratio."""
    refusal = "Solid constants need the real shape of a section of one material"
    for rib in profile.ribs:
        raise InputError(
            f"{refusal}, and the rib at {show_point(rib.at)} is only an area. Draw it as a wall, or use "
            "center-line constants.",
            rib.at,
        )
    for wall in profile.walls:
        for found, what in (
            (wall.rib_area > 0, "has ribs that are only an area. Draw them as walls"),
            (wall.shear_only, "stands for bracing"),
            (wall.modular_ratio != 1, f"has a modular ratio of {wall.modular_ratio:g}"),
        ):
            if found:
                raise InputError(f"{refusal}, and {wall.label} {what}.", wall.points[0])


def _face(profile: Profile, walk: Array, origin: Array) -> Loop:
    """The left faces of the walls along a walk, from `origin`. The loop may cross itself."""
    edge, backwards = walk % len(profile.edges), walk // len(profile.edges)
    node = profile.edges[edge, backwards]
    ahead = profile.tangents[edge] * (1 - 2 * backwards[:, None])
    half, room = profile.t[edge] / 2, profile.lengths[edge] / 2
    back, half_back, room_back = (np.roll(each, 1, axis=0) for each in (ahead, half, room))
    at = profile.nodes[node] - origin
    arriving = at + half_back[:, None] * back[:, ::-1] * [-1.0, 1.0]
    leaving = at + half[:, None] * ahead[:, ::-1] * [-1.0, 1.0]

    # The two faces cross this far beyond `arriving`, and this far beyond `leaving`.
    sine, cosine = cross(back, ahead), (back * ahead).sum(1)
    parallel = np.abs(sine) < 1e-7
    divisor = np.where(parallel, 1.0, sine)
    on_back, on_ahead = (half_back * cosine - half) / divisor, (half_back - half * cosine) / divisor
    reach, smooth = _MITER_LIMIT * np.maximum(half, half_back), profile.smooth[node]
    fits = (on_back > -room_back) & (on_ahead < room)
    # Where a line runs on into a curve, as along one, the facets may be shorter than the miter.
    gentle = (half == half_back) & (cosine > 0.999)
    mitered = ~parallel & (fits | gentle) & (on_back < reach) & (on_ahead > -reach)
    arriving[mitered] += (on_back[:, None] * back)[mitered]
    single = mitered | (norm(leaving - arriving) < 1e-6 * half)
    # An inner corner without room for a miter goes by way of the node, so that the walls just overlap.
    used = np.column_stack([np.ones(len(walk), dtype=bool), ~single & ~parallel & (sine > 0), ~single])
    return Loop(np.stack([arriving, at, leaving], axis=1)[used], np.repeat(smooth & single, used.sum(axis=1)))
