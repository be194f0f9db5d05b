"""What each object draws in the 3D view. A module has the name of its object's module."""
