"""Toolbar and menu commands, one module each."""
