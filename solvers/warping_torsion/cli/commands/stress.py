"""`stress`: the stress check of a section under given resultants."""

from __future__ import annotations

import argparse
from dataclasses import asdict, fields, replace
from typing import Any

from ...base.errors import InputError
from ...base.units import Units
from ...files.json_data import envelope
from ...files.model_file import ModelFile
from ...files.tables.stress import StressInput
from ...model.quantities import DIAGRAMS, FIELDS
from ...section.stress import Forces, check_stress
from ..text import show, table

HELP = "Check the stress in a section under given resultants."
_STRESSES = ("sigma", "tau", "sigma_face", "tau_face")


def configure(parser: argparse.ArgumentParser) -> None:
    """Each resultant and the allowable stress, which take the place of those in `[stress]`."""
    for each in fields(Forces):
        parser.add_argument(f"--{each.name.replace('_', '-')}", type=float, help=DIAGRAMS[each.name].title)
    parser.add_argument("--allowable", type=float, help="default: the material's yield_stress")


def run(arguments: argparse.Namespace) -> dict[str, Any]:
    """The governing point, and the stresses along the walls."""
    file = ModelFile.open(arguments.file)
    stored: StressInput = file.get("stress", StressInput(Forces(), None))
    given = {name: value for name in asdict(stored.forces) if (value := getattr(arguments, name)) is not None}
    if not given and "stress" not in file:
        raise InputError("Give resultants, such as --Mx=1e6, or a [stress] table.")
    forces = replace(stored.forces, **given)
    yield_stress = file.material().yield_stress if "material" in file else None
    allowable = (stored.allowable or yield_stress) if arguments.allowable is None else arguments.allowable
    check = check_stress(file.section(), forces, allowable)
    along = {name: getattr(check.stresses, name) for name in (*_STRESSES, "von_mises")}
    worst = along["von_mises"].argmax()
    return envelope(
        file.units,
        [*file.section().warnings, *check.warnings, *file.warnings],
        forces=asdict(forces),
        governing={
            "at": check.governing_point,
            **{name: float(values[worst]) for name, values in along.items()},
        },
        allowable=allowable,
        utilization=check.utilization,
        walls={"at": check.points, **along},
    )


def render(data: dict[str, Any]) -> str:
    """The stresses at the governing point."""
    units, worst = Units(**data["units"]), data["governing"]
    rows = [(FIELDS[name].title, FIELDS[name].unit(units), worst[name]) for name in (*_STRESSES, "von_mises")]
    if data["utilization"] is not None:
        rows += [
            ("Allowable", units.label(-2, 1), data["allowable"]),
            ("Utilization", "", data["utilization"]),
        ]
    return f"Governing point {show(worst['at'])}\n{table(rows, left=2)}"
