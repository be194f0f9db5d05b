"""Running CalculiX, and reading its solid-element output back onto the shell's nodes."""

from __future__ import annotations

import os
import re
import tempfile
from pathlib import Path

import numpy as np

from ...base.arrays import Array
from ...base.programs import program_failure, run_program
from ...base.progress import Progress
from ..element import REDUCED
from ..mesh import Span
from ..shapes import values_and_slopes
from .deck import Deck
from .elements import Shells

_TIMEOUT = 3600.0
#: For each node of the solid that a shell becomes, in the order of the .frd file: the shell's node.
_EXPANDED = {
    8: [0, 1, 2, 3] * 2 + [4, 5, 6, 7, 0, 1, 2, 3, 4, 5, 6, 7],
    6: [0, 1, 2] * 2 + [3, 4, 5, 0, 1, 2, 3, 4, 5],
}


class Output:
    """The files of one run."""

    def __init__(self, deck: Deck, text: str, progress: Progress) -> None:
        self._deck = deck
        threads = {"OMP_NUM_THREADS": os.environ.get("OMP_NUM_THREADS", str(os.cpu_count() or 1))}
        with tempfile.TemporaryDirectory(prefix="warping-torsion-", ignore_cleanup_errors=True) as name:
            folder = Path(name)
            (folder / "member.inp").write_text(text, encoding="ascii")
            self._log = run_program("ccx", ["-i", "member"], folder, _TIMEOUT, progress, threads)
            files = [folder / f"member.{suffix}" for suffix in ("frd", "dat")]
            if "*ERROR" in self._log or not all(each.exists() for each in files):
                raise program_failure("ccx", "gave no result", self._log)
            self._frd, self._dat = (each.read_text(encoding="latin-1") for each in files)
        self._owner, self._arm = self._expansion()

    def displacements(self, index: int = -1) -> Array:
        """(nodes, 6) along the local axes: each node's shift and turn, fitted to its solid nodes."""
        moved, count = self._nodal("DISP", index), len(self._deck.mesh.points)
        shifts = self._sum(moved) / np.bincount(self._owner, minlength=count).clip(1)[:, None]
        arms = self._arm[:, :, None] * self._arm[:, None]
        inertia = self._sum(
            (np.eye(3) * np.trace(arms, axis1=1, axis2=2)[:, None, None] - arms).reshape(-1, 9)
        )
        swing = self._sum(np.cross(self._arm, moved - shifts[self._owner]))
        turns = np.linalg.pinv(inertia.reshape(-1, 3, 3), 1e-3, hermitian=True) @ swing[..., None]
        return self.to_local(self._deck.centers @ np.hstack([shifts, turns[..., 0]]))

    def forces(self) -> Array:
        """(nodes, 6) along the global axes: what holds the walls, plates and bars in their displacements."""
        deck, forces = self._deck, self._nodal("FORC", -1)
        total = np.hstack([self._sum(forces), self._sum(np.cross(self._arm, forces))])
        if deck.bars.shape[0]:
            stretch = (self._printed("displacements", 4)[:, 1] - deck.feet)[: deck.bars.shape[0]]
            total[:, :3] += (deck.bars.T @ stretch).reshape(-1, 3)
        return total

    def stresses(self, index: int = -1) -> dict[Span, Array]:
        """The wall stresses at the Gauss points, as `ShellResult.point_stresses` has them."""
        mesh, printed = self._deck.mesh, self._printed("stresses", 8, index)
        tensors = printed[:, [2, 5, 6, 5, 3, 7, 6, 7, 4]].reshape(-1, 2, 2, 2, 3, 3)  # face, wall, member
        found = {}
        for span, group in zip(mesh.spans, self._deck.shells, strict=False):
            tangents = values_and_slopes(REDUCED)[1] @ mesh.points[span.quads.reshape(-1, 1, 9)]
            along, across = _orthonormal(tangents.reshape(-1, 2, 2, 2, 3))
            own = tensors[group.numbers - 1].transpose(1, 0, 3, 2, 4, 5)
            pairs = (along, along), (across, across), (along, across)
            right, left = np.stack(
                [np.einsum("...i,f...ij,...j->f...", a, own, b) for a, b in pairs], axis=-1
            )
            values = np.concatenate([left + right, (left - right) * np.sqrt(3)], axis=-1) / 2
            found[span] = values.reshape(span.strips, -1, 2, 2, 6)
        return found

    def factors(self) -> Array:
        """The buckling factors."""
        table = self._dat.partition("B U C K L I N G   F A C T O R")[2]
        found = re.match(r"[^\d]*((?:\s*\d+ +\S+ *\n)+)", table)
        if not found:
            raise program_failure("ccx", "gave no buckling factors", self._log)
        return self._numbers(found[1].split())[1::2]

    def to_local(self, vectors: Array) -> Array:
        """(nodes, 6) values from the global to the local axes."""
        axes = self._deck.model.axes(self._deck.mesh.local[:, 2])
        return (vectors.reshape(-1, 2, 3) @ axes.swapaxes(1, 2)).reshape(-1, 6)

    def _sum(self, values: Array) -> Array:
        count = len(self._deck.mesh.points)
        return np.column_stack([np.bincount(self._owner, column, count) for column in values.T])

    def _expansion(self) -> tuple[Array, Array]:
        """For each solid node, in `_solid` order: the shell's node that it belongs to, and its offset."""
        block = self._block(r"\n    3C", 0)
        solids = {
            int(each[:10]): each.partition("\n")[2].replace(" -2", "").split()
            for each in block.split(" -1")[1:]
        }
        solid, owner, arms = [], [], []
        for group in self._deck.shells:
            solid.append(np.array([solids[number] for number in group.numbers.tolist()], dtype=int).ravel())
            owner.append(group.nodes[:, _EXPANDED[group.nodes.shape[1]]].ravel())
            arms.append(_offsets(self._deck.mesh.points, group))
        self._solid, first, inverse = np.unique(np.concatenate(solid), return_index=True, return_inverse=True)
        mean = np.column_stack([np.bincount(inverse, column) for column in np.vstack(arms).T])
        return np.concatenate(owner)[first], mean / np.bincount(inverse)[:, None]

    def _block(self, head: str, index: int) -> str:
        starts = [found.end() for found in re.finditer(head, self._frd)]
        if not -len(starts) <= index < len(starts):
            raise program_failure("ccx", "left its results incomplete", self._log)
        start = self._frd.find("\n -1", starts[index])
        return self._frd[start + 1 : self._frd.find("\n -3", start)]

    def _nodal(self, name: str, index: int) -> Array:
        lines = self._block(rf"\n -4  {name} ", index).split("\n")
        width = (len(lines[0].rstrip()) - 13) // 3  # some builds print three-digit exponents
        numbers = np.array([int(line[3:13]) for line in lines])
        fields = [line[13 + k * width : 13 + (k + 1) * width] for line in lines for k in range(3)]
        order = np.argsort(numbers)
        return self._numbers(fields).reshape(-1, 3)[
            order[np.searchsorted(numbers, self._solid, sorter=order)]
        ]

    def _printed(self, title: str, columns: int, index: int = -1) -> Array:
        tables = re.findall(rf"^ {title} \(.*\n\s*\n((?: +\d+ .*\n)+)", self._dat, re.M)
        if not tables:
            raise program_failure("ccx", f"printed no {title}", self._log)
        text = re.sub(r" +[A-Z][A-Z_]\S* *$", "", tables[index], flags=re.M)  # an orientation's name
        return self._numbers(text.split()).reshape(-1, columns)

    def _numbers(self, fields: list[str]) -> Array:
        try:
            values = np.array(fields, dtype=float)
        except ValueError:  # Fortran drops the E before a three-digit exponent
            values = np.array([re.sub(r"(?<=\d)(?=[+-])", "E", each) for each in fields], dtype=float)
        if not np.isfinite(values).all():
            raise program_failure("ccx", "gave results that are not numbers", self._log)
        return values


def _offsets(points: Array, group: Shells) -> Array:
    """(elements·solid nodes, 3): from the mid-surface to each solid node, which the .frd file rounds."""
    corners = group.nodes.shape[1] // 2
    xyz = points[group.nodes]
    normals = np.cross(
        xyz[:, 2] - xyz[:, 0], xyz[:, corners - 1] - xyz[:, 1] if corners == 4 else xyz[:, 0] - xyz[:, 1]
    )
    normals *= (group.t / 2 / np.linalg.norm(normals, axis=1))[:, None]
    return (np.repeat([-1.0, 1.0, -1.0, 0.0, 1.0], corners)[:, None] * normals[:, None]).reshape(-1, 3)


def _orthonormal(tangents: Array) -> tuple[Array, Array]:
    """Unit vectors along the member and along the wall, the second being the wall's own tangent."""
    along, across = np.moveaxis(tangents, -2, 0)
    across = across / np.linalg.norm(across, axis=-1, keepdims=True)
    along = along - (along * across).sum(-1, keepdims=True) * across
    return along / np.linalg.norm(along, axis=-1, keepdims=True), across
