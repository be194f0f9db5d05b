"""The base of every document object.

An object's value is a function of its input. It is kept in memory under a fingerprint of that input and
built again when the fingerprint changes, so undo, redo and reopening cannot leave a stale one behind.
"""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache
from typing import Any, ClassVar, NamedTuple

import FreeCAD

from warping_torsion.base.errors import InputError, WarpingTorsionError, unknown
from warping_torsion.files.model_file import ModelFile

from . import watcher
from .properties import Data, Integer, Lines, Property, Text
from .tables import Table, read_table, write_table
from .words import spaced, tr

#: The newest format of document objects that this version reads.
FORMAT = 1
CURRENT = "Current"
_EDITABLE, _READ_ONLY, _HIDDEN = 0, 1, 2
_COMMON = (
    Text("Status", "Whether the results are current, and if not, why", output=True, panel=False),
    Lines("Warnings", "What to know before relying on the results", output=True, panel=False),
    Integer("FormatVersion", "The format in which this is stored", default=FORMAT, group="Base", panel=False),
)
_HIDDEN_NAMES = ("FormatVersion", "Fingerprint")


class Listing(NamedTuple):
    """A table of results for the panel. The cells are text, in the user's units."""

    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]


class Feature:
    """Declare `properties`, and override `build` and `outputs`. The icon has the module's name."""

    properties: ClassVar[tuple[Property, ...]] = ()
    #: The name of its table in a model file, if it has one, and whether that is an array: [[name]].
    table_name: ClassVar[str] = ""
    many: ClassVar[bool] = True

    def __init__(self) -> None:
        self._memo: dict[str, tuple[int, Any]] = {}
        self._built: dict[str, tuple[str, Any]] = {}
        self.saved: Any = None
        self.object: Any = None

    # What subclasses override

    def build(self, obj: Any) -> Any:
        """The library's value for this object. Raise the library's errors for bad input."""
        return None

    def outputs(self, obj: Any, value: Any) -> Mapping[str, Any]:
        """The output properties' values by name. `Warnings` defaults to those of the value."""
        return {}

    def listings(self, obj: Any, value: Any) -> Sequence[Listing]:
        """Tables for the panel."""
        return ()

    def table(self, obj: Any) -> Table:
        """Its model-file table, in mm and N. A section stands in it as its document object."""
        return write_table(obj, self.declared().values())

    @classmethod
    def accepts(cls, table: Table) -> bool:
        """Whether a table named `table_name` is this class's, where several classes share the name."""
        return True

    def read(self, obj: Any, table: Table, file: ModelFile) -> None:
        """Take the values of a table of `file`. It is in the file's units, and has passed its checks."""
        set_values(obj, **read_table(table, self.declared().values(), file.units))

    def inputs(self, obj: Any) -> Any:
        """All that the value depends on."""
        given = (each for each in self.declared().values() if not each.output and self.shows(obj, each))
        return {each.name: each.get(obj) for each in given}

    def shows(self, obj: Any, declared: Property) -> bool:
        """Whether a property counts just now."""
        return declared.applies(obj)

    def children(self, obj: Any) -> list[Any]:
        """The objects under it in the tree."""
        return []

    def placement(self, obj: Any) -> Any:
        """Where the section's x, y and z lie in the document."""
        return FreeCAD.Placement()

    def state(self) -> Any:
        """Plain data to save beside the properties. It comes back as `self.saved`."""
        return self.saved

    def restored(self, obj: Any) -> None:
        """Called once its document is open."""

    @classmethod
    def own_properties(cls) -> Iterator[Property]:
        """The properties of the class and of its bases."""
        return (each for base in reversed(cls.__mro__) for each in vars(base).get("properties", ()))

    # The machinery

    @classmethod
    def declared(cls) -> Mapping[str, Property]:
        """Every property, by name."""
        return _declared(cls)  # type: ignore[arg-type]

    def memo(self, name: str, compute: Callable[[], Any]) -> Any:
        """`compute()`, remembered until anything in any document changes."""
        if self._memo.get(name, (None,))[0] != watcher.revision():
            found = _attempt(compute)
            self._memo[name] = watcher.revision(), found
        return _unwrap(self._memo[name][1])

    def cached(self, name: str, key: str, compute: Callable[[], Any]) -> Any:
        """`compute()`, remembered while `key` stays the same."""
        if self._built.get(name, (None,))[0] != key:
            self._built[name] = key, _attempt(compute)
        return _unwrap(self._built[name][1])

    def value(self, obj: Any) -> Any:
        """The value for the present input."""
        return self.cached("value", fingerprint(obj), lambda: self.build(obj))

    def update(self, obj: Any) -> None:
        """Bring the output properties up to date."""
        self.publish(obj, self.value(obj))

    def refresh(self, obj: Any) -> None:
        """`update` outside a recompute: an error only withdraws the results."""
        try:
            require_readable(obj)
            self.update(obj)
        except WarpingTorsionError as error:
            self.withdraw(obj, str(error))

    def publish(self, obj: Any, value: Any) -> None:
        """Set the output properties from a current value."""
        found = {"Warnings": getattr(value, "warnings", ()), **self.outputs(obj, value)}
        self._set_outputs(obj, {**found, "Status": CURRENT})

    def withdraw(self, obj: Any, reason: str) -> None:
        """Empty the output properties, and say why."""
        if not is_newer(obj):
            self._set_outputs(obj, {"Status": reason})

    def _set_outputs(self, obj: Any, found: Mapping[str, Any]) -> None:
        with watcher.unwatched():
            for name, each in self.declared().items():
                if each.output and (name in found or each.get(obj) != each.empty):
                    each.set(obj, found.get(name))

    def _show_properties(self, obj: Any) -> None:
        for name, each in self.declared().items():
            stale = each.output and name != "Status" and obj.Status != CURRENT
            hidden = stale or name in _HIDDEN_NAMES or isinstance(each, Data) or not self.shows(obj, each)
            mode = _HIDDEN if hidden else _READ_ONLY if each.output else _EDITABLE
            if ("Hidden" in obj.getEditorMode(name)) != hidden:
                obj.setEditorMode(name, mode)

    def set_up(self, obj: Any) -> None:
        """Give a new or a restored object its properties and its view provider."""
        self.object = obj
        watcher.start()
        if not is_newer(obj):
            for each in self.declared().values():
                each.add_to(obj)
            self._show_properties(obj)
        if FreeCAD.GuiUp:
            from ..gui.provider import provide

            provide(obj)

    # What FreeCAD calls

    def execute(self, obj: Any) -> None:
        try:
            require_readable(obj)
            self.update(obj)
        except WarpingTorsionError as error:
            self.withdraw(obj, str(error))
            watcher.fail_briefly(error)
        except Exception as error:
            self.withdraw(obj, f"{type(error).__name__}: {error}")
            raise

    def onChanged(self, obj: Any, name: str) -> None:
        switch = name in ("Status", "ReadAs") or any(
            each.when[:1] == (name,) for each in self.declared().values()
        )
        complete = switch and "Restore" not in obj.State and set(self.declared()) <= set(obj.PropertiesList)
        if complete and not is_newer(obj):
            self._show_properties(obj)

    def onDocumentRestored(self, obj: Any) -> None:
        touched = "Touched" in obj.State
        self.set_up(obj)
        if is_newer(obj):
            FreeCAD.Console.PrintError(f"{_newer_message(obj)}\n")
        else:
            self.restored(obj)
        if not touched:
            obj.purgeTouched()

    def dumps(self) -> Any:
        return {"state": self.state()}

    def loads(self, state: Any) -> None:
        type(self).__init__(self)
        self.saved = state.get("state") if isinstance(state, dict) else None

    __getstate__, __setstate__ = dumps, loads  # FreeCAD 0.20's names


def create(kind: type[Feature], document: Any, **given: Any) -> Any:
    """A new object, for factories. `given` goes to `set_values`; if that is refused, no object is left."""
    obj = document.addObject("App::FeaturePython", kind.__name__)
    obj.Proxy = kind()
    obj.Label = tr(spaced(kind.__name__)) + obj.Name.removeprefix(kind.__name__)
    try:
        obj.Proxy.set_up(obj)
        set_values(obj, **given)
    except Exception:
        document.removeObject(obj.Name)
        raise
    return obj


def discard(obj: Any) -> None:
    """Remove an object. A macro has this where the panel of a new object was cancelled."""
    obj.Document.removeObject(obj.Name)


def is_a(obj: Any, kind: type | tuple[type, ...] = Feature) -> bool:
    """Whether a document object is one of ours, of the given class."""
    return isinstance(getattr(obj, "Proxy", None), kind)


def get(obj: Any, name: str) -> Any:
    """A property's plain value, in mm and N."""
    return _property(obj, name).get(obj)


def set_values(obj: Any, **given: Any) -> None:
    """Set properties by name: numbers in mm and N, or quantities such as "3 kN".

    A property that counts only `when` another has some value also sets that one, unless it is given too.
    """
    for name, each in given.items():
        if name == "Label":
            obj.Label = each
            continue
        declared = _property(obj, name)
        declared.set(obj, each)
        if declared.when and declared.when[0] not in given and not declared.applies(obj):
            setattr(obj, declared.when[0], declared.when[1])


def value(obj: Any) -> Any:
    """The library's value of an object for its present input: a `Section`, a `Model`, a `Result`..."""
    require_readable(obj)
    return obj.Proxy.value(obj)


def linked(obj: Any, name: str) -> Any:
    """The object that a link names, or an error that says it is missing."""
    if (target := getattr(obj, name)) is None:
        message = tr("{label} has no {what}: it was deleted, or none was chosen.")
        raise InputError(message.format(label=obj.Label, what=tr(_property(obj, name).label).lower()))
    return target


def fingerprint(obj: Any) -> str:
    """A digest of all that an object's value depends on. It is the same after saving and reopening."""
    if not is_a(obj):
        shape: Any = getattr(obj, "Shape", None)
        empty = shape is None or shape.isNull()
        return digest(None if empty else [shape.Length, [tuple(each.Point) for each in shape.Vertexes]])
    require_readable(obj)
    return str(obj.Proxy.memo("fingerprint", lambda: digest(obj.Proxy.inputs(obj))))


def digest(data: Any) -> str:
    """A digest of plain data, to ten digits. A document object in it stands for its fingerprint."""
    return hashlib.sha256(_spell(data).encode("utf-8", "replace")).hexdigest()[:32]


def is_newer(obj: Any) -> bool:
    """Whether a later version of the workbench stored it."""
    return bool(getattr(obj, "FormatVersion", FORMAT) > FORMAT)


def require_readable(obj: Any) -> None:
    """Refuse an object in a newer format."""
    if is_newer(obj):
        raise InputError(_newer_message(obj))


def _newer_message(obj: Any) -> str:
    return tr(
        "{label} was saved in format {found} by a newer Warping Torsion workbench, and this one reads "
        "format {known}. Update the workbench; the object is left as it is."
    ).format(label=obj.Label, found=obj.FormatVersion, known=FORMAT)


@cache
def _declared(kind: type[Feature]) -> dict[str, Property]:
    return {each.name: each for each in (*kind.own_properties(), *_COMMON)}


def _property(obj: Any, name: str) -> Property:
    declared: Mapping[str, Property] = obj.Proxy.declared()
    if name not in declared:
        raise unknown(f"property of {obj.Label}:", name, declared)
    return declared[name]


def _spell(data: Any) -> str:
    if isinstance(data, float):
        return f"{data + 0.0:.10g}"
    if isinstance(data, list | tuple):
        return f"[{','.join(map(_spell, data))}]"
    if isinstance(data, dict):  # what is empty is left out, so a property added later changes nothing
        return ",".join(f"{key!r}:{_spell(data[key])};" for key in sorted(data) if data[key])
    return fingerprint(data) if hasattr(data, "PropertiesList") else repr(data)


def _attempt(compute: Callable[[], Any]) -> Any:
    try:
        return compute()
    except WarpingTorsionError as error:
        return error


def _unwrap(found: Any) -> Any:
    if isinstance(found, WarpingTorsionError):
        raise found.with_traceback(None)
    return found
