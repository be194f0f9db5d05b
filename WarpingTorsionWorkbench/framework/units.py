"""Values are in mm and N inside the workbench. This shows and reads them in the user's units."""

from __future__ import annotations

import math
import re
from typing import Any, NamedTuple

import FreeCAD

from warping_torsion.base.errors import InputError
from warping_torsion.base.units import METERS, NEWTONS, Units

from .preferences import preferences
from .words import tr

INTERNAL = Units("mm", "N")
#: Shows a torque per unit length as N·mm/mm rather than as N.
PER_LENGTH = "/length"
#: FreeCAD's own force unit is kg·mm/s².
_FREECAD_PER_NEWTON = 1000.0
#: By the number of FreeCAD's unit system; the others are in mm and N.
_SYSTEMS = {
    1: Units("m", "kN"),
    2: Units("in", "lbf"),
    3: Units("in", "lbf"),
    4: Units("cm", "kN"),
    5: Units("in", "kip"),
    7: Units("ft", "kip"),
    9: Units("m", "kN"),
}


def user_units() -> Units:
    """The units of our preferences, or else those that go with FreeCAD's unit system."""
    system = _SYSTEMS.get(FreeCAD.Units.getSchema(), INTERNAL)
    length, force = preferences().GetString("LengthUnit", ""), preferences().GetString("ForceUnit", "")
    return Units(length if length in METERS else system.length, force if force in NEWTONS else system.force)


class Dimension(NamedTuple):
    """Powers of length, force and time. `plain` ends the unit's label: "rad", "/rad" or `PER_LENGTH`."""

    length: int = 0
    force: int = 0
    plain: str = ""
    time: int = 0

    @classmethod
    def of(cls, quantity: Any) -> Dimension:
        """The dimension of an entry of the library's `model.quantities` tables."""
        return cls(quantity.length, quantity.force, quantity.plain)

    @property
    def freecad_unit(self) -> Any:
        """The same dimension as FreeCAD counts it."""
        return FreeCAD.Units.Unit(self.length + self.force, self.force, self.time - 2 * self.force)

    @property
    def freecad_factor(self) -> float:
        """FreeCAD's internal value for 1 in mm and N."""
        return _FREECAD_PER_NEWTON**self.force

    def shown(self) -> tuple[float, str]:
        """The factor from mm and N to the user's units, and their label."""
        units = user_units()
        imperial = units.length in ("in", "ft")
        if self == DENSITY:
            return (1e12 * 0.3048**3 / 0.45359237, "lb/ft³") if imperial else (1e12, "kg/m³")
        if self == STRESS and units.force in ("N", "kN") and not imperial:
            return 1.0, "MPa"
        if self == STRESS and units.force in ("lbf", "kip") and imperial:
            return INTERNAL.factor(Units("in", units.force), -2, 1), "psi" if units.force == "lbf" else "ksi"
        factor = INTERNAL.factor(units, self.length, self.force)
        if self.plain == PER_LENGTH:
            return factor, f"{units.label(self.length + 1, self.force)}/{units.length}"
        return factor, units.label(self.length, self.force) + self.plain

    def number(self, value: float, digits: int = 5) -> str:
        """A value in the user's units, without the unit."""
        shown = float(f"{value * self.shown()[0]:.{digits}g}") + 0.0
        return f"{shown:.{max(digits, 7)}g}" if abs(shown) < 1e7 else f"{shown:.{digits}g}"

    def show(self, value: float, digits: int = 5) -> str:
        """A value in the user's units, with the unit."""
        return f"{self.number(value, digits)} {self.shown()[1]}".strip().replace(" °", "°")

    def parse(self, text: str) -> float:
        """What a user typed: a number in the user's units, or a quantity such as "3 kN/m"."""
        if "," in text:
            raise InputError(tr("{text!r} has a comma. Write decimals with a point.").format(text=text))
        try:
            value = float(text) / self.shown()[0]
        except ValueError:
            value = self.from_quantity(text)
        if not math.isfinite(value):
            raise InputError(tr("{text!r} is not a finite number.").format(text=text))
        return value

    def from_quantity(self, quantity: Any) -> float:
        """In mm and N, a FreeCAD quantity or its text. It must have this dimension."""
        wrong = InputError(
            tr("{text!r} is not a value in {unit}.").format(text=str(quantity), unit=self.shown()[1] or "1")
        )
        if isinstance(quantity, str) and not re.match(r"\s*[-+(]*\s*\.?\d", quantity):
            raise wrong
        try:
            found = FreeCAD.Units.Quantity(_spelled(quantity) if isinstance(quantity, str) else quantity)
        except (ValueError, ArithmeticError, FreeCAD.Base.FreeCADError):
            raise wrong from None
        if found.Unit == FreeCAD.Units.Angle and self.plain in ("°", "rad"):
            return float(found.Value if self.plain == "°" else math.radians(found.Value))
        if found.Unit != self.freecad_unit or not math.isfinite(found.Value) or 0 < abs(found.Value) < 1e-300:
            raise wrong
        return float(found.Value / self.freecad_factor)


def _spelled(text: str) -> str:
    """Our unit labels as FreeCAD's parser wants them."""
    text = re.sub("[²³⁴⁵⁶]", lambda match: f"^{'²³⁴⁵⁶'.index(match[0]) + 2}", text.replace("·", "*"))
    for unit in ("kip", "tf", "kgf"):
        text = re.sub(rf"(?<![A-Za-z]){unit}\b", f"*{NEWTONS[unit]!r} N", text)
    return text


PLAIN = Dimension()
PERCENT = Dimension(plain="%")
DEGREES = Dimension(plain="°")
RADIANS = Dimension(plain="rad")
LENGTH = Dimension(1)
AREA = Dimension(2)
FORCE = Dimension(0, 1)
MOMENT = Dimension(1, 1)
BIMOMENT = Dimension(2, 1)
FORCE_PER_LENGTH = Dimension(-1, 1)
STRESS = Dimension(-2, 1)
DENSITY = Dimension(-4, 1, time=2)
