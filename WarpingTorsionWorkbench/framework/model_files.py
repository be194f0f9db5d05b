"""A document exports to a model file, and a model file opens as a document."""

from __future__ import annotations

import os
from typing import Any

import FreeCAD

from warping_torsion.base.errors import InputError
from warping_torsion.base.version import FORMAT
from warping_torsion.base.writing import write_text
from warping_torsion.files.model_file import ModelFile
from warping_torsion.files.toml_writer import to_toml

from .discovery import all_classes
from .feature import create, is_a, value
from .sections import SectionFeature
from .structure import Part, Structure, Tabled, section_of, structure_of
from .tables import Table, as_list, lookup, replace_objects, word
from .words import tr

_HEAD = ("format", "name", "units", "section")


def model_data(obj: Any) -> Table:
    """The model file of a section, or of the structure that an object belongs to, as plain data."""
    member = structure_of(obj)
    value(member or obj)
    owner = member or section_of(obj)
    near = [*owner.InList, *(member.Section.InList if member else ())]
    tabled = [each for each in near if is_a(each, Tabled) and not is_a(each, Part) and each.Proxy.table_name]
    # A file has one table of each name: that of the given object, or else of the first.
    chosen = {each.Proxy.table_name: each for each in [*reversed(tabled), *[obj] * (obj in tabled)]}
    tables = member.Proxy.tables(member, member.Parts) if member else {"section": owner}
    for each in chosen.values():
        each.Proxy.add_table(each, tables)
    head = {"format": FORMAT, "name": owner.Label, "units": {"length": "mm", "force": "N"}}
    return {**head, **replace_objects(tables, lambda section: section.Proxy.full_table(section))}


def export_model(obj: Any, path: str | os.PathLike[str]) -> None:
    """Write a member with its parts, or a section alone, as a model file in mm and N."""
    write_text(path, to_toml(model_data(obj)))


def open_model(path: str | os.PathLike[str], document: Any = None) -> Any:
    """Make the objects of a model file, in a new document unless one is given.

    Returns the member, or the section if the file has no member. A refused file leaves nothing behind.
    """
    file = ModelFile.open(path)
    file.section()
    for warning in file.warnings:
        FreeCAD.Console.PrintWarning(f"{warning}\n")
    target = document or FreeCAD.newDocument()
    before = {obj.Name for obj in target.Objects}
    try:
        made = _read_objects(target, file)
    except Exception:
        for name in {obj.Name for obj in target.Objects} - before:
            target.removeObject(name)
        if document is None:
            FreeCAD.closeDocument(target.Name)
        raise
    made.Label = file.name
    if document is None:
        target.Label = file.name
    target.recompute()
    return made


def read_section(document: Any, table: Table, file: ModelFile) -> Any:
    """The object for a section's table of `file`, with its ribs."""
    from ..objects.section import Section

    kind = next((each for each in all_classes("objects", SectionFeature) if each.accepts(table)), Section)
    section = create(kind, document)
    section.Proxy.read(section, table, file)
    for each in as_list(lookup(table, "ribs")):
        _read_tabled(section, "ribs", each, file)
    return section


def _read_objects(document: Any, file: ModelFile) -> Any:
    data = {word(name): table for name, table in file.data.items()}
    section = read_section(document, data["section"], file)
    kind = next((each for each in all_classes("objects", Structure) if each.accepts(data)), None)
    made, own = section, {*_HEAD, "material"}
    if kind is not None:
        made = create(kind, document, Section=section)
        made.Proxy.read(made, data, file)
        own |= {kind.table_name, *(each.key.partition(".")[0] for each in kind.declared().values())}
    for name in sorted(set(data) - own, key=lambda name: (name != "support", name)):
        for table in as_list(data[name]):
            _read_tabled(made, name, table, file)
    return made


def _read_tabled(owner: Any, name: str, table: Table, file: ModelFile) -> None:
    kinds = (each for each in all_classes("objects", Tabled) if each.table_name == name)
    kind = next((each for each in kinds if each.accepts(table)), None)
    if kind is None:
        raise InputError(tr("The workbench has no object for this file's [{name}] table.").format(name=name))
    obj = kind.create_for(owner)
    obj.Proxy.read(obj, table, file)
