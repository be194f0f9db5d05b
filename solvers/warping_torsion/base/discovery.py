"""Finding the modules of a package by name, so that adding a feature means adding a file."""

from __future__ import annotations

import pkgutil
from importlib import import_module
from types import ModuleType


def module_names(package: ModuleType) -> list[str]:
    """The public modules of a package, sorted, without importing them."""
    return sorted(
        each.name for each in pkgutil.iter_modules(package.__path__) if not each.name.startswith("_")
    )


def load_module(package: ModuleType, name: str) -> ModuleType:
    """One of `module_names`."""
    return import_module(f"{package.__name__}.{name}")
