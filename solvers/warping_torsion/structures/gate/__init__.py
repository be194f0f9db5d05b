"""Torsion gates: members on a row of hinges, held from turning at their ends."""
