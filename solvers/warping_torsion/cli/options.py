"""Options that several commands share."""

from __future__ import annotations

import argparse
from collections.abc import Iterable

from ..theories import THEORIES


def add_theory(parser: argparse.ArgumentParser, names: Iterable[str] = THEORIES) -> None:
    """`--theory`."""
    parser.add_argument(
        "--theory",
        type=str.lower,
        choices=list(names),
        help="default: benscoter with cells, otherwise vlasov",
    )


def add_case(parser: argparse.ArgumentParser) -> None:
    """`--case`."""
    parser.add_argument(
        "--case", metavar="NAME", help="a load case or combination; default: all loads together"
    )


def add_mesh_size(parser: argparse.ArgumentParser) -> None:
    """`--mesh-size`."""
    parser.add_argument("--mesh-size", type=float, metavar="LENGTH", help="the shell model's element size")
