"""The member as a shell model: gmsh mesh, built-in solver and CalculiX."""
