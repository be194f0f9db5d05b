"""The task panel's row for each kind of declared property."""

from __future__ import annotations

import contextlib
import re
from collections.abc import Callable
from typing import Any

from PySide import QtCore, QtGui

from warping_torsion.base.errors import InputError, WarpingTorsionError

from ..framework import properties as kinds
from ..framework.feature import is_a
from ..framework.properties import Property
from ..framework.structure import Part
from ..framework.units import LENGTH, Dimension
from ..framework.words import tr
from . import icons
from .picking import Pick

_DIGITS, _SLIDER_STEPS = 9, 60


class Row(QtGui.QWidget):
    """Shows one property of `holder`, and calls `change` with a new plain value."""

    #: Whether it stays in the panel while the property's `when` is not met; setting it then meets that.
    stays = False

    def __init__(self, declared: Any, holder: Any, change: Callable[[Any], None]) -> None:
        super().__init__()
        self.declared, self.holder, self.change = declared, holder, change
        self.problem = ""
        self.pick_button: Any = None
        self.setObjectName(declared.name)
        self.setToolTip(tr(declared.tooltip))
        QtGui.QHBoxLayout(self).setContentsMargins(0, 0, 0, 0)
        self.build()

    def build(self) -> None:
        """Add the widgets."""

    def load(self, value: Any) -> None:
        """Show a value."""

    def commit(self) -> None:
        """Take what was typed and is not yet taken."""

    def add(self, widget: Any, stretch: int = 1) -> Any:
        """Put a widget into the row."""
        self.layout().addWidget(widget, stretch)
        return widget


class TypedRow(Row):
    """A row of line edits. Only what the user has typed is written, so showing a value never rounds it."""

    dimension: Dimension | None = LENGTH
    fields = 1
    pickable = False

    def build(self) -> None:
        self.dimension = getattr(self.declared, "dimension", self.dimension)
        self.edits = [self.add(QtGui.QLineEdit(minimumWidth=50)) for _ in range(self.fields)]
        for edit in self.edits:
            edit.editingFinished.connect(self.commit)
        self.unit = self.add(QtGui.QLabel(minimumWidth=24), 0)
        if self.pickable:
            self.pick_button = self.add(QtGui.QToolButton(checkable=True, icon=icons.icon("pick")), 0)
            self.pick_button.setToolTip(tr("Pick in the 3D view"))

    def texts(self, value: Any) -> list[str]:
        """A value as the edits show it."""
        raise NotImplementedError

    def parse(self, texts: list[str]) -> Any:
        """The value of what was typed."""
        raise NotImplementedError

    def picked(self, pick: Pick) -> bool:
        """Take a pick, and say whether more are wanted."""
        return False

    def load(self, value: Any) -> None:
        blank = not self.declared.applies(self.holder) or (self.declared.optional and not value)
        self.unit.setText(self.dimension.shown()[1] if self.dimension else "")
        for edit, text in zip(self.edits, self.texts(value), strict=True):
            edit.setPlaceholderText(
                tr(self.declared.blank) or "0" * (self.declared.optional and not self.stays)
            )
            if not edit.isModified() and edit.text() != ("" if blank else text):
                edit.setText("" if blank else text)
                edit.setCursorPosition(0)

    def commit(self) -> None:
        if not any(edit.isModified() for edit in self.edits):
            return
        self.problem = ""
        try:
            found = self.parse([edit.text().strip() for edit in self.edits])
        except WarpingTorsionError as error:
            self.problem = f"{tr(self.declared.label)}: {error}"
        for edit in self.edits:
            edit.setStyleSheet("border: 1px solid #d55e00" if self.problem else "")
            edit.setModified(bool(self.problem))
        self.change(NOTHING if self.problem else found)

    def _number(self, value: float) -> str:
        return (self.dimension or LENGTH).number(value, _DIGITS)

    def _parse(self, text: str) -> float:
        return (self.dimension or LENGTH).parse(text) if text else 0.0


#: What `change` gets when a row has only a problem to report.
NOTHING = object()


class NumberRow(TypedRow):
    def texts(self, value: Any) -> list[str]:
        return [self._number(value)]

    def parse(self, texts: list[str]) -> Any:
        return self._parse(texts[0])


class StationRow(NumberRow):
    pickable = stays = True

    def load(self, value: Any) -> None:
        """While the station follows the member's length, it is shown faintly."""
        super().load(value)
        with contextlib.suppress(WarpingTorsionError):
            if (
                is_a(self.holder, Part)
                and not self.declared.applies(self.holder)
                and (z := self.holder.Proxy.stations(self.holder))
            ):
                self.edits[0].setPlaceholderText(self._number(z[-1 if self.declared.name == "End" else 0]))

    def picked(self, pick: Pick) -> bool:
        if pick.z is not None:
            self.change(pick.z)
        return pick.z is None


class NumbersRow(TypedRow):
    def texts(self, value: Any) -> list[str]:
        return ["; ".join(map(self._number, value))]

    def parse(self, texts: list[str]) -> Any:
        return [
            self._parse(each.strip()) for each in re.split(r";|,\s|\s+(?=[-+.\d])", texts[0]) if each.strip()
        ]


class PointRow(TypedRow):
    fields = 2
    pickable = stays = True

    def texts(self, value: Any) -> list[str]:
        return list(map(self._number, value))

    def parse(self, texts: list[str]) -> Any:
        old = self.declared.get(self.holder) if self.declared.applies(self.holder) else (0.0, 0.0)
        return [
            self._parse(text) if edit.isModified() else kept
            for text, edit, kept in zip(texts, self.edits, old, strict=True)
        ]

    def load(self, value: Any) -> None:
        super().load(value)
        for edit, axis in zip(self.edits, "xy", strict=True):
            edit.setPlaceholderText(axis)

    def picked(self, pick: Pick) -> bool:
        self.change(pick.point)
        return False


class PointsRow(TypedRow):
    pickable = True

    def build(self) -> None:
        super().build()
        self.fresh = True
        self.pick_button.toggled.connect(lambda: setattr(self, "fresh", True))
        self.pick_button.setToolTip(tr("Pick the points one after another, then press this again"))

    def texts(self, value: Any) -> list[str]:
        return ["; ".join(f"{self._number(x)} {self._number(y)}" for x, y in value)]

    def parse(self, texts: list[str]) -> Any:
        points = [each.replace(", ", " ").split() for each in texts[0].split(";") if each.strip()]
        if any(len(point) != 2 for point in points):
            raise InputError(tr("Write each point as x and y with a space between, and ; between points."))
        return [list(map(self._parse, point)) for point in points]

    def picked(self, pick: Pick) -> bool:
        before, self.fresh = [] if self.fresh else self.declared.get(self.holder), False
        self.change([*before, pick.point])
        return True


class SliderRow(Row):
    def build(self) -> None:
        self.low, high = self.declared.slider
        self.step = (high - self.low) / _SLIDER_STEPS
        self.slider = self.add(QtGui.QSlider(QtCore.Qt.Horizontal, maximum=_SLIDER_STEPS))
        self.number = self.add(QtGui.QLabel(minimumWidth=36), 0)
        self.slider.valueChanged.connect(lambda steps: self.change(self.low + steps * self.step))

    def load(self, value: Any) -> None:
        self.slider.blockSignals(True)
        self.slider.setValue(round((value - self.low) / self.step))
        self.slider.blockSignals(False)
        self.number.setText(self.declared.dimension.show(value, 3))


class IntegerRow(Row):
    def build(self) -> None:
        self.box = self.add(QtGui.QSpinBox(maximum=1_000_000, keyboardTracking=False))
        self.box.valueChanged.connect(lambda number: self.change(number))

    def load(self, value: Any) -> None:
        self.box.blockSignals(True)
        self.box.setValue(value)
        self.box.blockSignals(False)

    def commit(self) -> None:
        self.box.interpretText()


class FlagRow(Row):
    def build(self) -> None:
        self.box = self.add(QtGui.QCheckBox(tr(self.declared.label)))
        self.box.clicked.connect(lambda: self.change(self.box.isChecked()))

    def load(self, value: Any) -> None:
        self.box.setChecked(value)


class ChoiceRow(Row):
    def build(self) -> None:
        self.box = self.add(QtGui.QComboBox(minimumContentsLength=8, maxVisibleItems=20))
        self.box.setSizeAdjustPolicy(QtGui.QComboBox.AdjustToMinimumContentsLengthWithIcon)
        self.options = self.choices()
        self.box.addItems([title for title, _ in self.options])
        self.box.activated.connect(lambda _: self.change(self.options[self.box.currentIndex()][1]))

    def choices(self) -> list[tuple[str, Any]]:
        """Each option's title and value."""
        return [(tr(each), each) for each in self.declared.options]

    def load(self, value: Any) -> None:
        self.box.setCurrentIndex(next((k for k, (_, each) in enumerate(self.options) if each == value), -1))


class LinkRow(ChoiceRow):
    def choices(self) -> list[tuple[str, Any]]:
        accepts, barred = self.declared.accepts, [self.holder, *self.holder.InListRecursive]
        passes = (lambda obj: is_a(obj, accepts)) if isinstance(accepts, type) else accepts or bool
        found = [obj for obj in self.holder.Document.Objects if obj not in barred and passes(obj)]
        return [(tr(self.declared.blank), None)] * self.declared.optional + [
            (obj.Label, obj) for obj in found
        ]


class TextRow(Row):
    def build(self) -> None:
        if self.declared.suggest:
            box = self.add(QtGui.QComboBox(editable=True, insertPolicy=QtGui.QComboBox.NoInsert))
            box.addItems(["", *self.declared.suggest(self.holder)])
            box.setCompleter(None)
            box.activated.connect(lambda _: self.commit())
        self.edit = box.lineEdit() if self.declared.suggest else self.add(QtGui.QLineEdit())
        self.edit.setPlaceholderText(tr(self.declared.blank))
        self.edit.editingFinished.connect(self.commit)

    def load(self, value: Any) -> None:
        if not self.edit.isModified():
            self.edit.setText(value)

    def commit(self) -> None:
        self.edit.setModified(False)
        if self.edit.text() != self.declared.get(self.holder):
            self.change(self.edit.text())


class OutputRow(Row):
    def build(self) -> None:
        self.text = self.add(plain_label())

    def load(self, value: Any) -> None:
        self.text.setText(self.declared.show(value))


_ROWS: dict[type, type[Row]] = {
    kinds.Station: StationRow,
    kinds.Number: NumberRow,
    kinds.Numbers: NumbersRow,
    kinds.Point: PointRow,
    kinds.Points: PointsRow,
    kinds.Integer: IntegerRow,
    kinds.Flag: FlagRow,
    kinds.Choice: ChoiceRow,
    kinds.Link: LinkRow,
    kinds.Text: TextRow,
}


def row_class(declared: Property) -> type[Row] | None:
    """The kind of row for a property; None if it has none."""
    if not declared.panel or isinstance(declared, kinds.Data | kinds.Links):
        return None
    if declared.output:
        return OutputRow
    if getattr(declared, "slider", None):
        return SliderRow
    return next((_ROWS[kind] for kind in type(declared).__mro__ if kind in _ROWS), None)


def plain_label(text: str = "") -> Any:
    """A label that wraps, can be copied from, and never takes its text for HTML."""
    label = QtGui.QLabel(text, wordWrap=True, textFormat=QtCore.Qt.PlainText)
    label.setTextInteractionFlags(QtCore.Qt.TextSelectableByMouse)
    return label
