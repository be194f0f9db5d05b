"""A sketch whose edges are the walls' center lines."""

from __future__ import annotations

from typing import Any

from warping_torsion.base.errors import InputError
from warping_torsion.files.model_file import ModelFile

from ..framework.feature import get, set_values
from ..framework.properties import Data, Number
from ..framework.sections import Reader
from ..framework.sketches import drawn_edges, is_sketch, make_sketch, wall_curves, wall_lines
from ..framework.tables import Table
from ..framework.units import INTERNAL, LENGTH
from ..framework.words import tr


class CenterLines(Reader):
    title = "Center lines"
    properties = (
        Number("Thickness", "Of every wall that has none of its own", LENGTH),
        Data("Walls", "What single edges have of their own"),
    )

    def accepts(self, source: Any) -> bool:
        return is_sketch(source)

    def table(self, obj: Any) -> Table:
        edges, own, t = drawn_edges(obj.Source), obj.Proxy.edges.settings(obj), get(obj, "Thickness")
        if not edges:
            message = tr("{label} is empty: draw the walls' center lines. Construction geometry is left out.")
            raise InputError(message.format(label=obj.Source.Label))
        if t <= 0 and not all("t" in own.get(index, ()) for index in edges):
            message = tr("The thickness of {label} must be greater than zero, not {value}.")
            raise InputError(message.format(label=obj.Label, value=LENGTH.show(t)))
        walls = []
        for index, curve in edges.items():
            lines = wall_lines(curve)
            if len(lines) > 1 and "rib_area" in own.get(index, ()):
                raise InputError(tr("Split Edge{n} at its kinks to spread ribs over it.").format(n=index + 1))
            walls += [{**line, "t": t, **own.get(index, {}), "name": f"Edge{index + 1}"} for line in lines]
        return {"walls": walls}

    def draw(self, obj: Any, table: Table, file: ModelFile) -> None:
        """Any section that has center-line constants can be drawn from its walls."""
        section = ModelFile({"units": vars(file.units), "section": table}, file.folder).section()
        if section.profile is None or section.basis != "center-line":
            raise InputError(tr("The workbench has no object for this kind of [section]."))
        scale, walls = file.units.factor(INTERNAL, 1), section.profile.walls
        thicknesses = [wall.t for wall in walls]
        usual = max(dict.fromkeys(thicknesses), key=thicknesses.count)
        curves: list[Any] = []
        own = {}
        for wall in walls:
            drawn = wall_curves(wall, scale)
            length = sum(curve.length() for curve in drawn)
            for curve in drawn:
                own[len(curves)] = {
                    "t": None if wall.t == usual else wall.t * scale,
                    "modular_ratio": None if wall.modular_ratio == 1 else wall.modular_ratio,
                    "density_ratio": wall.density_ratio,
                    "rib_area": wall.rib_area * scale**2 * curve.length() / length or None,
                    "shear_only": wall.shear_only or None,
                }
                curves.append(curve)
        set_values(obj, Source=make_sketch(obj.Document, curves), Thickness=usual * scale)
        obj.Proxy.edges.change(obj, own)
