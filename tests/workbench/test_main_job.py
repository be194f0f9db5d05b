"""The main job in the real window, by commands and panels alone."""

import math

import pytest
from building import LIPPED_CHANNEL, sketch_of

import WarpingTorsionWorkbench as wt


def test_from_a_sketch_to_a_result(gui, document):
    section = gui.run("Section", sketch_of(document, LIPPED_CHANNEL))
    gui.enter(Thickness="3")
    gui.ok()
    assert section.Area.Value == pytest.approx(390 * 3)
    assert {"C", "S", "Warping function"} <= set(gui.texts(section))
    gui.run("Member")
    gui.enter(Length="2 m")
    gui.ok()
    gui.run("Support")
    gui.enter(Type="Clamped")
    gui.ok()
    gui.run("Load")
    gui.enter(Position="End", Torque="100 N*m")
    gui.ok()
    analysis = gui.run("Analysis")
    gui.press("Diagrams")
    gui.ok()
    GJ, ECw = 210_000 / 2.6 * wt.value(section).J, 210_000 * wt.value(section).Cw_total
    k = math.sqrt(GJ / ECw)
    assert analysis.LargestTwist == pytest.approx(1e5 / GJ * (2000 - math.tanh(2000 * k) / k), rel=1e-6)
