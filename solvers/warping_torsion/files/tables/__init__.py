"""The tables of a model file, one module each."""
