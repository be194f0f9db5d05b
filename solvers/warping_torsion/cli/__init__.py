"""The `warping-torsion` command."""
