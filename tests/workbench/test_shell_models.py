import FreeCAD
import pytest
from building import cantilever, reopened

import WarpingTorsionWorkbench as wt
from warping_torsion.base.errors import WarpingTorsionError


def solved(document):
    member = cantilever(document)
    sketch = document.getObject("Sketch")
    sketch.Placement = FreeCAD.Placement(FreeCAD.Vector(10, 20, 30), FreeCAD.Rotation(0, 90, 0))
    analysis = wt.make_analysis(member, "shell", MeshSize=200)
    wt.run(analysis)
    return member, analysis


def test_the_fem_workbench_gets_mesh_and_results_that_survive_saving(gui, document, tmp_path):
    _, analysis = solved(document)
    largest = wt.get(analysis, "LargestDisplacement")
    gui.run("SendToFem", analysis)
    again = reopened(document, tmp_path)
    mesh, results = again.ShellMesh.FemMesh, again.ShellResult
    assert mesh.QuadrangleCount == mesh.FaceCount > 50
    assert (mesh.BoundBox.XMin, mesh.BoundBox.XMax) == pytest.approx((10, 2010))
    assert len(results.vonMises) == results.Mesh.FemMesh.NodeCount == mesh.NodeCount
    assert max(results.DisplacementLengths) == pytest.approx(largest, rel=1e-3)
    assert max(abs(each.x) for each in results.DisplacementVectors) < 0.1 * largest


def test_the_command_exports_a_current_result_only(gui, document, tmp_path):
    from WarpingTorsionWorkbench.framework.shell_models import export_shell

    member, analysis = solved(document)
    gui.run("ExportShell", analysis, file=tmp_path / "model.inp")
    assert "TYPE=S8R" in (tmp_path / "model.inp").read_text()
    wt.set_values(member, Length=3000)
    document.recompute()
    with pytest.raises(WarpingTorsionError, match="run it"):
        export_shell(analysis, str(tmp_path / "old.vtu"))
