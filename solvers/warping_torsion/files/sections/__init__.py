"""The ways a model file gives a section, one module each, named after its leading key."""
