"""FreeCAD runs this when its window starts, to list the workbench."""

import FreeCADGui

from WarpingTorsionWorkbench.workbench import WarpingTorsionWorkbench

FreeCADGui.addWorkbench(WarpingTorsionWorkbench())
