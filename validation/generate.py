"""Write docs/validation.md: `make validation`."""

from __future__ import annotations

import inspect
import re
from pathlib import Path

from validation.check import Check, cases, topics
from warping_torsion.base.writing import write_text

PAGE = Path(__file__).parents[1] / "docs" / "validation.md"
INTRODUCTION = """# Validation

Each solver beside something independent of it: a closed form, a published table or another method.
`make validation` writes this page from the checks in `validation/`, and `make test` fails if one leaves its
tolerance. A row with no tolerance is for information, and its note says why we differ.
"""


def row(check: Check) -> str:
    """One line of a table."""
    percent = 100 * check.difference
    difference = f"{percent:+.3f} %" if abs(percent) >= 0.0005 else "0.000 %"
    tolerance = "" if check.tolerance is None else f"{100 * check.tolerance:g} %"
    cells = check.quantity, f"{check.reference:.6g}", f"{check.value:.6g}", difference, tolerance, check.note
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def main() -> None:
    """Run every check and write the page."""
    lines, contents = [], []
    for topic in topics():
        anchor = re.sub(r"[^\w-]", "", topic.TITLE.lower().replace(" ", "-"))
        contents.append(f"- [{topic.TITLE}](#{anchor})")
        lines += ["", f"## {topic.TITLE}", "", inspect.getdoc(topic) or ""]
        for case in cases(topic):
            print(f"{topic.__name__}.{case.__name__}", flush=True)
            lines += ["", inspect.getdoc(case) or "", ""]
            lines += [
                "| Quantity | Reference | Ours | Difference | Tolerance | Note |",
                "|---|--:|--:|--:|--:|---|",
            ]
            lines += map(row, case())
    write_text(PAGE, "\n".join([INTRODUCTION, *contents, *lines, ""]))


if __name__ == "__main__":
    main()
