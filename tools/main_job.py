"""The main job, done with the workbench's commands and panels. It runs inside FreeCAD's window."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

import FreeCAD
from window_user import User

import WarpingTorsionWorkbench as wt
from warping_torsion.profile.walls import Wall
from WarpingTorsionWorkbench.framework.sketches import make_sketch, wall_curves
from WarpingTorsionWorkbench.gui.camera import look_along
from WarpingTorsionWorkbench.gui.plots import plot_window

LIPPED_CHANNEL = ((75, 80), (75, 100), (0, 100), (0, -100), (75, -100), (75, -80))
#: After the section: each command, and what is entered in its panel.
STEPS: tuple[tuple[str, dict[str, Any]], ...] = (
    ("Member", {"Length": "2 m", "YieldStress": "350"}),
    ("Support", {"Type": "Clamped"}),
    ("Diaphragm", {"Position": "End"}),
    ("Load", {"Position": "End", "Torque": "100 N*m"}),
    ("Analysis", {}),
    ("Comparison", {}),
)
EXAMPLES = {
    "BoxGirderExample": "box-girder",
    "TorsionGateExample": "torsion-gate",
    "SuspensionBridgeExample": "suspension-bridge",
    "DeckPouringExample": "buckling",
}


def main_job(user: User, seen: Callable[[str], None] = lambda command: None) -> Any:
    """From a sketch of a lipped channel to the comparison. `seen` is called while each panel is open."""
    document = FreeCAD.newDocument("LippedChannel")
    make_sketch(document, wall_curves(Wall(LIPPED_CHANNEL, 3)))
    document.recompute()
    for command, values in (("Section", {"Thickness": "3"}), *STEPS):
        made = user.run(command)
        user.enter(**values)
        user.wait()
        if problems := user.messages() or ([] if made.Status == "Current" else [made.Status]):
            raise SystemExit("\n".join(problems))
        seen(command)
        user.ok()
    return made


def demo(folder: str) -> None:
    """Leave the document, a picture of the 3D view and the comparison as text."""
    user, out = User(), Path(folder)
    comparison = main_job(user)
    comparison.Document.saveAs(str(out / "lipped-channel.FCStd"))
    user.picture(out / "comparison.png")
    section = comparison.Member.Section
    lines = [
        "A lipped channel, clamped at one end and twisted at the other",
        "",
    ]
    for name in ("Area", "ShearCenter", "TorsionConstant", "WarpingConstant"):
        declared = section.Proxy.declared()[name]
        lines.append(f"{declared.label:<22}{declared.show(wt.get(section, name))}")
    for title, header, rows in comparison.Proxy.listings(comparison, wt.value(comparison))[:4]:
        head = [title, *(each.replace("\n", " [") + "]" for each in header[1:])]
        lines += [
            "",
            *(f"{row[0]:<18}{''.join(f'{cell:>26}' for cell in row[1:])}".rstrip() for row in (head, *rows)),
        ]
    text = "\n".join([*lines, "", *comparison.Verdict, *comparison.Warnings, ""])
    (out / "comparison.txt").write_text(text, encoding="utf-8")


def screenshots(folder: str) -> None:
    """The pictures of the README and the manual."""
    user, out = User(), Path(folder)

    def seen(command: str) -> None:
        if command in ("Analysis", "Comparison"):
            user.press("Diagrams")
            user.pause(1)
            look_along(user.panel.obj)
        if command in ("Section", "Load", "Analysis", "Comparison"):
            user.screenshot(out / f"{command.lower()}.png")

    main_job(user, seen)
    plot_window().hide()
    for command, name in EXAMPLES.items():
        user.run(command)
        user.wait()
        user.screenshot(out / f"{name}.png")
