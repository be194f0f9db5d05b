"""The kinds of drawing that a Section can take its walls from, one module each."""
