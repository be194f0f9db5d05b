"""Building blocks for the 3D view."""
