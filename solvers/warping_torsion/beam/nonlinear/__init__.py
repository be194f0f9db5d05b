"""Large rotations and yielding: the equilibrium path of a member, up to collapse and beyond."""
