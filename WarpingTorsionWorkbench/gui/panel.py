"""The task panel that every object gets from its declared properties."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

from warping_torsion.base.errors import WarpingTorsionError

from ..framework.computation import NOT_RUN, OUT_OF_DATE, Computation
from ..framework.discovery import classes_in, module_name
from ..framework.feature import CURRENT, Feature, digest, is_a, require_readable, value
from ..framework.properties import Flag, Lines, Property
from ..framework.structure import section_of, structure_of
from ..framework.units import user_units
from ..framework.words import tr
from . import icons, jobs, macros
from .listing_box import ListingBox
from .messages import telling
from .picking import Pick, Picker
from .plots import show_plot
from .provider import followers, redraw_now, set_focus, show_alone, view_of
from .rows import NOTHING, Row, plain_label, row_class

_ERROR = "color: #222; background: #fbe0cf; padding: 4px"
_NOTE = "color: #222; background: #fdf3c8; padding: 4px"


class Panel:
    """Edits apply at once. OK makes them one step of undo, and Cancel takes them back.

    To add to it, put a subclass into `panels/` and override `extend` and `refresh`.
    """

    #: The one that is open.
    current: Panel | None = None

    def __init__(self, obj: Any, new: bool) -> None:
        self.obj, self.new, self.document_name = obj, new, obj.Document.Name
        self.form: list[Any] = []
        self.boxes: dict[str, Any] = {}
        self.titles: dict[str, Any] = {}
        self.rows: dict[str, Row] = {}
        self.edits: list[tuple[str, tuple[Any, ...], dict[str, Any]]] = []
        self.picker: Picker | None = None
        self.pick_buttons: list[Any] = []
        self.progress: Any = None
        declared, view = obj.Proxy.declared().values(), view_of(obj)
        self.message = plain_label()
        self.add_rows(obj, [each for each in declared if not each.output], self.change)
        self._add_place_button()
        self.extend()
        self.run_button = self.add_button("Results", tr("Run"), self.run, "run")
        self.add_rows(obj, [each for each in declared if each.output], self.change)
        if view.plot_title:
            self.add_button("Display", tr(view.plot_title), lambda: show_plot(obj), "diagrams")
        self.add_rows(obj.ViewObject, view.declared().values(), self.change_view)
        self.listings = ListingBox()
        self.box("Tables").addRow(self.listings)
        self._arrange_boxes()
        self.box(self.form[0].objectName()).insertRow(0, self.message)
        self.form[0].setWindowTitle(obj.Label)
        for widget in self.form:
            widget.setWindowIcon(icons.icon(module_name(type(obj.Proxy))))

    # For subclasses

    def extend(self) -> None:
        """Add widgets after the input rows, with `box` and `add_button`."""

    def closed(self) -> None:
        """Undo what the panel did to the view."""

    def all_rows(self) -> list[Any]:
        """The rows whose typing is taken, and checked, on OK."""
        return list(self.rows.values())

    def box(self, heading: str) -> Any:
        """The form layout of the box with this heading, made if it is new."""
        if heading not in self.boxes:
            widget = QtGui.QWidget(objectName=heading, windowTitle=tr(heading))
            self.boxes[heading] = QtGui.QFormLayout(widget)
            self.boxes[heading].setFieldGrowthPolicy(QtGui.QFormLayout.AllNonFixedFieldsGrow)
            self.boxes[heading].setVerticalSpacing(0)
            self.form.append(widget)
        return self.boxes[heading]

    def add_button(self, heading: str, text: str, action: Callable[[], Any], icon: str = "") -> Any:
        """A button in a box. The library's errors from its action are shown to the user."""
        button = QtGui.QPushButton(icons.icon(icon), text, autoDefault=False)
        button.clicked.connect(lambda: self._act(action))
        self.box(heading).addRow(button)
        return button

    def add_rows(self, holder: Any, properties: Iterable[Property], change: Callable[..., None]) -> None:
        """A row for each property, in the box of its group."""
        for each in properties:
            if (kind := row_class(each)) is None:
                continue
            row = self.rows[each.name] = kind(each, holder, partial(change, each.name))
            row.layout().setContentsMargins(0, 2, 0, 2)
            wide = isinstance(each, Lines) or (isinstance(each, Flag) and not each.output)
            heading = each.heading if holder is self.obj else "Display"
            if not wide:
                self.titles[each.name] = QtGui.QLabel(tr(each.label), toolTip=tr(each.tooltip))
            self.box(heading).addRow(*([row] if wide else [self.titles[each.name], row]))
            if row.pick_button is not None:
                self.pick_with(row.pick_button, row.picked)

    def pick_with(self, button: Any, picked: Callable[[Pick], bool], in_plane: bool = False) -> None:
        """While a checkable button is down, clicks in the 3D view go to `picked`, until it returns False."""

        def toggled(down: bool) -> None:
            for other in self.pick_buttons if down else ():
                other.setChecked(other is button)
            self._stop_picking()
            if down:
                self.picker = Picker(
                    self.obj, lambda pick: Panel.current is self and button.setChecked(picked(pick)), in_plane
                )

        self.pick_buttons.append(button)
        button.toggled.connect(toggled)

    def apply(self, function: str, *arguments: Any, **keywords: Any) -> None:
        """Call one of the workbench's functions now and recompute. On OK, a macro records the call."""
        macros.resolve(function)(*arguments, **keywords)
        self.edits.append((function, arguments, keywords))
        self.obj.Document.recompute()
        redraw_now()

    def change(self, name: str, new: Any) -> None:
        """Set a property of the object."""
        if Panel.current is self and new is not NOTHING:
            self.apply("set_values", self.obj, **{name: new})
        elif Panel.current is self:
            self.refresh()

    def change_view(self, name: str, new: Any) -> None:
        """Set a property of the view."""
        if Panel.current is self and new is not NOTHING:
            view_of(self.obj).declared()[name].set(self.obj.ViewObject, new)
            self.obj.ViewObject.Visibility = True
            redraw_now()

    def refresh(self) -> None:
        """Show the object as it is now."""
        obj, current = self.obj, self.obj.Status == CURRENT
        bound = {name.lstrip(".").partition(".")[0] for name, _ in obj.ExpressionEngine}
        for name, row in self.rows.items():
            each, own = row.declared, row.holder is obj
            found = each.get(row.holder)
            shown = obj.Proxy.shows(obj, each) if own else each.applies(row.holder)
            shown = (shown or row.stays) and (
                not each.output or (current and bool(found or not each.optional))
            )
            row.load(found)
            row.setEnabled(not (own and name in bound))
            for widget in filter(None, (row, self.titles.get(name))):
                widget.setVisible(shown)
        self._show_message()
        self._show_progress()
        listings: Any = ()
        with contextlib.suppress(WarpingTorsionError):
            if current:
                key = digest([obj, str(user_units()), id(value(obj))])
                listings = obj.Proxy.cached("listings", key, lambda: obj.Proxy.listings(obj, value(obj)))
        self.listings.load(listings)

    def run(self) -> None:
        """Start a long computation."""
        self._record()
        jobs.start(self.obj)

    # What FreeCAD calls

    def open(self) -> None:
        self.refresh()

    def accept(self) -> bool:
        if not self._commit_rows():
            return False
        self._record()
        self._close()
        macros.recompute(self.obj.Document)
        FreeCAD.closeActiveTransaction()
        return True

    def reject(self) -> bool:
        self._close()
        document = self.obj.Document
        if self.new:
            macros.record_only("discard", self.obj)
        FreeCAD.closeActiveTransaction(True)
        for obj in filter(is_a, document.Objects):
            obj.Proxy.refresh(obj)
        document.recompute()
        return True

    def slotDeletedObject(self, obj: Any) -> None:
        if obj is self.obj and Panel.current is self:
            self._close()
            QtCore.QTimer.singleShot(0, lambda: Panel.current or FreeCAD.closeActiveTransaction())

    def slotDeletedDocument(self, document: Any) -> None:
        if document.Name == self.document_name:
            self._close()
            FreeCAD.closeActiveTransaction()

    # The machinery

    def _arrange_boxes(self) -> None:
        """Input first. A box that this kind of object can never fill is left out."""
        proxy = self.obj.Proxy
        outputs = any(each.output and each.panel for each in proxy.declared().values())
        wanted = {
            "Results": outputs or isinstance(proxy, Computation),
            "Display": True,
            "Tables": type(proxy).listings is not Feature.listings,
        }
        self.widgets = {widget.objectName(): widget for widget in self.form}
        names = [*(name for name in self.widgets if name not in wanted), *filter(wanted.get, wanted)]
        self.form = [self.widgets[name] for name in names if name in self.widgets] or self.form[:1]

    def _add_place_button(self) -> None:
        """One click gives a part both its station and its point."""
        if {"Z", "Point"} <= set(self.rows):
            button = QtGui.QPushButton(
                icons.icon("pick"), tr("Place with a click"), checkable=True, autoDefault=False
            )
            self.box(self.rows["Z"].declared.heading).insertRow(0, button)
            self.pick_with(button, self._place)

    def _place(self, pick: Pick) -> bool:
        self.apply("set_values", self.obj, Point=pick.point, **({} if pick.z is None else {"Z": pick.z}))
        return False

    def _act(self, action: Callable[[], Any]) -> None:
        with telling():
            if self._commit_rows():
                action()

    def _commit_rows(self) -> bool:
        for row in self.all_rows():
            row.commit()
        return not any(row.problem and not row.isHidden() for row in self.all_rows())

    def _record(self) -> None:
        for function, arguments, keywords in self.edits:
            macros.record_only(function, *arguments, **keywords)
        self.edits.clear()

    def _show_message(self) -> None:
        """What is wrong with the object, or else with what it belongs to; else its warnings."""
        near = (self.obj, section_of(self.obj), structure_of(self.obj))
        problems = [row.problem for row in self.all_rows() if row.problem and not row.isHidden()]
        problems += [
            each.Status for each in near if each and each.Status not in (CURRENT, NOT_RUN, OUT_OF_DATE, "")
        ]
        waiting = self.obj.Status in (NOT_RUN, OUT_OF_DATE) and self.obj.FullName not in jobs.running
        notes = [tr(self.obj.Status)] * waiting + list(self.obj.Warnings)
        self.message.setText("\n".join(problems[:1] or notes))
        self.message.setStyleSheet(_ERROR if problems else _NOTE)
        self.message.setVisible(bool(problems or notes))

    def _show_progress(self) -> None:
        worker = jobs.running.get(self.obj.FullName)
        long = is_a(self.obj, Computation) and self.obj.Proxy.waits_for_run(self.obj)
        self.run_button.setVisible(long and worker is None)
        if worker and not self.progress:
            self.progress = jobs.progress_bar(worker)
            self.box("Results").insertRow(0, self.progress)
        elif self.progress and not worker:
            self.box("Results").removeRow(self.progress)
            self.progress = None

    def _stop_picking(self) -> None:
        if self.picker:
            self.picker.stop()
        self.picker = None

    def _close(self) -> None:
        if Panel.current is self:
            Panel.current = None
            self._stop_picking()
            self.closed()
            set_focus(None)
            followers.remove(self.refresh)
            QtCore.QTimer.singleShot(0, lambda: FreeCAD.removeDocumentObserver(self))
            FreeCADGui.Control.closeDialog()


def edit(obj: Any, new: bool = False) -> None:
    """Open an object's panel. For a new object, the transaction that made it is still open."""
    with telling():
        require_readable(obj)
        if FreeCADGui.Control.activeDialog():
            FreeCADGui.Control.showTaskView()
            return
        if not new:
            FreeCAD.setActiveTransaction(tr("Edit {label}").format(label=obj.Label), True)
        show_alone(obj)
        set_focus(obj)
        panel = Panel.current = [Panel, *classes_in("panels", module_name(type(obj.Proxy)), Panel)][-1](
            obj, new
        )
        followers.append(panel.refresh)
        FreeCAD.addDocumentObserver(panel)
        FreeCADGui.Control.showDialog(panel)
        redraw_now()
