"""Declared properties. One declaration gives the FreeCAD property, its panel row and its model-file key."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar

import FreeCAD

from warping_torsion.base.errors import require_finite, unknown
from warping_torsion.base.units import Units
from warping_torsion.files.table import to_number, to_numbers

from .units import DEGREES, INTERNAL, LENGTH, PLAIN, Dimension
from .words import spaced

_READ_ONLY, _OUTPUT = 1, 8


@dataclass(frozen=True)
class Property:
    """Values go in and out as plain Python, in mm and N.

    Attributes:
        key: Its key in the object's model-file table. "cable.EA" nests, and "z.0" is an item of a list.
        when: Another property's name, and the values of it for which this one counts.
        optional: Zero or empty means "not given": the key is left out, and the panel shows `blank`.
        output: A result, which `Feature.outputs` sets.
        panel: Whether the task panel has a row for it.
    """

    name: str
    tooltip: str
    _: KW_ONLY
    default: Any = None
    title: str = ""
    group: str = ""
    key: str = ""
    when: tuple[Any, ...] = ()
    optional: bool = False
    blank: str = ""
    output: bool = False
    panel: bool = True

    freecad_type: ClassVar[str] = ""
    empty: ClassVar[Any] = None

    @property
    def label(self) -> str:
        """What the panel calls it."""
        return self.title or spaced(self.name)

    @property
    def heading(self) -> str:
        """Its group in the property editor and in the panel."""
        return self.group or ("Results" if self.output else "Input")

    def type_name(self) -> str:
        """FreeCAD's name of the property type."""
        return f"App::Property{self.freecad_type}"

    def add_to(self, holder: Any) -> None:
        """Add it to an object or a view provider, or bring a restored one up to date."""
        new = self.name not in holder.PropertiesList
        if new:
            flags = _READ_ONLY | _OUTPUT if self.output else 0
            holder.addProperty(self.type_name(), self.name, self.heading, self.tooltip, flags)
        self.prepare(holder)
        if new and self.default is not None:
            self.set(holder, self.default)

    def prepare(self, holder: Any) -> None:
        """Set what FreeCAD does not save."""

    def get(self, holder: Any) -> Any:
        """Its plain value."""
        return getattr(holder, self.name)

    def set(self, holder: Any, value: Any) -> None:
        """Set it. None empties it."""
        setattr(holder, self.name, self.stored(self.empty if value is None else value))

    def stored(self, value: Any) -> Any:
        """A plain value as FreeCAD wants it."""
        return value

    def applies(self, holder: Any) -> bool:
        """Whether `when` is met."""
        return not self.when or getattr(holder, self.when[0]) in self.when[1:]

    def to_file(self, value: Any) -> Any:
        """A plain value as the model file has it."""
        return value

    def from_file(self, value: Any, units: Units) -> Any:
        """The plain value of what a model file has."""
        return value

    def show(self, value: Any) -> str:
        """A value as text, in the user's units."""
        return str(value)


@dataclass(frozen=True)
class Number(Property):
    """A number with a dimension. `slider` gives the panel a slider between two values."""

    dimension: Dimension = PLAIN
    _: KW_ONLY
    slider: tuple[float, float] | None = None
    empty = 0.0

    def type_name(self) -> str:
        if self.dimension in (LENGTH, DEGREES):
            return "App::PropertyDistance" if self.dimension == LENGTH else "App::PropertyAngle"
        return "App::PropertyQuantity" if any(self.dimension[:2]) else "App::PropertyFloat"

    def prepare(self, holder: Any) -> None:
        if self.type_name() == "App::PropertyQuantity":
            setattr(holder, self.name, self.dimension.freecad_unit)

    def get(self, holder: Any) -> float:
        value = getattr(holder, self.name)
        return float(f"{getattr(value, 'Value', value) / self.dimension.freecad_factor:.15g}")

    def stored(self, value: Any) -> float:
        if isinstance(value, str | FreeCAD.Units.Quantity):
            value = self.dimension.from_quantity(value)
        if not self.output:
            require_finite(self.name, value)
        return float(value) * self.dimension.freecad_factor

    def from_file(self, value: Any, units: Units) -> float:
        return to_number(value) * units.factor(INTERNAL, *self.dimension[:2])

    def show(self, value: Any) -> str:
        return self.dimension.show(value)


@dataclass(frozen=True)
class Station(Number):
    """A place along the member, which can be picked in the 3D view."""

    dimension: Dimension = LENGTH


@dataclass(frozen=True)
class Numbers(Property):
    """A list of numbers of one dimension. FreeCAD's property editor shows them in mm and N."""

    dimension: Dimension = PLAIN
    freecad_type = "FloatList"
    empty = ()

    def stored(self, value: Any) -> list[float]:
        return [float(each) for each in value]

    def from_file(self, value: Any, units: Units) -> list[float]:
        return [each * units.factor(INTERNAL, *self.dimension[:2]) for each in to_numbers(value)]

    def show(self, value: Any) -> str:
        return f"{'; '.join(map(self.dimension.number, value))} {self.dimension.shown()[1]}".strip()


class Point(Property):
    """A point (x, y) of the section, which can be picked in the 3D view."""

    freecad_type = "VectorDistance"
    empty = (0.0, 0.0)

    def get(self, holder: Any) -> tuple[float, float]:
        vector = getattr(holder, self.name)
        return vector.x, vector.y

    def stored(self, value: Any) -> Any:
        return FreeCAD.Vector(float(value[0]), float(value[1]), 0)

    def to_file(self, value: Any) -> list[float]:
        return list(value)

    def from_file(self, value: Any, units: Units) -> tuple[float, ...]:
        return tuple(to_number(each) * units.factor(INTERNAL, 1) for each in value)

    def show(self, value: Any) -> str:
        return f"({LENGTH.number(value[0])}, {LENGTH.number(value[1])}) {LENGTH.shown()[1]}"


class Points(Property):
    """A list of points of the section, which can be picked in the 3D view."""

    freecad_type = "VectorList"
    empty = ()

    def get(self, holder: Any) -> list[tuple[float, float]]:
        return [(vector.x, vector.y) for vector in getattr(holder, self.name)]

    def stored(self, value: Any) -> list[tuple[float, float, float]]:
        return [(float(each[0]), float(each[1]), 0.0) for each in value]

    def to_file(self, value: Any) -> list[list[float]]:
        return [list(each) for each in value]

    def from_file(self, value: Any, units: Units) -> list[tuple[float, ...]]:
        return [tuple(to_number(each) * units.factor(INTERNAL, 1) for each in point) for point in value]

    def show(self, value: Any) -> str:
        return "; ".join(f"{LENGTH.number(x)} {LENGTH.number(y)}" for x, y in value)


class Integer(Property):
    """A whole number."""

    freecad_type = "Integer"
    empty = 0

    def stored(self, value: Any) -> int:
        return int(value)

    def from_file(self, value: Any, units: Units) -> int:
        return int(to_number(value))


class Flag(Property):
    """Yes or no."""

    freecad_type = "Bool"
    empty = False

    def stored(self, value: Any) -> bool:
        return bool(value)

    def from_file(self, value: Any, units: Units) -> bool:
        return str(value).strip().lower() in ("true", "yes", "1")


@dataclass(frozen=True)
class Choice(Property):
    """One of `options`. As a mapping, they give each option's value in the model file; None omits the key."""

    options: Sequence[str] | Mapping[str, Any] = ()
    freecad_type = "Enumeration"

    def prepare(self, holder: Any) -> None:
        if holder.getEnumerationsOfProperty(self.name) != list(self.options):
            chosen = getattr(holder, self.name)
            setattr(holder, self.name, list(self.options))
            setattr(holder, self.name, chosen if chosen in self.options else next(iter(self.options)))

    def stored(self, value: Any) -> str:
        if value not in self.options:
            raise unknown(self.label.lower(), str(value), self.options)
        return str(value)

    def to_file(self, value: Any) -> Any:
        return self.options[value] if isinstance(self.options, Mapping) else value

    def from_file(self, value: Any, units: Units) -> Any:
        names = {str(self.to_file(option)).lower(): option for option in self.options}
        return names.get(str(value).strip().lower(), value)


@dataclass(frozen=True)
class Text(Property):
    """Text. `suggest(obj)` gives the panel a list to choose from."""

    suggest: Callable[[Any], Sequence[str]] | None = None
    freecad_type = "String"
    empty = ""


class Lines(Property):
    """Several lines of text."""

    freecad_type = "StringList"
    empty = ()

    def stored(self, value: Any) -> list[str]:
        return [str(each) for each in value]

    def show(self, value: Any) -> str:
        return "\n\n".join(value)


class Data(Property):
    """Dicts and lists, kept as JSON and hidden. An object that has one brings its own panel for it."""

    freecad_type = "String"

    def get(self, holder: Any) -> Any:
        text = getattr(holder, self.name)
        return json.loads(text) if text else {}

    def stored(self, value: Any) -> str:
        return json.dumps(value) if value else ""


@dataclass(frozen=True)
class Link(Property):
    """Another object. The panel offers those that `accepts` passes: a `Feature` class, or a function."""

    accepts: Any = None
    freecad_type = "LinkGlobal"

    def show(self, value: Any) -> str:
        return value.Label if value else ""


class Links(Property):
    """Several other objects. It has no row in the panel."""

    freecad_type = "LinkListGlobal"
    empty = ()

    def stored(self, value: Any) -> list[Any]:
        return list(value)
