"""The user's preferences."""

from __future__ import annotations

from typing import Any

import FreeCAD

from warping_torsion.base.programs import choose_program

#: For each program: our preference, and FEM's group, path and "search by yourself" switch.
PROGRAMS = {
    "gmsh": ("GmshPath", "Gmsh", "gmshBinaryPath", "UseStandardGmshLocation"),
    "ccx": ("CcxPath", "Ccx", "ccxBinaryPath", "UseStandardCcxLocation"),
}


def preferences() -> Any:
    """Our group of FreeCAD's parameters."""
    return FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/WarpingTorsion")


def choose_programs() -> None:
    """Tell the library where gmsh and ccx are: our preference, else FEM's, else it searches."""
    for program, (ours, group, path, search) in PROGRAMS.items():
        fem = FreeCAD.ParamGet(f"User parameter:BaseApp/Preferences/Mod/Fem/{group}")
        from_fem = "" if fem.GetBool(search, False) else fem.GetString(path, "")
        choose_program(program, preferences().GetString(ours, "") or from_fem)
