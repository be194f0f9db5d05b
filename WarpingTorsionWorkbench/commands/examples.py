"""The Examples menu: one for each source paper, and the tutorial's."""

from __future__ import annotations

import os
from typing import ClassVar

from .. import FOLDER
from ..gui.command import Command
from ..gui.opening import open_and_show


class _Example(Command):
    group, order = "Output", 90
    toolbar, submenu = False, "Examples"
    file: ClassVar[str] = ""
    #: The factory of the computation that shows what the example is about, and its arguments.
    factory: ClassVar[str] = "make_analysis"
    given: ClassVar[dict[str, str]] = {}

    def is_active(self) -> bool:
        return True

    def run(self) -> None:
        open_and_show(
            os.path.join(os.path.dirname(FOLDER), "examples", self.file), self.factory, **self.given
        )


class LippedChannelExample(_Example):
    text = "Lipped channel cantilever"
    tooltip = "A cold-formed channel, clamped at one end and twisted at the other"
    file = "lipped-channel.toml"


class DeckPouringExample(_Example):
    text = "Deck pouring (Hayashi and Watanabe)"
    tooltip = "Lateral-torsional buckling of an open tub girder under wet concrete"
    file = "hayashi-deck-pouring.toml"
    factory = "make_buckling"


class CurvedGirderExample(_Example):
    text = "Curved girder (Kotoguchi)"
    tooltip = "An I-girder curved in plan, in which bending and torsion are coupled"
    file = "kotoguchi-curved-girder.toml"


class SuspensionBridgeExample(_Example):
    text = "Suspension bridge (Watanabe and Sato)"
    tooltip = "Three spans under an eccentric live load, by deflection theory"
    file = "watanabe-suspension-bridge.toml"
    factory = "make_bridge_analysis"


class BoxGirderExample(_Example):
    text = "Box girder (Okumura and Sakai)"
    tooltip = "A trapezoidal box that distorts between its diaphragms"
    file = "okumura-box-girder.toml"
    given: ClassVar[dict[str, str]] = {"theory": "distortion", "Case": "both"}


class TorsionGateExample(_Example):
    text = "Torsion gate (Terada)"
    tooltip = "A fish-belly flap gate on a row of hinges, driven at one end"
    file = "terada-torsion-gate.toml"
    factory = "make_gate_analysis"
