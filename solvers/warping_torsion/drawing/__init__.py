"""Figures, sheets and the calculation report."""
