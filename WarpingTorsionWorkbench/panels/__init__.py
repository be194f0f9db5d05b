"""Task panels that have more than the generic one. A module has the name of its object's module."""
