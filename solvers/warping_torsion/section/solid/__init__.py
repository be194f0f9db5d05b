"""The solid check: the constants of the real material, by finite elements."""
