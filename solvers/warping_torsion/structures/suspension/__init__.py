"""Suspension bridges by deflection theory, with bending and torsion coupled."""
