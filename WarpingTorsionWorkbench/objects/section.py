"""A section whose walls are read from a sketch, a face or a solid."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

from warping_torsion.base.errors import InputError, require_positive, unknown
from warping_torsion.files.model_file import ModelFile

from ..framework.discovery import all_classes
from ..framework.edge_settings import EdgeSettings
from ..framework.feature import create, linked
from ..framework.properties import Choice, Flag, Link, Number, Property
from ..framework.sections import Reader, SectionFeature
from ..framework.sketches import drawn_edges
from ..framework.tables import Table
from ..framework.units import AREA, LENGTH
from ..framework.words import tr
from ..readers.center_lines import CenterLines

#: What one edge can have of its own, as `set_walls` names it.
WALL_SETTINGS = {
    "thickness": Number(
        "WallThickness",
        "Empty: the section's thickness",
        LENGTH,
        title="Thickness",
        key="t",
        blank="as the section",
    ),
    "modular_ratio": Number(
        "ModularRatio", "The wall's E over that of the member's material", key="modular_ratio", blank="1"
    ),
    "density_ratio": Number(
        "DensityRatio",
        "The wall's density over that of the member's material",
        key="density_ratio",
        blank="not given",
    ),
    "rib_area": Number(
        "SpreadRibs",
        "The area of all ribs on it; they carry normal stress only",
        AREA,
        key="rib_area",
        blank="none",
    ),
    "shear_only": Flag(
        "ShearOnly", "It stands for bracing: it carries shear flow, and has no area", key="shear_only"
    ),
}


@cache
def readers() -> dict[str, Reader]:
    """Every reader by its title, center lines first."""
    return {kind.title: kind() for kind in (CenterLines, *all_classes("readers", Reader))}


def can_read(source: Any) -> bool:
    """Whether some reader takes an object."""
    return any(reader.accepts(source) for reader in readers().values())


def other_readers(source: Any) -> list[Reader]:
    """The readers that take an object as something else than center lines."""
    return [each for each in readers().values() if each.title != CenterLines.title and each.accepts(source)]


class Section(SectionFeature):
    properties = (Link("Source", "The sketch, face or solid that the walls come from", can_read),)

    def __init__(self) -> None:
        super().__init__()
        self.edges = EdgeSettings()

    @classmethod
    def own_properties(cls) -> Iterator[Property]:
        yield from super().own_properties()
        yield Choice("ReadAs", "What the source's lines mean", tuple(readers()))
        for reader in readers().values():
            yield from reader.properties

    def reader(self, obj: Any) -> Reader:
        """The chosen reader, if it can read the source."""
        reader, source = readers()[obj.ReadAs], linked(obj, "Source")
        if "Invalid" in source.State:
            raise InputError(
                tr("{label} has an error: {error}").format(label=source.Label, error=source.getStatusString())
            )
        if not self.memo("accepted", lambda: reader.accepts(source)):
            message = tr("{label} cannot be read as: {kind}.")
            raise InputError(message.format(label=source.Label, kind=tr(reader.title).lower()))
        return reader

    def shows(self, obj: Any, declared: Property) -> bool:
        owners = [
            title
            for title, each in readers().items()
            if declared.name in (one.name for one in each.properties)
        ]
        return (not owners or obj.ReadAs in owners) and declared.applies(obj)

    def table(self, obj: Any) -> Table:
        return self.reader(obj).table(obj)

    def read(self, obj: Any, table: Table, file: ModelFile) -> None:
        reader = next((each for each in readers().values() if each.draws(table)), CenterLines())
        obj.ReadAs = reader.title
        reader.draw(obj, table, file)

    def placement(self, obj: Any) -> Any:
        return self.memo(
            "placement", lambda: readers()[obj.ReadAs].placement(obj) if linked(obj, "Source") else None
        )

    def length(self, obj: Any) -> float | None:
        return self.memo("length", lambda: self.reader(obj).length(obj))

    def children(self, obj: Any) -> list[Any]:
        return [each for each in (obj.Source, *obj.Parts) if each]

    def state(self) -> Any:
        return self.saved if self.saved is not None else self.edges.keys(self.object)

    def restored(self, obj: Any) -> None:
        self.edges.restore(obj, self.saved if isinstance(self.saved, dict) else {})
        self.saved = None


def make_section(source: Any, thickness: Any = None, **given: Any) -> Any:
    """From a sketch of center lines and a thickness; or, with none, from an outline, a face or a solid.

    One face of any part is given as `(part, "Face3")`.
    """
    if isinstance(source, list | tuple):
        source = _bind_face(*source)
    if not can_read(source):
        message = tr("{label} is not a sketch, a planar face or a solid.")
        raise InputError(message.format(label=getattr(source, "Label", source)))
    others = other_readers(source)
    as_lines = not others or (thickness is not None and CenterLines().accepts(source))
    given = {"ReadAs": CenterLines.title if as_lines else others[0].title, **given}
    return create(Section, source.Document, Source=source, Thickness=thickness, **given)


def _bind_face(part: Any, name: str) -> Any:
    """An object that is one face of a part, and follows it."""
    if getattr(part.getSubObject(name), "ShapeType", "") != "Face":
        raise InputError(tr("{label} has no face named {name!r}.").format(label=part.Label, name=name))
    binder = part.Document.addObject("PartDesign::SubShapeBinder", "Face")
    binder.Support = [(part, (name,))]
    binder.recompute()
    return binder


def set_walls(section: Any, edges: int | Iterable[int], **settings: Any) -> None:
    """Give edges their own `thickness`, `modular_ratio`, `density_ratio`, `rib_area` or `shear_only`.

    `edges` are indices into the sketch's `Geometry`. None takes a setting away.
    """
    change: Table = {}
    for name, given in settings.items():
        if name not in WALL_SETTINGS:
            raise unknown("wall setting", name, WALL_SETTINGS)
        declared = WALL_SETTINGS[name]
        change[declared.key] = None if given is None or given is False else declared.stored(given)
    if change.get("t") is not None:
        require_positive(tr("A wall's thickness"), change["t"])
    indices, drawn = (
        [edges] if isinstance(edges, int) else list(edges),
        drawn_edges(linked(section, "Source")),
    )
    if missing := [index for index in indices if index not in drawn]:
        raise InputError(
            tr("{label} has no drawn edge with the index {n}.").format(
                label=section.Source.Label, n=missing[0]
            )
        )
    section.Proxy.edges.change(section, dict.fromkeys(indices, change))
