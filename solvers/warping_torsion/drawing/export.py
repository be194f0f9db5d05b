"""Writing sheets to a file, in the format its name asks for."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..base.errors import InputError
from ..base.writing import replacing
from .formats.dxf import dxf_bytes
from .formats.glyphs import missing_letters
from .formats.pdf import pdf_bytes
from .formats.png import png_bytes
from .formats.svg import svg_bytes
from .sheet import Sheet

SHEET_FORMATS = (".svg", ".pdf", ".dxf", ".png")
_ONE_SHEET = {".svg": svg_bytes, ".dxf": dxf_bytes, ".png": png_bytes}


def output_format(path: str | os.PathLike[str], known: Iterable[str] = SHEET_FORMATS) -> str:
    """The suffix of a file to write, checked along with its folder. Call it before any long work."""
    target = Path(path)
    if target.suffix.lower() not in known:
        raise InputError(f"Cannot write {path}: its name must end in {' or '.join(known)}.")
    if not os.path.isdir(target.parent):
        raise InputError(f"Cannot write {path}: there is no folder {target.parent}.")
    return target.suffix.lower()


def write_sheets(sheets: Sheet | Sequence[Sheet], path: str | os.PathLike[str]) -> list[str]:
    """Write .svg, .pdf, .dxf or .png, all or nothing, and return warnings. A PDF may hold several sheets."""
    pages, suffix = [sheets] if isinstance(sheets, Sheet) else list(sheets), output_format(path)
    if not pages:
        raise InputError(f"Cannot write {path}: there is no sheet to put in it.")
    if len(pages) > 1 and suffix != ".pdf":
        raise InputError(f"Cannot write {len(pages)} sheets to {path}: only a PDF holds more than one.")
    data = pdf_bytes(pages) if suffix == ".pdf" else _ONE_SHEET[suffix](pages[0])
    with replacing(path) as scratch:
        scratch.write_bytes(data)
    if suffix in (".pdf", ".png") and (
        missing := missing_letters([t for page in pages for t in page.texts()])
    ):
        return [
            f"No installed font has the characters {missing[:20]}, so they show as boxes. "
            "Install one that does, such as Noto Sans CJK for Japanese."
        ]
    return []
