"""The entry point: parses the arguments, runs a command and prints what it returns.

A command is a module of `cli.commands`, named as it is typed with `_` for `-`. It has:

- `HELP`, one line;
- `configure(parser)`, which adds its options to FILE and `--json`;
- `run(arguments)`, which returns its JSON object, with `units` and `warnings`;
- `render(data)`, which turns that object into readable text.
"""

from __future__ import annotations

import argparse
import codecs
import contextlib
import io
import os
import signal
import sys
import threading
import unicodedata
from collections.abc import Iterator, Sequence

from ..base.discovery import load_module, module_names
from ..base.errors import InputError, WarpingTorsionError
from ..base.version import VERSION
from ..files.json_data import to_json
from . import commands

BAD_INPUT, FAILED, INTERRUPTED = 2, 1, 130
_SIGNS = {"·": "*", "−": "-", "×": "x", "°": "deg", "≤": "<=", "≥": ">=", "√": "sqrt"}


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line and return its exit code."""
    codecs.register_error("spell", _spell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell")
    words = list(sys.argv[1:] if argv is None else argv)
    arguments = _parser(words).parse_args(words)
    try:
        with _interrupted_by_sigterm():
            data = arguments.module.run(arguments)
        text = to_json(data)
        if not arguments.json:
            text = "\n".join(
                [arguments.module.render(data), *(f"Warning: {each}" for each in data["warnings"])]
            )
        print(text, flush=True)
    except WarpingTorsionError as error:
        print(f"warping-torsion: {arguments.file}: {error}", file=sys.stderr)
        return BAD_INPUT if isinstance(error, InputError) else FAILED
    except MemoryError:
        print(f"warping-torsion: {arguments.file}: The model does not fit in memory.", file=sys.stderr)
        return FAILED
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


@contextlib.contextmanager
def _interrupted_by_sigterm() -> Iterator[None]:
    """Unwind as on Ctrl-C, so that gmsh or CalculiX and scratch files do not stay behind."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, previous or signal.SIG_DFL)


def _spell(error: UnicodeError) -> tuple[str, int]:
    """Plain letters for what a console's code page lacks, so that units and signs stay readable."""
    assert isinstance(error, UnicodeEncodeError)
    letter = error.object[error.start]
    name = unicodedata.name(letter, "")
    if name.startswith("GREEK"):
        return name.split()[-1].lower(), error.start + 1
    plain = _SIGNS.get(letter) or unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
    return "^" * name.startswith("SUPERSCRIPT") + (plain or "?"), error.start + 1


def _parser(words: Sequence[str]) -> argparse.ArgumentParser:
    """The parser. Only the chosen command is imported, if there is one."""
    parser = argparse.ArgumentParser(prog="warping-torsion", description="Thin-walled members in torsion.")
    parser.add_argument("--version", action="version", version=f"%(prog)s {VERSION}")
    choices = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    names = {name.replace("_", "-"): name for name in module_names(commands)}
    for typed in words[:1] if words and words[0] in names else names:
        module = load_module(commands, names[typed])
        command = choices.add_parser(typed, help=module.HELP, description=module.HELP)
        command.add_argument("file", metavar="FILE", help="a model file")
        command.add_argument("--json", action="store_true", help="print one JSON object")
        command.set_defaults(module=module)
        module.configure(command)
    return parser
