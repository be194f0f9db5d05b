"""Thin-walled members in torsion."""
