"""Doing things through FreeCAD's console, so that a macro records them."""

from __future__ import annotations

from importlib import import_module
from typing import Any

import FreeCAD
import FreeCADGui

_PACKAGE = __name__.partition(".")[0]


def code(value: Any) -> str:
    """Python for plain data, a document or a document object. Text can never become code."""
    if hasattr(value, "PropertiesList"):
        if hasattr(value, "Objects") and not hasattr(value, "Document"):
            return (
                "FreeCAD.ActiveDocument"
                if value == FreeCAD.ActiveDocument
                else f"FreeCAD.getDocument({value.Name!r})"
            )
        return f"{code(value.Document)}.getObject({value.Name!r})"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(code, value))}]"
    if isinstance(value, dict):
        return f"{{{', '.join(f'{code(key)}: {code(each)}' for key, each in value.items())}}}"
    return ascii(value.tolist() if hasattr(value, "tolist") else value)


def resolve(function: str) -> Any:
    """One of the workbench's functions: "make_load", or with its module, "objects.load.make_load"."""
    module, _, name = f"{_PACKAGE}.{function}".rpartition(".")
    return getattr(import_module(module), name)


def call(function: str, *arguments: Any, **keywords: Any) -> Any:
    """Call one of the workbench's functions and return its value. If it succeeds, a macro records it."""
    line = _line(function, arguments, keywords)
    found = resolve(function)(*arguments, **keywords)
    _record(function, line)
    return found


def record_only(function: str, *arguments: Any, **keywords: Any) -> None:
    """Have a macro call one of the workbench's functions, for what the window does in its own way."""
    _record(function, _line(function, arguments, keywords))


def recompute(document: Any = None) -> None:
    """Recompute a document, by default the active one, as one line of a macro."""
    FreeCADGui.doCommand(f"{code(document or FreeCAD.ActiveDocument)}.recompute()")


def _line(function: str, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> str:
    listed = [*map(code, arguments), *(f"{name}={code(each)}" for name, each in keywords.items())]
    return f"{_PACKAGE}.{function}({', '.join(listed)})"


def _record(function: str, line: str) -> None:
    """FreeCAD 0.20 runs every line that it records, so the function is idle meanwhile."""
    module, _, name = f"{_PACKAGE}.{function}".rpartition(".")
    FreeCADGui.addModule(module)
    home, real = import_module(module), resolve(function)
    setattr(home, name, lambda *arguments, **keywords: None)
    try:
        FreeCADGui.doCommand(line)
    finally:
        setattr(home, name, real)
