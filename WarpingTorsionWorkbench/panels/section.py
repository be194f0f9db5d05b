"""The section's panel, with what single edges have of their own."""

from __future__ import annotations

from dataclasses import replace
from types import SimpleNamespace
from typing import Any

from PySide import QtGui

from ..framework.properties import Flag
from ..framework.sketches import drawn_edges, is_sketch, nearest_edge
from ..framework.words import tr
from ..gui import icons
from ..gui.messages import telling
from ..gui.panel import Panel
from ..gui.picking import Pick
from ..gui.provider import redraw_now, view_of
from ..gui.rows import NOTHING, row_class
from ..objects.section import WALL_SETTINGS
from ..readers.center_lines import CenterLines


class SectionPanel(Panel):
    def extend(self) -> None:
        self.edges: list[int] = []
        self.list = QtGui.QListWidget(
            objectName="Edges", maximumHeight=6 * self.message.fontMetrics().height()
        )
        self.list.setSelectionMode(QtGui.QAbstractItemView.ExtendedSelection)
        self.list.itemSelectionChanged.connect(self._selection_changed)
        self.pick_button = QtGui.QPushButton(
            icons.icon("pick"), tr("Pick edges"), checkable=True, autoDefault=False
        )
        self.pick_button.setToolTip(tr("Click edges in the 3D view, then give them a thickness of their own"))
        self.pick_with(self.pick_button, self._picked, in_plane=True)
        box = self.box("Single walls")
        box.addRow(self.pick_button)
        box.addRow(self.list)
        self.own = SimpleNamespace()
        self.wall_rows = {}
        for name, each in WALL_SETTINGS.items():
            declared = replace(each, optional=True)
            kind: Any = row_class(declared)
            row = kind(declared, self.own, lambda new, name=name: self._set(name, new))
            label = None if isinstance(each, Flag) else QtGui.QLabel(tr(each.label))
            row.layout().setContentsMargins(0, 2, 0, 2)
            box.addRow(*filter(None, (label, row)))
            self.wall_rows[name] = row, label

    def all_rows(self) -> list[Any]:
        return [*super().all_rows(), *(row for row, _ in self.wall_rows.values())]

    def refresh(self) -> None:
        super().refresh()
        lines = self.obj.ReadAs == CenterLines.title and is_sketch(self.obj.Source)
        edges, own = (
            (list(drawn_edges(self.obj.Source)), self.obj.Proxy.edges.settings(self.obj))
            if lines
            else ([], {})
        )
        self.pick_button.setEnabled(lines)
        self.list.setVisible(lines)
        if edges != self.edges:
            self.edges = edges
            self.list.clear()
            self.list.addItems([""] * len(edges))
        for row, index in enumerate(edges):
            self.list.item(row).setText(_describe(index, own.get(index, {})))
        chosen = self.chosen()
        for name, (row, label) in self.wall_rows.items():
            values = {own.get(index, {}).get(WALL_SETTINGS[name].key) for index in chosen}
            row.load((values.pop() if len(values) == 1 else None) or row.declared.empty)
            for widget in filter(None, (row, label)):
                widget.setVisible(bool(chosen))

    def chosen(self) -> list[int]:
        """The indices of the selected edges."""
        return [
            self.edges[each.row()] for each in self.list.selectedIndexes() if each.row() < len(self.edges)
        ]

    def closed(self) -> None:
        view_of(self.obj).marked = ()

    def _selection_changed(self) -> None:
        if Panel.current is self:
            view_of(self.obj).marked = tuple(f"Edge{index + 1}" for index in self.chosen())
            redraw_now()

    def _picked(self, pick: Pick) -> bool:
        index = nearest_edge(self.obj.Source, pick.raw)
        if index in self.edges:
            item = self.list.item(self.edges.index(index))
            item.setSelected(not item.isSelected())
            self.list.scrollToItem(item)
        return True

    def _set(self, name: str, new: Any) -> None:
        if Panel.current is self and new is not NOTHING and self.chosen():
            with telling():
                self.apply("set_walls", self.obj, self.chosen(), **{name: new or None})
        elif Panel.current is self:
            self.refresh()


def _describe(index: int, own: dict[str, Any]) -> str:
    words = [
        tr(each.label) + ("" if isinstance(each, Flag) else f" {each.show(own[each.key])}")
        for each in WALL_SETTINGS.values()
        if each.key in own
    ]
    return f"Edge{index + 1}" + (f": {', '.join(words)}" if words else "")
