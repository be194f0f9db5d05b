"""Handing a solved shell model on: to a file, or to FreeCAD's FEM workbench as its own objects."""

from __future__ import annotations

from typing import Any

import FreeCAD
import numpy as np

from warping_torsion.base.errors import InputError
from warping_torsion.shell import export
from warping_torsion.shell.result import ShellResult
from warping_torsion.theories import SHELL_THEORIES

from .computation import Computation
from .feature import is_a, value
from .words import tr


def has_shell_model(obj: Any) -> bool:
    """Whether an object is a comparison, or a static analysis by a shell theory."""
    if not is_a(obj, Computation):
        return False
    return hasattr(obj, "Reference") or (hasattr(obj, "TheoryUsed") and obj.Theory in SHELL_THEORIES)


def shell_result(obj: Any) -> ShellResult:
    """The current shell result of such an object."""
    found = value(obj) if has_shell_model(obj) else None
    found = getattr(found, "shell", found)
    if not isinstance(found, ShellResult):
        raise InputError(tr("{label} has no shell model.").format(label=obj.Label))
    return found


def export_shell(obj: Any, path: str) -> None:
    """Write its mesh and results as `.msh` or `.vtu`, or its CalculiX deck as `.inp`."""
    export.export_shell(shell_result(obj), path)


def send_to_fem(obj: Any) -> Any:
    """A new FEM analysis with a copy of the mesh and the results, which does not follow later edits."""
    import ObjectsFem
    from femresult.resulttools import fill_femresult_stats

    result, document = shell_result(obj), obj.Document
    surface = export.surface(result.mesh, result)
    placement = obj.Proxy.placement(obj)
    turn = np.array(placement.Rotation.toMatrix().A).reshape(4, 4)[:3, :3]
    points = surface.points @ turn.T + np.array(tuple(placement.Base))
    walls = [group.nodes for group in surface.groups[: len(result.mesh.spans)]]
    nodes = np.unique(np.concatenate([each.ravel() for each in walls]))

    analysis = ObjectsFem.makeAnalysis(document, "FemAnalysis")
    analysis.Label = tr("{label} in FEM").format(label=obj.Label)
    mesh = document.addObject("Fem::FemMeshObject", "ShellMesh")
    mesh.FemMesh = _fem_mesh(points, [group.nodes for group in surface.groups], surface.bars)
    results = ObjectsFem.makeResultMechanical(document, "ShellResult")
    results.Mesh = ObjectsFem.makeMeshResult(document, "ShellResultMesh")
    results.Mesh.FemMesh = _fem_mesh(points, walls, [])  # plates have no stresses to show
    moved = surface.values["displacement"][nodes] @ turn.T
    results.NodeNumbers = (nodes + 1).tolist()
    results.DisplacementVectors = list(map(tuple, moved.tolist()))
    results.DisplacementLengths = np.linalg.norm(moved, axis=1).tolist()
    results.vonMises = surface.values["von_mises"][nodes].tolist()
    fill_femresult_stats(results)
    analysis.addObjects([mesh, results])
    if FreeCAD.GuiUp:
        results.Mesh.ViewObject.hide()
        obj.ViewObject.hide()  # the mesh takes its place
    return analysis


def _fem_mesh(points: Any, faces: list[Any], bars: list[Any]) -> Any:
    import Fem

    mesh = Fem.FemMesh()
    for node in np.unique(np.concatenate([each.ravel() for each in faces])).tolist():
        mesh.addNode(*points[node].tolist(), node + 1)
    for groups, add in ((faces, mesh.addFace), (bars, mesh.addEdge)):
        for group in groups:
            for nodes in (group + 1).tolist():
                add(nodes)
    return mesh
