"""Section constants, shear flows and stresses."""
