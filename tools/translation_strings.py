"""Collecting the workbench's strings for translators. It runs inside FreeCAD's window."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from warping_torsion.comparison.differences import QUANTITIES
from warping_torsion.model import quantities
from WarpingTorsionWorkbench import FOLDER
from WarpingTorsionWorkbench.framework.computation import NOT_RUN, OUT_OF_DATE
from WarpingTorsionWorkbench.framework.discovery import all_classes
from WarpingTorsionWorkbench.framework.feature import Feature
from WarpingTorsionWorkbench.framework.words import CONTEXT, spaced
from WarpingTorsionWorkbench.gui.command import GROUPS
from WarpingTorsionWorkbench.gui.menus import commands
from WarpingTorsionWorkbench.gui.opening import MODEL_FILES
from WarpingTorsionWorkbench.gui.view import View
from WarpingTorsionWorkbench.objects.section import WALL_SETTINGS

#: Calls whose first argument is translated.
_CALLS = ("tr", "box", "add_button", "Quantity")


def strings() -> list[str]:
    """All that the user reads, apart from the library's own messages."""
    found = {*_in_calls(), *_declared(), *GROUPS, NOT_RUN, OUT_OF_DATE, MODEL_FILES}
    for table in (quantities.DIAGRAMS, quantities.FIELDS, quantities.CONSTANTS, QUANTITIES):
        found |= {each.title for each in table.values()}
    return sorted(found - {""})


def update(path: str) -> None:
    """Write a file for Qt Linguist, keeping the translations that it already has."""
    old = ElementTree.parse(path).iter("message") if Path(path).exists() else ()
    known = {each.findtext("source"): each.findtext("translation") for each in old}
    root = ElementTree.Element("TS", version="2.1", language=Path(path).stem.partition("_")[2])
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = CONTEXT
    for text in strings():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = text
        state = {} if known.get(text) else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = known.get(text)
    ElementTree.indent(root)
    ElementTree.ElementTree(root).write(path, encoding="utf-8", xml_declaration=True)


def _in_calls() -> Iterator[str]:
    for path in Path(FOLDER).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and node.args and isinstance(node.args[0], ast.Constant):
                name = getattr(node.func, "id", getattr(node.func, "attr", ""))
                yield from [str(node.args[0].value)] * (name in _CALLS)


def _declared() -> Iterator[str]:
    objects, views = all_classes("objects", Feature), all_classes("views", View)
    yield from (spaced(kind.__name__) for kind in objects)
    yield from (kind.plot_title for kind in views)
    for each in (
        *WALL_SETTINGS.values(),
        *(one for kind in objects + views for one in kind.declared().values()),
    ):
        yield from (each.label, each.tooltip, each.blank, each.heading, *getattr(each, "options", ()))
    for command in commands():
        yield from (command.text, command.tooltip, command.submenu)
