"""Loads in words, and their symbols on an elevation that is seen from the −x side."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..base.arrays import Array, norm
from ..base.units import Units
from ..model.loads import AnyLoad, Load, Pressure, SelfWeight
from ..model.quantities import DIAGRAMS, REACTIONS
from ..model.supports import ACTIONS, MOTIONS
from .numbers import exact, figure
from .sheet import Sheet, arc, arrowhead
from .tables import point_text

_BY_PROMINENCE = ("fy", "fx", "torque", "fz", "mx", "my", "bimoment")


def describe_load(load: AnyLoad, units: Units, brief: bool = False) -> str:
    """Such as "fy = −10 N/mm". `brief` rounds the values and leaves out the details."""
    number = figure if brief else exact
    if isinstance(load, Load):
        return ", ".join(
            f"{name} = {number(value)} {_action_unit(name, units, load.distributed)}"
            for name, value in zip(ACTIONS, load.values, strict=True)
            if value
        )
    if isinstance(load, SelfWeight):
        along = "" if load.direction == (0, -1) else f" along {point_text(load.direction)}"
        return "self-weight" + f" × {number(load.factor)}" * (load.factor != 1) + along
    if isinstance(load, Pressure):
        values = (
            f"up to {number(max(load.values, key=abs))}" if brief else ", ".join(map(number, load.values))
        )
        return f"pressure {values} {units.label(-2, 1)}"
    moves = (
        f"{name} = {number(value)} {DIAGRAMS[name].unit(units)}"
        for name, value in zip(MOTIONS, load.values, strict=True)
        if value
    )
    return f"support {load.support + 1} moves {', '.join(moves)}"


def main_action(load: Load | SelfWeight | Pressure) -> tuple[str, float]:
    """The action that a load's symbol shows, and its sign."""
    if isinstance(load, Load):
        name = next((name for name in _BY_PROMINENCE if getattr(load, name)), "fy")
        return name, float(np.sign(getattr(load, name)))
    if isinstance(load, SelfWeight):
        force = load.factor * np.array(load.direction)
    else:
        values = np.array(load.values)
        force = (values[:-1] + values[1:]) @ np.diff(load.points, axis=0)[:, ::-1] * [-1, 1]
    axis = int(np.abs(force).argmax())
    return ("fx", "fy")[axis], float(np.sign(force[axis]))


def draw_action(sheet: Sheet, action: str, sign: float, center: Any, size: float) -> None:
    """A force as an arrow, a moment as a double arrow, and what points along x as a cross or a dot."""
    center, half, head = np.asarray(center), size / 2, min(0.42 * size, 2.4)
    if not sign:
        return
    if action == "fx":
        sheet.line("LOADS", arc(center, 0.7 * half))
        for arm in 0.5 * half * np.array([[1, 1], [1, -1]]) if sign > 0 else ():
            sheet.line("LOADS", [center - arm, center + arm])
        sheet.fill("LOADS", arc(center, 0.35))
    elif action == "mx":
        _turn(sheet, arc(center, 0.8 * half, 90 + 130 * sign, 90 - 130 * sign), head)
    elif action == "bimoment":
        for side in (1, -1):
            _turn(sheet, arc(center, 0.8 * half, side * (90 + 60 * sign), side * (90 - 60 * sign)), head)
    else:
        along = sign * np.array([0.0, 1.0] if action in ("fy", "my") else [1.0, 0.0])
        sheet.arrow("LOADS", center - half * along, center + half * along, head)
        if action in ("torque", "my"):
            sheet.items.append(arrowhead("LOADS", center + (half - 0.75 * head) * along, along, head))


def _turn(sheet: Sheet, points: Array, head: float) -> None:
    along = points[-1] - points[-4]
    sheet.line("LOADS", points)
    sheet.items.append(arrowhead("LOADS", points[-1], along / norm(along), head))


def _action_unit(name: str, units: Units, distributed: bool) -> str:
    return REACTIONS[name].unit(units) + f"/{units.length}" * distributed
