"""FreeCAD runs this at every start. It only names our file type; nothing is loaded until it is used."""

import FreeCAD

FreeCAD.addImportType("Warping Torsion model (*.toml)", "WarpingTorsionWorkbench.file_type")
FreeCAD.addExportType("Warping Torsion model (*.toml)", "WarpingTorsionWorkbench.file_type")
