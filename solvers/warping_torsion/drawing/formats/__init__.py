"""Sheets as SVG, PDF, PNG and DXF."""
