"""A suspension bridge's cables, hangers and towers, and diagrams along its girder.

The theory needs sags but no heights, so these are chosen: level towers, and cables just clear of the deck.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from warping_torsion.base.arrays import Array
from warping_torsion.structures.suspension.bridge import Bridge
from warping_torsion.structures.suspension.statics import BridgeResult

from ..framework.units import Dimension
from .colors import BLUE, GRAY, INK, ORANGE, RED, Color
from .scene import Scene

_CLEARANCE, _BELOW_DECK = 0.08, 0.35  # of the greatest sag


def draw_suspension(
    scene: Scene, bridge: Bridge, result: BridgeResult | None = None, scale: float = 0.0
) -> None:
    """Cables, hangers and towers; with a result, moved by `scale` times its displacements."""
    (span, z), deck, heights = bridge.panel_points, _deck(bridge), _heights(bridge)
    way = (z - bridge.piers[span]) / np.array(bridge.spans)[span]
    y = deck + np.interp(z, bridge.piers, heights) - 4 * np.array(bridge.sags)[span] * way * (1 - way)
    rise, shift, slack = np.zeros((2, len(z))), np.zeros((2, len(bridge.piers))), np.zeros((2, len(z)), bool)
    if result is not None:
        along = result.along(z)
        rise = scale * bridge.cable_arms @ [along.uy, along.twist]
        shift[:, 1:-1] = scale * result.saddle_movement
        slack = np.array([np.isin(z, result.hangers[0][row < 0]) for row in result.hangers[1]])
    hung = ~np.isin(z.round(6), bridge.piers.round(6))
    for x, lift, moves, loose in zip(bridge.cable_x, rise, shift, slack, strict=True):
        cable = bridge.girder.position(x, y + lift, z + np.interp(z, bridge.piers, moves))
        hangers = np.stack([cable, bridge.girder.position(x, deck + lift, z)], axis=1)
        scene.polyline(cable, BLUE, width=3)
        scene.lines(hangers[hung & ~loose], color=GRAY)
        if loose.any():
            scene.lines(hangers[loose], color=RED, width=3)
    for pier in range(1, len(bridge.spans)) if len(bridge.spans) > 1 else (0, 1):
        _draw_tower(scene, bridge, bridge.piers[pier], heights[pier], shift[:, pier] * bool(bridge.towers))


def draw_rest(scene: Scene, bridge: Bridge) -> None:
    """The cables and towers where they are under dead load, with the deck's edges."""
    draw_suspension(scene, bridge)
    scene.lines(
        bridge.girder.position(bridge.cable_x[:, None], _deck(bridge), [0, bridge.length]), color=GRAY
    )


def draw_lane(scene: Scene, bridge: Bridge) -> None:
    """The line that the lane load moves along."""
    if bridge.lane:
        x = bridge.section.shear_center[0] if bridge.lane.x is None else bridge.lane.x
        scene.polyline(
            bridge.girder.position(x, _deck(bridge), [0, bridge.length]), ORANGE, width=3, dashed=True
        )


def draw_curves(
    scene: Scene, bridge: Bridge, z: Array, curves: Sequence[Array], dimension: Dimension, size: float
) -> None:
    """Values along the girder as upright bands, positive upward, with the greatest and least labeled."""
    values = np.array(curves)
    scale = size * 0.6 * max(bridge.sags) / (np.abs(values).max() or 1.0)
    base = bridge.girder.position(bridge.cable_x.mean(), _deck(bridge), z)
    index = np.arange(len(z) - 1)
    quads = np.column_stack([index, index + 1, index + 1 + len(z), index + len(z)])
    for sign, color in ((1, BLUE), (-1, ORANGE)):
        part = sign * (sign * values).max(axis=0).clip(0)
        top = base + np.outer(scale * part, [0, 1, 0])
        scene.faces(np.vstack([base, top]), quads, color, transparency=0.35)
        scene.polyline(top, color, width=2)
        if part.any():
            _mark(scene, top[np.abs(part).argmax()], dimension.show(part[np.abs(part).argmax()], 4), INK)


def _mark(scene: Scene, at: Array, text: str, color: Color) -> None:
    scene.markers(at, color, "diamond")
    scene.label(at, text, color)


def _deck(bridge: Bridge) -> float:
    profile = bridge.section.profile
    return bridge.section.centroid[1] if profile is None else float(profile.nodes[:, 1].max())


def _heights(bridge: Bridge) -> Array:
    """The cable's height above the deck at each pier. At the ends it comes down as far as it can."""
    sag = max(bridge.sags)
    heights = np.full(len(bridge.piers), sag, dtype=float)
    if len(bridge.spans) > 1:
        heights[[0, -1]] = (2 * np.sqrt([bridge.sags[0], bridge.sags[-1]]) - np.sqrt(sag)).clip(0) ** 2
    return heights + _CLEARANCE * sag


def _draw_tower(scene: Scene, bridge: Bridge, z: float, height: float, shift: Any) -> None:
    """Two legs, bent as cantilevers whose tops move by `shift`, and their cross beams."""
    way, below = np.linspace(0, 1, 13), _BELOW_DECK * max(bridge.sags)
    y, bent = _deck(bridge) - below + way * (height + below), np.outer(shift, way**2 * (3 - way) / 2)
    legs = bridge.girder.position(bridge.cable_x[:, None], y, z + bent)
    for line in (*legs, legs[:, -1], legs[:, 2]):
        scene.polyline(line, INK, width=5)
