"""Beam theories against the shell model."""
