"""`[section]`: its leading key picks the module of `files.sections` that reads it."""

from __future__ import annotations

from ...base.discovery import load_module, module_names
from ...section.constants import Section
from .. import sections
from ..model_file import ModelFile
from ..table import Table


def read(table: Table, file: ModelFile) -> Section:
    """The section. Each module of `files.sections` has `read(table, file)`, and checks the other keys."""
    kinds = module_names(sections)
    given = [kind for kind in kinds if kind in table]
    if (
        len(given) > 1
        and "constants" in given
        and isinstance(table.get("constants", lambda value: value), str)
    ):
        given.remove("constants")  # here it only chooses between solid and center-line constants
    if not given:
        table.allow(*kinds, "ribs", "t")
    if len(given) != 1:
        raise table.error(f"Give exactly one of {', '.join(kinds)}.")
    return load_module(sections, given[0]).read(table, file)


def read_inner(table: Table, key: str, file: ModelFile) -> Section:
    """A section under a key of another table."""
    if isinstance(given := table.get(key, lambda value: value), Section):
        return given
    inner = table.table(key)
    with inner.placing():
        return read(inner, file)
