"""In FreeCAD's real window under Xvfb, which draws without a graphics card.

The start is what `Init.py` and `InitGui.py` take with none of our modules loaded. The sketch edit changes a
dimension of the demo's lipped channel, recomputes section, member and beam analysis, and paints the view.
The shell result is timed from the end of its solve to the painted view. The view samples it on a grid of
stations and points, so its cost hardly depends on the mesh.
"""

from __future__ import annotations

import itertools
import json
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks.harness import ROOT, Measurement, about, best_time

TITLE = "The workbench"
_NODES = 100_000


def measure() -> Iterator[Measurement]:
    sys.path.append(str(ROOT / "tools"))
    from freecad_window import run_in_window

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "times.json")
        run_in_window("benchmarks.workbench:in_window", str(path), time.time())
        times = json.loads(path.read_text())
    ours, whole = times["start"]
    yield Measurement(
        "What we add to FreeCAD's start", ours, "FreeCAD's start", whole, "under 50 ms", ours < 0.05
    )
    ours, alone = times["edit"]
    yield Measurement(
        "A sketch edit redraws section and beam results",
        ours,
        "the edit of a sketch alone",
        alone,
        "about 0.1 s",
        about(ours, 0.1),
    )
    ours, solve, nodes = times["shell"]
    yield Measurement(
        f"A shell result of {nodes:,} nodes appears", ours, "its solve", solve, "about 1 s", about(ours, 1.0)
    )


def in_window(path: str, launched: float) -> None:
    """The measurements, inside FreeCAD."""
    whole = time.time() - launched
    times: dict[str, Any] = {"start": (_start(), whole)}
    from window_user import User

    user = User()
    times["edit"], times["shell"] = (_edit(user, True), _edit(user, False)), _shell(user)
    Path(path).write_text(json.dumps(times))


def _start() -> float:
    import FreeCADGui

    ours = [name for name in sys.modules if name.startswith(("WarpingTorsion", "warping_torsion"))]
    assert len(ours) == 2, f"FreeCAD's start loads {ours}"
    FreeCADGui.removeWorkbench("WarpingTorsionWorkbench")
    for name in ours:
        del sys.modules[name]
    return best_time(lambda: [exec((ROOT / name).read_text(), {}) for name in ("Init.py", "InitGui.py")], 1)


def _paint() -> None:
    import FreeCADGui

    from WarpingTorsionWorkbench.gui.provider import redraw_now

    redraw_now()
    FreeCADGui.ActiveDocument.ActiveView.graphicsView().viewport().repaint()


def _edit(user: Any, with_results: bool) -> float:
    import Sketcher

    import WarpingTorsionWorkbench as wt
    from WarpingTorsionWorkbench.gui.camera import look_along

    member = wt.open_model(ROOT / "examples" / "lipped-channel.toml")
    document, sketch = member.Document, member.Section.Source
    wt.make_analysis(member)
    document.recompute()
    look_along(member)
    for obj in [] if with_results else [each for each in document.Objects if each is not sketch]:
        document.removeObject(obj.Name)
    dimension, depths = sketch.addConstraint(Sketcher.Constraint("Distance", 2, 200.0)), itertools.count(201)

    def edit() -> None:
        sketch.setDatum(dimension, float(next(depths)))
        document.recompute()
        _paint()

    user.settle()
    return best_time(edit, 10)


def _shell(user: Any) -> tuple[float, float, int]:
    import WarpingTorsionWorkbench as wt
    from warping_torsion.theories import solve
    from WarpingTorsionWorkbench.framework.feature import fingerprint
    from WarpingTorsionWorkbench.gui.camera import look_along

    member = wt.open_model(ROOT / "examples" / "lipped-channel.toml")
    size = 5.7
    analysis = wt.make_analysis(member, "shell", MeshSize=size)
    member.Document.recompute()
    look_along(member)
    user.settle()
    started = time.perf_counter()
    result = solve(wt.value(member), "shell", mesh_size=size)
    solved = time.perf_counter()
    analysis.Proxy.finish(analysis, fingerprint(analysis), result)
    _paint()
    shown, nodes = time.perf_counter(), len(result.displacements)
    assert nodes >= _NODES and "shell" in user.texts(analysis), nodes
    return shown - solved, solved - started, nodes
