"""The main job in the real window, by commands and panels alone."""

import math

import pytest
from building import LIPPED_CHANNEL, reopened, sketch_of

import WarpingTorsionWorkbench as wt


def test_from_a_sketch_to_a_shell_comparison(gui, document, tmp_path):
    import FreeCADGui
    from PySide import QtGui

    assert "WarpingTorsionWorkbench" in FreeCADGui.listWorkbenches()
    assert not gui.enabled("Section") and not gui.enabled("Member")
    section = gui.run("Section", sketch_of(document, LIPPED_CHANNEL))
    gui.enter(Thickness="3")
    gui.ok()
    assert section.Area.Value == pytest.approx(390 * 3)
    assert {"C", "S", "Warping function", "t = 3"} <= set(gui.texts(section))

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
    gui.ok()
    GJ, ECw = 210_000 / 2.6 * wt.value(section).J, 210_000 * wt.value(section).Cw_total
    k = math.sqrt(GJ / ECw)
    assert analysis.LargestTwist == pytest.approx(1e5 / GJ * (2000 - math.tanh(2000 * k) / k), rel=1e-6)
    assert {"Normal stress σ", "vlasov"} <= set(gui.texts(analysis))

    comparison = gui.run("Comparison")
    gui.wait()
    assert comparison.Status == "Current" and 0 < comparison.TwistDifference < 3
    assert {"vlasov", "shell", comparison.Verdict[0]} <= set(gui.texts(comparison))
    assert not analysis.ViewObject.Visibility
    gui.enter(Show="Difference")
    assert "vlasov − shell" in gui.texts(comparison)
    gui.enter(Show="Beam and shell", Field="Displacement")
    gui.ok()

    gui.picture(tmp_path / "view.png", 400, 300)
    image = QtGui.QImage(str(tmp_path / "view.png"))
    pixels = [image.pixelColor(x, y) for x in range(160, 400, 2) for y in range(0, 300, 2)]
    purple = sum(each.blue() > 70 and each.green() < 45 and 50 < each.red() < 90 for each in pixels)
    green = sum(each.green() > 130 and each.red() < 110 for each in pixels)
    assert purple > 20 and green > 20, "The members are not drawn in the colors of the scale."

    texts = gui.texts(comparison)
    assert gui.texts(reopened(document, tmp_path).Comparison) == texts
