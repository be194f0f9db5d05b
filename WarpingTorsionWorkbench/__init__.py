"""The FreeCAD side of Warping Torsion. Scripts use its `make_*` factories and the few names in `_HOMES`.

FreeCAD imports this at every start, so everything else is loaded on first use.
"""

from __future__ import annotations

import os
import sys
from importlib import import_module

FOLDER = os.path.dirname(os.path.realpath(__file__))
ICONS = os.path.join(FOLDER, "resources", "icons")
_SOLVERS = os.path.join(os.path.dirname(FOLDER), "solvers")
if _SOLVERS not in sys.path:
    sys.path.insert(0, _SOLVERS)

_HOMES = {
    "discard": "framework.feature",
    "get": "framework.feature",
    "set_values": "framework.feature",
    "value": "framework.feature",
    "run": "framework.computation",
    "set_walls": "objects.section",
    "place_diaphragms": "objects.diaphragm_study",
    "export_report": "framework.paperwork",
    "export_sheets": "framework.paperwork",
    "tables_to_spreadsheet": "framework.paperwork",
    "export_shell": "framework.shell_models",
    "send_to_fem": "framework.shell_models",
    "convert_to_sketch": "objects.standard_shape",
    "export_model": "framework.model_files",
    "open_model": "framework.model_files",
}


def __getattr__(name: str) -> object:
    """`make_thing` is found in `objects/thing.py`, so a new object needs no entry here."""
    home = f"objects.{name.removeprefix('make_')}" if name.startswith("make_") else _HOMES.get(name)
    if home is None or not os.path.exists(os.path.join(FOLDER, *home.split(".")) + ".py"):
        raise AttributeError(f"{__name__} has no {name!r}")
    return getattr(import_module(f"{__name__}.{home}"), name)


def __dir__() -> list[str]:
    from .framework.discovery import module_names

    return [*_HOMES, *(f"make_{name}" for name in module_names("objects"))]
