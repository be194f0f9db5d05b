"""A section given by its `constants`."""

from __future__ import annotations

from typing import Any

from ...base.errors import require_positive
from ...section.constants import Section
from ..model_file import ModelFile
from ..table import Table

_REQUIRED = ("area", "Ixx", "Iyy", "J")
_OPTIONAL = ("Cw", "Ixy", "beta_x", "beta_y", "beta_w", "J_shear")


def read(table: Table, file: ModelFile) -> Section:
    """The constants. The shear center is at the centroid unless given."""
    given = table.allow("constants").table("constants")
    given.allow(*_REQUIRED, *_OPTIONAL, "centroid", "shear_center", "shear_areas")
    values: dict[str, Any] = {
        key: given.number(key) for key in (*_REQUIRED, *filter(given.__contains__, _OPTIONAL))
    }
    if "shear_areas" in given:
        along_x, along_y = given.point("shear_areas")
        require_positive("Each shear area", min(along_x, along_y))
        values["shear_flexibility"] = ((1 / along_x, 0.0), (0.0, 1 / along_y))
    centroid = given.point("centroid", (0.0, 0.0))
    return Section(centroid=centroid, shear_center=given.point("shear_center", centroid), **values)
