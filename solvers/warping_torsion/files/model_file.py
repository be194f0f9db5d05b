"""A model file: TOML on disk, or the same data as a dict."""

from __future__ import annotations

import functools
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ..base.discovery import load_module, module_names
from ..base.errors import InputError
from ..base.units import METERS, NEWTONS, Units
from ..base.version import FORMAT, VERSION
from ..model.material import Material
from ..model.model import SAME_STATION, Model
from ..section.constants import Section
from . import tables
from .table import Table
from .toml_reader import find_line, parse, read_text


class ModelFile:
    """The tables of a model file, each read when first asked for.

    The module `files.tables.NAME` reads the table NAME with its `read(table, file)`. If it sets
    `REPEATED = True`, the file has any number of `[[NAME]]`, and each is read in turn.

    Args:
        data: The file's data. Wherever a section belongs, it may hold a `Section` that is already
            computed.
        folder: Where the files that it names are looked for.
        text: The file's text, for line numbers in messages.
    """

    def __init__(self, data: Mapping[str, Any], folder: str | os.PathLike[str] = ".", text: str = "") -> None:
        self.data, self.folder, self.text = data, Path(folder), text
        self.warnings: list[str] = []
        self._read: dict[str, Any] = {}
        self.root = Table(data, (), functools.partial(find_line, text))
        version = self.root.integer("format", FORMAT)
        if version > FORMAT:
            raise self.root.error(
                f"This file has format {version}, and version {VERSION} reads up to format {FORMAT}. "
                "Update the program to open it.",
                "format",
            )
        if version < 1:
            raise self.root.error(f"There is no format {version}; the first is 1.", "format")
        self.root.allow("format", "name", "units", *module_names(tables))
        self.name: str = self.root.text("name", "")
        units = self.root.table("units", Table({})).allow("length", "force")
        self.units = Units(units.choice("length", METERS, "mm"), units.choice("force", NEWTONS, "N"))

    @classmethod
    def open(cls, path: str | os.PathLike[str]) -> ModelFile:
        """Read a file and check every table in it. Nothing in it is ever run."""
        path = Path(path)
        text, warnings = read_text(path)
        data = parse(text)
        if not data:
            raise InputError(f"{path} is empty: a model file needs at least a [section].")
        file = cls(data, path.parent, text)
        file.name = file.name or path.stem
        file.warnings += warnings
        for name in module_names(tables):
            file.get(name)
        return file

    def __contains__(self, name: str) -> bool:
        return name in self.root

    def get(self, name: str, default: Any = None) -> Any:
        """What a table holds, or the default if the file has none. Repeated tables give a tuple."""
        module = load_module(tables, name)
        if name not in self._read:
            if getattr(module, "REPEATED", False):
                self._read[name] = tuple(self._read_one(module, each) for each in self.root.tables(name))
            elif name not in self:
                return default
            elif isinstance(given := self.root.get(name, lambda value: value), Section):
                self._read[name] = given
            else:
                self._read[name] = self._read_one(module, self.root.table(name))
        return self._read[name]

    def require(self, name: str) -> Any:
        """What a table holds, or an error if the file has none."""
        if name not in self:
            raise InputError(f"The model has no [{name}] table, and this needs one.")
        return self.get(name)

    def section(self) -> Section:
        """The `[section]`."""
        return self.require("section")

    def material(self) -> Material:
        """The `[material]`."""
        return self.require("material")

    def model(self) -> Model:
        """The member that the file describes, or that its gate makes."""
        if "model" not in self._read:
            self._read["model"] = self._model()
        return self._read["model"]

    def _model(self) -> Model:
        if "suspension" in self:
            raise InputError(
                "This is a suspension bridge: solve it with the command `suspension`. The theories for a "
                "single member, and a shell model, are out of scope for it."
            )
        if "gate" in self:
            with self.root.table("gate").placing():
                self.warnings += self.get("gate").warnings
                return self.get("gate").model()
        length, radius = self.require("member")
        return Model(
            self.section(),
            self.material(),
            length,
            supports=self.get("support"),
            loads=self.get("load"),
            diaphragms=self.get("diaphragm"),
            segments=self.get("segment"),
            restraints=self.get("restraint"),
            radius=radius,
            combinations=self.combinations(),
            units=self.units,
            name=self.name,
        )

    def combinations(self) -> dict[str, dict[str, float]]:
        """The factors of each `[[combination]]`, by its name."""
        found: dict[str, dict[str, float]] = {}
        for table, (name, factors) in zip(
            self.root.tables("combination"), self.get("combination"), strict=True
        ):
            if found.setdefault(name, factors) is not factors:
                raise table.error(f"Two combinations are named {name!r}.")
        return found

    def require_on_span(self, table: Table, *stations: float) -> None:
        """Refuse a table's stations if they lie beyond the ends of the `[member]`, naming the line."""
        if "member" in self:
            length = self.get("member")[0]
            for z in stations:
                if not -SAME_STATION <= z / length <= 1 + SAME_STATION:
                    raise table.error(
                        f"z = {z:.10g} is off the span, which runs from 0 to {length:.10g}.", "z"
                    )

    def _read_one(self, module: Any, table: Table) -> Any:
        with table.placing():
            return module.read(table, self)


def read_model(path: str | os.PathLike[str]) -> Model:
    """The member of a model file."""
    return ModelFile.open(path).model()
