"""Sections that change shape, and their diaphragms."""
