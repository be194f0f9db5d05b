"""What the commands that find modes share."""

from __future__ import annotations

import argparse
from typing import Any

from ..theories import describe_theory


def add_modes(parser: argparse.ArgumentParser, default: int) -> None:
    """`--modes`."""
    parser.add_argument(
        "--modes", type=int, default=default, metavar="N", help=f"how many; default: {default}"
    )


def heading(data: dict[str, Any]) -> str:
    """The theory, and the load case if there is one."""
    case = "" if data.get("case") is None else f"\nLoad case: {data['case']}"
    return f"Theory {data['theory']}: {describe_theory(data['theory'])}.{case}"
