"""A structure gathers its own tables and those of its parts into a model file."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import count
from typing import Any, ClassVar

from warping_torsion.base.errors import InputError
from warping_torsion.base.version import FORMAT
from warping_torsion.files.model_file import ModelFile
from warping_torsion.model.loads import DEFAULT_CASE
from warping_torsion.model.model import SAME_STATION, Model

from .feature import Feature, create, digest, get, is_a, linked, set_values, value
from .properties import Choice, Flag, Link, Links, Number, Point, Property, Station, Text
from .sections import SectionFeature
from .tables import Table, as_list, lookup, naming, replace_objects
from .units import DENSITY, LENGTH, STRESS
from .words import tr

_PLACES = {"Start": 0.0, "Middle": 0.5, "End": 1.0}

#: For a part at one station. `Part.table` gives it as `z`.
STATION = (
    Choice("Position", "Start, middle and end follow the member's length", (*_PLACES, "At z"), group="Place"),
    Station("Z", "The distance from the member's start", title="z", group="Place", when=("Position", "At z")),
)
#: For a part along a stretch. `Part.table` gives it as `z = [start, end]`.
STRETCH = (
    Flag("WholeLength", "From one end of the member to the other", default=True, group="Place"),
    Station("Start", "Where it starts", title="From z", group="Place", when=("WholeLength", False)),
    Station(
        "End",
        "Where it ends",
        title="To z",
        optional=True,
        blank="the end",
        group="Place",
        when=("WholeLength", False),
    ),
)
#: For a part at a point of the section, `at`.
POINT = (
    Flag(
        "AtPoint",
        "Otherwise at the shear center, and along z at the centroid",
        title="At a point of the section",
        group="Place",
    ),
    Point(
        "Point",
        "In the section's own x and y",
        key="at",
        group="Place",
        when=("AtPoint", True),
        blank="shear center",
    ),
)


def load_cases(obj: Any) -> list[str]:
    """The names of the load cases on the structure that an object belongs to."""
    structure = structure_of(obj)
    parts = structure.Parts if structure else ()
    return list(dict.fromkeys(part.Case or DEFAULT_CASE for part in parts if hasattr(part, "Case")))


#: For a load.
CASE = (
    Text(
        "Case",
        "The load case it belongs to",
        load_cases,
        title="Load case",
        key="case",
        optional=True,
        blank="default",
        group="Load case",
    ),
    Flag(
        "Constant",
        "It stays as it is while buckling or collapse grows the other loads",
        key="constant",
        optional=True,
        title="Constant in buckling and collapse",
        group="Load case",
    ),
)


class Structure(Feature):
    """A section, a material and parts. Its `table` is the top level of a model file, so keys are dotted.

    When a model file is opened, the class that `accepts` the whole file is created and `read`s it.
    """

    properties: ClassVar[tuple[Property, ...]] = (
        Link("Section", "The section", SectionFeature, key="section", group="Geometry"),
        Links("Parts", "Its supports, loads and other parts", group="Base"),
        Number(
            "YoungsModulus",
            "E",
            STRESS,
            title="Young's modulus",
            default=210_000,
            key="material.E",
            group="Material",
        ),
        Number(
            "PoissonRatio",
            "ν, from which G = E / (2 + 2ν)",
            title="Poisson's ratio",
            default=0.3,
            key="material.nu",
            group="Material",
        ),
        Number(
            "YieldStress",
            "For utilization and collapse",
            STRESS,
            key="material.yield_stress",
            optional=True,
            blank="not given",
            group="Material",
        ),
        Number(
            "Density",
            "For self-weight and vibration",
            DENSITY,
            default=7.85e-9,
            key="material.density",
            optional=True,
            blank="not given",
            group="Material",
        ),
    )

    def length(self, obj: Any) -> float:
        """Its length along z."""
        raise NotImplementedError

    def tables(self, obj: Any, parts: Iterable[Any]) -> Table:
        """The model file of the structure with these objects' tables. Sections are document objects."""
        linked(obj, "Section")
        tables = {"format": FORMAT, **self.table(obj)}
        for part in parts:
            part.Proxy.add_table(part, tables)
        return tables

    def file(self, obj: Any, *more: Any) -> ModelFile:
        """The library's view of the structure with its parts, and with the tables of `more` objects."""
        return self._file(self.tables(obj, [*obj.Parts, *more]), obj.Label)

    def geometry(self, obj: Any) -> Model:
        """The bare member, for drawing. It is there even while a support or a load is wrong."""

        def bare() -> Model:
            tables = self.tables(obj, [part for part in obj.Parts if part.Proxy.shapes_member])
            return self.cached("geometry", digest(tables), lambda: self._file(tables, "").model())

        return self.memo("geometry", bare)

    def inputs(self, obj: Any) -> Any:
        return self.tables(obj, obj.Parts)

    def build(self, obj: Any) -> Any:
        for part in obj.Parts:
            part.Proxy.check(part, self.length(obj))
        numbers = {name: count(1) for name in {part.Proxy.table_name for part in obj.Parts}}
        labels = {
            f"{each.Proxy.table_name} {next(numbers[each.Proxy.table_name])}": each.Label
            for each in obj.Parts
        }
        with naming(labels):
            return self.read_file(self.file(obj))

    def model(self, obj: Any) -> Model:
        """The library's `Model`. A structure that has none says so here."""
        return value(obj)

    def read_file(self, file: ModelFile) -> Any:
        """The structure's value from its model file."""
        return file.model()

    def read(self, obj: Any, table: Table, file: ModelFile) -> None:
        super().read(obj, table, file)
        if "material" in file:
            set_values(obj, PoissonRatio=file.material().nu)

    def children(self, obj: Any) -> list[Any]:
        return [each for each in (obj.Section, *obj.Parts) if each]

    def placement(self, obj: Any) -> Any:
        section = linked(obj, "Section")
        return section.Proxy.placement(section)

    @staticmethod
    def _file(tables: Table, name: str) -> ModelFile:
        return ModelFile({"name": name, **replace_objects(tables, value)})


class Tabled(Feature):
    """An object that adds a table to its structure's model file."""

    @classmethod
    def create_for(cls, owner: Any) -> Any:
        """A new object for a table of the model file that has made `owner`, a structure or a section."""
        raise NotImplementedError

    def add_table(self, obj: Any, tables: Table) -> None:
        """Put `table` under `table_name`."""
        if not self.table_name:
            return
        if self.many:
            tables.setdefault(self.table_name, []).append(self.table(obj))
        elif self.table_name in tables:
            raise InputError(
                tr("{label} is one too many: a member can have only one.").format(label=obj.Label)
            )
        else:
            tables[self.table_name] = self.table(obj)


class Part(Tabled):
    """Something that belongs to a structure, such as a support, or to a section, such as a rib."""

    #: The class of the object it belongs to.
    owner_kind: ClassVar[type[Feature]] = Structure
    #: Whether `Structure.geometry` needs it.
    shapes_member: ClassVar[bool] = False

    @classmethod
    def create_for(cls, owner: Any) -> Any:
        return create_part(cls, owner)

    def stations(self, obj: Any) -> tuple[float, ...]:
        """Its z if it has `STATION`, and its start and end if it has `STRETCH`."""
        if STATION[0].name in self.declared():
            return (_PLACES[obj.Position] * _length(obj) if obj.Position in _PLACES else get(obj, "Z"),)
        if STRETCH[0].name in self.declared():
            return (
                (0.0, _length(obj))
                if obj.WholeLength
                else (get(obj, "Start"), get(obj, "End") or _length(obj))
            )
        return ()

    def table(self, obj: Any) -> Table:
        z = self.stations(obj)
        return {**({"z": z[0] if len(z) == 1 else list(z)} if z else {}), **super().table(obj)}

    def read(self, obj: Any, table: Table, file: ModelFile) -> None:
        super().read(obj, table, file)
        z = lookup(table, "z")
        if z is not None and STATION[0].name in self.declared():
            z = STATION[1].from_file(as_list(z)[0], file.units)
            named = [name for name, way in _PLACES.items() if abs(z / _length(obj) - way) < 1e-12]
            set_values(obj, Z=z, Position=named[0] if named else "At z")
        elif z is not None and STRETCH[0].name in self.declared():
            start, end = (STRETCH[1].from_file(each, file.units) for each in z)
            set_values(
                obj, Start=start, End=end, WholeLength=start == 0 and abs(end / _length(obj) - 1) < 1e-12
            )

    def check(self, obj: Any, length: float) -> None:
        """Refuse what is wrong, by the part's label; the library knows parts only by their numbers."""
        for z in self.stations(obj):
            if length > 0 and not -SAME_STATION <= z / length <= 1 + SAME_STATION:
                message = tr("{label} at z = {z} is off the span, which runs from 0 to {length}.")
                raise InputError(
                    message.format(label=obj.Label, z=LENGTH.show(z, 10), length=LENGTH.show(length, 10))
                )

    def placement(self, obj: Any) -> Any:
        owner = owner_of(obj)
        return owner.Proxy.placement(owner)


def create_part(kind: type[Part], owner: Any, **given: Any) -> Any:
    """A new part of a structure or of a section, for factories."""
    require_kind(owner, kind.owner_kind)
    part = create(kind, owner.Document, **given)
    owner.Parts = [*owner.Parts, part]
    return part


def require_kind(obj: Any, kind: type[Feature]) -> None:
    """Refuse an object that is not the section or the member that a factory needs."""
    if not is_a(obj, kind):
        what = {SectionFeature: tr("section"), Structure: tr("member")}.get(kind, tr(kind.__name__).lower())
        raise InputError(tr("{label} is not a {what}.").format(label=getattr(obj, "Label", obj), what=what))


def owner_of(part: Any) -> Any:
    """The structure or section that a part belongs to."""
    for obj in part.InList:
        if is_a(obj) and part in getattr(obj, "Parts", ()):
            return obj
    raise InputError(tr("{label} belongs to no member or section.").format(label=part.Label))


def structure_of(obj: Any) -> Any:
    """The structure that an object is, is a part of, or computes; else None."""
    if is_a(obj, Structure):
        return obj
    if is_a(obj, Part):
        return next((each for each in obj.InList if is_a(each, Structure) and obj in each.Parts), None)
    return next((each for each in obj.OutListRecursive if is_a(each, Structure)), None) if is_a(obj) else None


def section_of(obj: Any) -> Any:
    """The section object that an object is or rests on; else None."""
    if is_a(obj, SectionFeature):
        return obj
    near = [getattr(structure_of(obj), "Section", None), *(obj.InList if is_a(obj, Part) else obj.OutList)]
    return next((each for each in near if is_a(each, SectionFeature)), None) if is_a(obj) else None


def _length(part: Any) -> float:
    owner = owner_of(part)
    return float(owner.Proxy.length(owner))
