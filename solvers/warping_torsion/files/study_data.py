"""The diaphragm study as plain data, and a model file with its diaphragms placed."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from ..base.errors import InputError
from ..base.writing import write_text
from ..distortion.study import Curve, Study
from .json_data import envelope
from .model_file import ModelFile
from .toml_writer import to_toml


def study_data(study: Study) -> dict[str, Any]:
    """The layouts, a curve for each kind of diaphragm, and the fewest that meet the limit."""
    return envelope(
        study.model.units,
        study.warnings,
        theory=study.theory,
        bending_stress=study.bending,
        allowed_stress=study.allowed,
        counts=list(study.counts),
        layouts=[list(layout) for layout in study.layouts],
        curves=[_curve_data(study, curve) for curve in study.curves],
        fewest=study.fewest,
        diaphragms=None if study.diaphragms is None else [asdict(each) for each in study.diaphragms],
        verdict=study.verdict,
    )


def write_placed(file: ModelFile, study: Study, path: str | os.PathLike[str]) -> None:
    """Write the file's model with the study's diaphragms. Comments are not carried over."""
    if "member" not in file:
        raise InputError("Diaphragms can be placed only in a model that has a [member] table.")
    if _names_a_file(file.data) and Path(path).resolve().parent != file.folder.resolve():
        raise InputError(f"Cannot write {path}: the model names other files, so keep it in {file.folder}.")
    data = {key: value for key, value in file.data.items() if key.strip().casefold() != "diaphragm"}
    diaphragms = sorted(study.placed().diaphragms, key=lambda each: each.z)
    write_text(path, to_toml(data | {"diaphragm": [asdict(each) for each in diaphragms] or None}))


def _curve_data(study: Study, curve: Curve) -> dict[str, Any]:
    first = curve.first_within(study.allowed)
    return {
        "kind": curve.kind.describe(study.model.units),
        **{name: getattr(curve.kind, name) for name in ("t", "frame", "brace_area")},
        "stress": [peak and peak.stress for peak in curve.peaks],
        "load_z": [peak and peak.load_z for peak in curve.peaks],
        "fewest": None if first is None else study.counts[first],
    }


def _names_a_file(value: Any) -> bool:
    if isinstance(value, Mapping):
        return any(key.strip().casefold() == "file" or _names_a_file(each) for key, each in value.items())
    return isinstance(value, list) and any(map(_names_a_file, value))
