"""Reading and writing: model files, DXF, JSON and CSV."""
