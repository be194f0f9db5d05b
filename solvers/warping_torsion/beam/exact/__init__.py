"""Straight members in prismatic pieces, solved in closed form between the key stations."""
