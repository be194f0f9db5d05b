"""Rigid-section theories: statics, buckling, vibration, curved members and collapse."""
