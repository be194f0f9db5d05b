"""`[material]`."""

from __future__ import annotations

from ...model.material import Material
from ..model_file import ModelFile
from ..table import Table


def read(table: Table, file: ModelFile) -> Material:
    """E, with nu or G."""
    table.allow("E", "nu", "G", "yield_stress", "density")
    E, optional = table.number("E"), (table.number("yield_stress", None), table.number("density", None))
    if "G" not in table:
        if "nu" not in table:
            raise table.error("Give nu or G.")
        return Material(E, table.number("nu"), *optional)
    material = Material.from_moduli(E, table.number("G"), *optional)
    if abs(table.number("nu", material.nu) - material.nu) > 0.02:
        raise table.error(f"nu and G disagree: E and G give nu = {material.nu:.3g}. Give only one.", "nu")
    return material
