"""FreeCAD runs this at every start. The workbench needs nothing until it is used."""
