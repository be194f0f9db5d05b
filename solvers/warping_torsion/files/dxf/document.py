"""From a file to an ezdxf document. A damaged file is refused, never read in part."""

from __future__ import annotations

import codecs
import contextlib
import io
import itertools
import logging
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ...base import limits
from ...base.errors import InputError, ProgramError, WarpingTorsionError

FILE_BYTES = 30_000_000
FILE_LINES = 4_000_000
RECORDS = 200_000  # entities, vertices and table entries
_BINARY = b"AutoCAD Binary DXF"
_QUIET = logging.NullHandler()
#: ezdxf refuses these in a layer's name, so private characters stand for them while it has the drawing.
_MASK = {ord(each): 0xF700 + ord(each) for each in '<>/\\":;?*|=`'}
_UNMASK = {mask: plain for plain, mask in _MASK.items()}


def load_document(path: Path) -> Any:
    """The drawing in a text or binary DXF file."""
    try:
        import ezdxf
    except ImportError as error:
        raise ProgramError("Reading DXF needs the Python package ezdxf: pip install ezdxf") from error
    logging.getLogger("ezdxf").addHandler(_QUIET)
    raw = _read(path)
    lines = _lines(_from_binary(raw) if raw.startswith(_BINARY) else _decode(raw))
    with damage_reported(lines):
        document = ezdxf.read(io.StringIO("\n".join([*lines, ""])))
    if "$INSUNITS" not in lines:  # ezdxf gives a file without a header one that says meters
        document.header["$INSUNITS"] = 0
    return document


def layer_name(stored: str) -> str:
    """A layer's name as its author wrote it, from the name in a loaded document."""
    from ezdxf.lldxf.encoding import decode_dxf_unicode

    name = stored.translate(_UNMASK)
    with contextlib.suppress(ValueError):
        name = decode_dxf_unicode(name)
    return name.encode(errors="replace").decode()


def damaged(cause: str) -> InputError:
    """The error for a file that cannot be trusted."""
    cause = cause.rstrip(". ").translate(_UNMASK).encode(errors="replace").decode()  # of any bytes
    return InputError(f"The DXF file is damaged: {cause}. Export it again from the CAD program.")


@contextlib.contextmanager
def damage_reported(lines: list[str] | None = None) -> Iterator[None]:
    """Report as damage whatever ezdxf raises, which on a spoilt file may be any kind of exception."""
    try:
        yield
    except (WarpingTorsionError, MemoryError):
        raise
    except Exception as error:
        cause = (
            f"{type(error).__name__}, {error}" if not type(error).__name__.startswith("DXF") else str(error)
        )
        raise damaged(_bad_number(lines or []) or " ".join(cause.split())[:200]) from error


def _read(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            raw = file.read(FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read {path}: {getattr(error, 'strerror', None) or error}.") from error
    if len(raw) > FILE_BYTES:
        raise InputError(
            f"The DXF file is larger than the limit, {FILE_BYTES:,} bytes. Save the section on its own."
        )
    if re.match(rb"AC\d{4}", raw):
        raise InputError("This is a DWG file. Save it as DXF from the CAD program.")
    return raw


def _from_binary(raw: bytes) -> str:
    """The same drawing as text, so that both kinds get the same checks."""
    from ezdxf.lldxf.tagger import binary_tags_loader

    lines = []
    with damage_reported():
        for code, value in itertools.islice(binary_tags_loader(raw), FILE_LINES // 2 + 1):
            text = value.hex() if isinstance(value, bytes) else str(value)
            lines.append(f"{code}\n{text}" if text.isprintable() else f"{code}\n{text!a}")
            if (code, value) == (0, "EOF"):
                break
    return "\n".join(lines)


def _decode(raw: bytes) -> str:
    """Numbers are the same in every code page, so the choice can only affect the names of layers."""
    from ezdxf.tools.codepage import toencoding

    if raw.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return raw.decode("utf-32", errors="replace")
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return raw.decode("utf-16", errors="replace")
    if raw[:8].count(0) >= 4:
        return raw.decode("utf-16-be" if raw[0] == 0 else "utf-16-le", errors="replace")
    with contextlib.suppress(UnicodeDecodeError):
        return raw.decode("utf-8-sig")
    page = re.search(rb"\$DWGCODEPAGE\s+3\s+(\w+)", raw)
    return raw.decode(toencoding(page[1].decode() if page else ""), errors="replace")


def _lines(text: str) -> list[str]:
    """The lines up to EOF, checked to be pairs of a group code and a value, with layer names masked."""
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").strip("\x1a\0\ufeff \t\n")
    if not text:
        raise InputError("The DXF file is empty.")
    limits.require_within("lines in the DXF file", text.count("\n"), FILE_LINES)
    lines = [line.strip() for line in text.split("\n")]
    codes, values = lines[::2], lines[1::2]
    if codes[0] not in ("0", "999"):
        raise InputError(f"This is not a DXF file: it begins with {codes[0][:40]!r}.")
    limits.require_within("entities in the DXF file", codes.count("0"), RECORDS)
    start = 0
    for k, (code, value) in enumerate(zip(codes, values, strict=False)):
        if code == "0":
            if values[start] == "LWPOLYLINE":
                _require_all_vertices(codes[start:k], values[start:k], 2 * start + 2)
            if value == "EOF":
                return lines[: 2 * k + 2]
            start = k
        elif code == "8" or (code == "2" and values[start] == "LAYER"):
            lines[2 * k + 1] = value.translate(_MASK)
        elif not code.removeprefix("-").isdecimal():
            raise damaged(f"line {2 * k + 1} should hold a group code, not {code[:40]!r}")
    raise damaged(f"it is cut short, for it ends at line {len(lines)} without EOF")


def _require_all_vertices(codes: list[str], values: list[str], line: int) -> None:
    """ezdxf passes over a vertex that lacks a coordinate, which would quietly change the shape."""
    stated = values[codes.index("90")].lstrip("0") if "90" in codes else ""
    found = codes.count("10")
    if found != codes.count("20") or stated not in ("", str(found)):
        raise damaged(f"the polyline at line {line} does not have as many vertices as it states")


def _bad_number(lines: list[str]) -> str:
    for k in range(0, len(lines), 2):
        if len(lines[k]) == 2 and "10" <= lines[k] < "99":
            try:
                float(lines[k + 1])
            except ValueError:
                hint = ", with a decimal point" if "," in lines[k + 1] else ""
                return f"line {k + 2} should hold a number{hint}, not {lines[k + 1][:40]!r}"
    return ""
