"""From the bytes of a model file to its data, as people save and type them."""

from __future__ import annotations

import codecs
import contextlib
import re
import tomllib
from pathlib import Path
from typing import Any

from ..base import limits
from ..base.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
#: Strings and comments, which are left as they are; and between them, what word processors change.
_TOKENS = re.compile(
    r'''(?P<kept>"""[\s\S]*?"""|\'\'\'[\s\S]*?\'\'\'|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#[^\n]*)'''
    r"|[“„‘](?P<quoted>[^“”‘’\"\\\n]*)[”“’]"
    r"|(?P<flag>\b(?i:true|false)\b)"
    r"|(?P<space>[\u00a0\u2009\u202f\u3000\u200b\ufeff])"
    r"|(?P<minus>[−–])"
    r"|(?P<bare>(?<![\w.])\.(?=\d))"
    r"|(?P<open>(?<=\d)\.(?![\w.])|(?<=\d)\.(?=[eE][+-]?\d))"
)


def read_text(path: Path) -> tuple[str, list[str]]:
    """A file's text with plain line ends, and a warning if its encoding had to be assumed."""
    try:
        with path.open("rb") as file:
            raw = file.read(limits.MODEL_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"Cannot read {path}: {getattr(error, 'strerror', None) or error}.") from error
    if len(raw) > limits.MODEL_FILE_BYTES:
        raise InputError(
            f"{path} is larger than the limit for a model file, {limits.MODEL_FILE_BYTES:,} bytes."
        )
    text, warnings = _decode(raw)
    return re.sub(r"\r*\n|\r", "\n", text).rstrip("\x1a\0"), warnings


def _decode(raw: bytes) -> tuple[str, list[str]]:
    encoding = next((name for mark, name in _MARKS if raw.startswith(mark)), "utf-8")
    if encoding == "utf-8" and raw.count(0) > len(raw) // 4:
        encoding = "utf-16-le" if raw[1::2].count(0) > raw[::2].count(0) else "utf-16-be"
    try:
        return raw.decode(encoding), []
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            raise InputError(
                f"The file is marked as {encoding} but is damaged at byte {error.start}."
            ) from error
    # Keys and numbers are the same in every code page, so the choice can only affect names.
    text = raw.decode("cp1252", errors="replace")
    with contextlib.suppress(UnicodeDecodeError):
        if re.search("[ぁ-ヿ]", japanese := raw.decode("cp932")):
            text = japanese
    for match in _TOKENS.finditer(text):
        if (kept := match["kept"]) and not kept.startswith("#") and not kept.isascii():
            line = text.count("\n", 0, match.start()) + 1
            return text, [f"Line {line}: the file is not UTF-8, so {kept} may be misread. Save it as UTF-8."]
    return text, []


def parse(text: str) -> dict[str, Any]:
    """The data of TOML text. Typographic quotes, minus signs and spaces, `True`, `.5` and `5.` pass."""
    try:
        try:
            return tomllib.loads(text)
        except tomllib.TOMLDecodeError:
            return tomllib.loads(_TOKENS.sub(_mend, text))
    except tomllib.TOMLDecodeError as error:
        raise InputError(_explain(str(error), text)) from error
    except (RecursionError, ValueError) as error:
        raise InputError("The file nests its lists too deeply, or has a number of absurd length.") from error


def _mend(match: re.Match[str]) -> str:
    kind = match.lastgroup or "kept"
    mended = {"space": " ", "minus": "-", "bare": "0.", "open": ".0", "quoted": f'"{match[kind]}"'}
    return mended.get(kind, match[0].lower() if kind == "flag" else match[0])


def _explain(message: str, text: str) -> str:
    lines = text.split("\n")
    found = re.search(r" \(at line (\d+), column \d+\)", message)
    number = int(found[1]) if found else len(text.rstrip().split("\n"))
    line = lines[min(number, len(lines)) - 1].strip()
    code, hint = line.partition("#")[0], ""
    if re.search(r"=\s*[+-]?[\d.]+,\d", code):
        hint = " A comma in a number is ambiguous: write a decimal point, and no separators."
    elif re.search(r'"[^"]*\\', code):
        hint = " In a path, write / for \\, or put it in 'single quotes'."
    elif re.search(r"=\s*[+-]?[\d.]+\s*[a-df-zA-DF-Z°]", code):
        hint = " Write numbers with no unit; `units` sets them for the whole file."
    elif re.search(r"=\s*[A-Za-z]", code):
        hint = " Text needs quotes."
    cause = re.sub(r" \(at .*\)$", "", message)
    return f"Line {number} is not valid TOML: {line[:80]!r}. {cause}.{hint}"


def find_line(text: str, path: tuple[str | int, ...]) -> int | None:
    """The line that the table or key at `path` stands on, as far as the path can be followed."""
    code = _TOKENS.sub(lambda match: re.sub(r"[^\n]", " ", match[0]) if match["kept"] else match[0], text)
    position, end, found = 0, len(code), False
    for depth, step in enumerate(path):
        if isinstance(step, int):
            continue
        index = path[depth + 1] if depth + 1 < len(path) and isinstance(path[depth + 1], int) else None
        header = r"\s*\.\s*".join(re.escape(each) for each in path[: depth + 1] if isinstance(each, str))
        headers = list(re.compile(rf"^[ \t]*\[+\s*{header}\s*\]", re.I | re.M).finditer(code, position))
        key = re.compile(rf"(?<![\w-]){re.escape(step)}\s*[=.]", re.I).search(code, position, end)
        if len(headers) > int(index or 0):
            position, found = headers[int(index or 0)].end(), True
            following = re.compile(r"^[ \t]*\[+\s*[A-Za-z]", re.M).search(code, position)
            end = following.start() if following else len(code)
        elif key:
            position, found = (
                _inline_table(code, key.end(), int(index)) if index is not None else key.end(),
                True,
            )
    return code.count("\n", 0, position) + 1 if found else None


def _inline_table(code: str, start: int, index: int) -> int:
    """Where the table with this index starts, in the list after `start`."""
    depth = 0
    for brace in re.compile("[{}]").finditer(code, start):
        depth += 1 if brace[0] == "{" else -1
        if brace[0] == "{" and depth == 1:
            if index == 0:
                return brace.end()
            index -= 1
    return start
