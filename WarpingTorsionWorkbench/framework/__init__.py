"""What every document object is built on. Nothing here needs FreeCAD's window."""
