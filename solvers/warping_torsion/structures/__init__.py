"""Torsion gates and suspension bridges."""
