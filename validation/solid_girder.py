"""The collapse moment of a curved test girder from CalculiX's solid elements, for `stability.py`.

Each run takes about a minute, so the figures are recorded there. To repeat one:

    python -m validation.solid_girder FLANGE_WIDTH CENTRAL_ANGLE END_ROTATION
"""

from __future__ import annotations

import math
import sys
import tempfile
from itertools import pairwise
from pathlib import Path

from warping_torsion.base.programs import run_program

LENGTH, ELEMENTS = 250.0, 40


def _bricks(width: float) -> tuple[dict[tuple[float, float, int], int], list[list[int]]]:
    """Node numbers by x, y and half-element station, and the twenty nodes of each brick."""
    across = [-width / 2, -width / 4 - 0.25, -0.5, 0.5, width / 4 + 0.25, width / 2]
    cells = [(a, b, y, y + 1) for a, b in pairwise(across) for y in (-20, 19)]
    cells += [(-0.5, 0.5, a, b) for a, b in pairwise([-19, -13, 0, 13, 19])]
    nodes: dict[tuple[float, float, int], int] = {}
    bricks = []
    for left, right, low, high in cells:
        corners = [(left, low), (right, low), (right, high), (left, high)]
        sides = [((a[0] + b[0]) / 2, (a[1] + b[1]) / 2) for a, b in pairwise([*corners, corners[0]])]
        for k in range(0, 2 * ELEMENTS, 2):
            rings = ((corners, k), (corners, k + 2), (sides, k), (sides, k + 2), (corners, k + 1))
            bricks.append([nodes.setdefault((*xy, at), len(nodes) + 1) for ring, at in rings for xy in ring])
    return nodes, bricks


def _deck(width: float, angle: float, rotation: float) -> str:
    """Rigid end sections that turn about their own x axes; one slides along the member."""
    nodes, bricks = _bricks(width)
    radius, last, c, s = LENGTH / angle, 2 * ELEMENTS, math.cos(angle), math.sin(angle)
    move_a, turn_a, move_b, turn_b = range(len(nodes) + 1, len(nodes) + 5)
    ends = [((0, 0, 0), move_a), ((0, 0, 0), turn_a), ((0, 0, last), move_b), ((0, 0, last), turn_b)]
    lines = ["*NODE"]
    for (x, y, k), number in (*nodes.items(), *ends):
        turned, arm = angle * k / last, radius - x
        lines.append(f"{number},{radius - arm * math.cos(turned):.9f},{y},{arm * math.sin(turned):.9f}")
    lines.append("*ELEMENT,TYPE=C3D20R,ELSET=ALL")
    for number, brick in enumerate(bricks, 1):
        lines += [",".join(map(str, [number, *brick[:14], ""])), ",".join(map(str, brick[14:]))]
    for name, station, move, turn in (("A", 0, move_a, turn_a), ("B", last, move_b, turn_b)):
        lines += [f"*NSET,NSET={name}", *(str(n) for (_, _, k), n in nodes.items() if k == station)]
        lines.append(f"*RIGID BODY,NSET={name},REF NODE={move},ROT NODE={turn}")
    lines += ["*NSET,NSET=TURN", str(turn_a), "*EQUATION", "2", f"{move_b},1,{c:.10f},{move_b},3,{-s:.10f}"]
    lines += ["*MATERIAL,NAME=STEEL", "*ELASTIC", "2.1e6,0.3", "*PLASTIC", "2400,0", "2410,1"]
    lines += ["*SOLID SECTION,ELSET=ALL,MATERIAL=STEEL"]
    lines += ["*BOUNDARY", f"{move_a},1,3", f"{turn_a},2,3", f"{move_b},2,2", f"{turn_b},2,2"]
    lines += ["*STEP,NLGEOM,INC=200", "*STATIC", "0.05,1,1e-4,0.05", "*BOUNDARY", f"{turn_a},1,1,{rotation}"]
    lines += [f"{turn_b},1,1,{-rotation * c:.10f}", f"{turn_b},3,3,{rotation * s:.10f}"]
    return "\n".join([*lines, "*NODE PRINT,NSET=TURN", "RF", "*END STEP", ""])


def end_moments(width: float, angle: float, rotation: float) -> list[float]:
    """The end moment in tf·m at each step, while the ends turn by `rotation`."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "girder.inp").write_text(_deck(width, angle, rotation))
        run_program("ccx", ["girder"], folder)
        rows = [line.split() for line in (folder / "girder.dat").read_text().splitlines()]
    return [float(row[1]) / 1e5 for row in rows if row and row[0].isdigit()]


if __name__ == "__main__":
    print(*(f"{moment:.3f}" for moment in end_moments(*map(float, sys.argv[1:]))))
