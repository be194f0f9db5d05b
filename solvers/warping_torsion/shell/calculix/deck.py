"""The CalculiX input deck of a shell model. No text of the user's goes into it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain

import numpy as np
from scipy.sparse import vstack

from ...base.arrays import Array
from ...model.model import Model
from ..holds import build_holds
from ..loading import nodal_loads
from ..mesh import Mesh
from .elements import Shells, bars, shells
from .ties import ties

#: Bracing keeps this part of E along the member, so that its elements have no free motions.
_SOFT = 1e-4
RESULTS = ["*NODE FILE, OUTPUT=3D", "U, RF", "*EL PRINT, ELSET=WALLS, GLOBAL=YES", "S"]


class Deck:
    """A mesh held as `model` says, ready for steps. Node k of the mesh is node k + 1 of the deck.

    Each spring, rib and brace is a measure of the displacements, tied by an equation to a node of its own
    that sits on a unit spring; its force is that node's displacement less its entry in `feet`. Those nodes
    follow the mesh's, and after them comes one that is moved by one, for settlements.
    """

    def __init__(self, mesh: Mesh, model: Model) -> None:
        self.mesh, self.model = mesh, model
        self.holds = build_holds(mesh)
        self.shells, self.bars = shells(mesh), bars(mesh)
        self.centers = mesh.without_centers()
        self._ties = ties(mesh, self.holds, model)
        # CalculiX misses the pull on a spring of a motion that is prescribed, so that part becomes a load.
        rows, (following, prescribed) = vstack([self.bars, *self._ties.springs]), self._ties.solved(mesh)
        self._springs = (rows @ following).tocsr()
        self.feet = np.append(np.zeros(self.bars.shape[0]), self._ties.feet) - rows @ prescribed
        self.spring_nodes = len(mesh.points) + 1 + np.arange(self._springs.shape[0])
        self._moved = len(mesh.points) + len(self.spring_nodes) + 1

    def text(self, *steps: Iterable[str]) -> str:
        """The whole deck."""
        head = [
            "** A thin-walled member, written by warping-torsion.",
            f"** Units: {self.model.units.label(1, 1)}",
        ]
        parts = head, self._nodes(), self._elements(), self._sections(), self._constraints(), *steps
        return "\n".join(chain(*parts, [""])).replace("·", ", ")

    def static_step(self, model: Model, output: Iterable[str] = RESULTS) -> list[str]:
        """A linear step under a model's loads."""
        springs = ["*NODE PRINT, NSET=SPRUNG", "U"] * bool(len(self.spring_nodes))
        return ["*STEP", "*STATIC", *self.loads(model), *output, *springs, "*END STEP"]

    def forces(self, model: Model) -> Array:
        """(nodes, 6): a model's loads on the eight-node elements, along the global axes."""
        local = nodal_loads(self.mesh, model).forces.reshape(-1, 2, 3)
        return self.centers.T @ (local @ model.axes(self.mesh.local[:, 2])).reshape(-1, 6)

    def loads(self, model: Model, factor: float = 1.0) -> Iterator[str]:
        """The lines that replace all loads by a model's, and by the pull of springs that settle."""
        forces = factor * self.forces(model)
        forces[:, :3] += (self._springs.T @ self.feet).reshape(-1, 3)
        sizes = np.abs(forces) / np.repeat([1.0, np.ptp(self.mesh.local[:, :2], axis=0).max()], 3)
        yield "*CLOAD, OP=NEW"
        for node, axis in zip(*np.nonzero(sizes > 1e-12 * sizes.max()), strict=True):
            yield f"{node + 1}, {axis + 1}, {forces[node, axis]:.12e}"

    def _nodes(self) -> Iterator[str]:
        used = np.unique(np.concatenate([each.nodes.ravel() for each in self.shells]))
        yield "*NODE, NSET=MESH"
        for node, (x, y, z) in zip(used.tolist(), self.mesh.points[used].tolist(), strict=True):
            yield f"{node + 1}, {x:.12e}, {y:.12e}, {z:.12e}"
        for name, nodes in (("SPRUNG", self.spring_nodes), ("MOVED", [self._moved])):
            if len(nodes):
                yield f"*NODE, NSET={name}"
                yield from (f"{node}, 0., 0., 0." for node in nodes)

    def _elements(self) -> Iterator[str]:
        for index, group in enumerate(self.shells):
            kind = "S8R" if group.nodes.shape[1] == 8 else "S6"
            yield f"*ELEMENT, TYPE={kind}, ELSET={'WALLS' if index < len(self.mesh.spans) else 'PLATES'}"
            yield from (
                ", ".join(map(str, row)) for row in np.column_stack([group.numbers, group.nodes + 1]).tolist()
            )
        if len(self.spring_nodes):
            first = self.shells[-1].numbers[-1] + 1
            yield "*ELEMENT, TYPE=SPRING1, ELSET=SPRINGS"
            yield from (f"{first + k}, {node}" for k, node in enumerate(self.spring_nodes))
            yield from ("*SPRING, ELSET=SPRINGS", "1", "1.")

    def _sections(self) -> Iterator[str]:
        material, count = self.model.material, 0
        for group in self.shells:
            table = np.column_stack([group.t, group.modular_ratio, self._bracing_direction(group)])
            kinds, kind_of = np.unique(table, axis=0, return_inverse=True)
            for kind, (t, ratio, x, z) in enumerate(kinds):
                name, E, G = f"PART{(count := count + 1)}", ratio * material.E, ratio * material.G
                numbers = group.numbers[kind_of.ravel() == kind].tolist()
                yield f"*ELSET, ELSET={name}"
                yield from (", ".join(map(str, numbers[k : k + 10])) for k in range(0, len(numbers), 10))
                yield f"*MATERIAL, NAME={name}"
                if x or z:
                    yield "*ELASTIC, TYPE=ENGINEERING CONSTANTS"
                    yield from (
                        f"{_SOFT * E:.6e}, {E:.6e}, {E:.6e}, 0., 0., 0., {G:.8e}, {G:.6e}",
                        f"{G:.6e}, 0.",
                    )
                    yield from (f"*ORIENTATION, NAME={name}", f"{x:.12e}, 0., {z:.12e}, 0., 1., 0.")
                else:
                    yield from ("*ELASTIC", f"{E:.12e}, {material.nu:.12e}")
                yield f"*SHELL SECTION, ELSET={name}, MATERIAL={name}" + f", ORIENTATION={name}" * bool(
                    x or z
                )
                yield f"{t:.12e}"

    def _bracing_direction(self, group: Shells) -> Array:
        """(k, 2): x and z of the member's axis in elements that stand for bracing, and otherwise zero."""
        axis = self.model.axes(self.mesh.local[group.nodes[:, 4], 2])[:, 2, ::2]
        return axis * group.bracing[:, None] + 0.0

    def _constraints(self) -> Iterator[str]:
        fixed = [f"{self._moved}, 1, 1, 1.", *(f"{node + 1}, 4, 6" for node in self._ties.unturned)]
        fixed += ["SPRUNG, 2, 3"] * bool(len(self.spring_nodes))
        sprung = [
            (3 * (node - 1), row.indices, row.data, 0.0)
            for node, row in zip(self.spring_nodes, self._springs, strict=True)
        ]
        for slave, unknowns, coefficients, offset in (*self._ties.equations, *sprung):
            node, axis = slave // 3 + 1, slave % 3 + 1
            real = np.abs(coefficients) > 1e-11 * np.abs(coefficients).max(initial=0.0)
            if not real.any():
                fixed.append(f"{node}, {axis}, {axis}, {offset:.12e}")
                continue
            terms = [f"{node}, {axis}, -1."]
            terms += [
                f"{k // 3 + 1}, {k % 3 + 1}, {value:.12e}"
                for k, value in zip(unknowns[real], coefficients[real], strict=True)
            ]
            terms += [f"{self._moved}, 1, {offset:.12e}"] * bool(offset)
            yield from ("*EQUATION", str(len(terms)))
            yield from (", ".join(terms[k : k + 3]) for k in range(0, len(terms), 3))
        yield from ("*BOUNDARY", *fixed)
