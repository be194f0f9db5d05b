"""Fixtures for FreeCAD.

`document` is a new document. Tests with the fixture `gui` are sent to one FreeCAD window, which runs them
with a pytest of its own and sends the reports back. Import what needs the window inside such a test.
"""

import atexit
import os
import shutil
import sys
import tempfile
from pathlib import Path

import pytest

HERE = Path(__file__).parent
sys.path += [str(HERE), str(HERE.parents[1] / "tools")]

pytest.register_assert_rewrite("building")

from freecad_window import make_home  # noqa: E402
from remote import Remote  # noqa: E402

if "FreeCAD" not in sys.modules:
    os.environ["FREECAD_USER_HOME"] = str(make_home(Path(tempfile.mkdtemp())))
    atexit.register(shutil.rmtree, os.environ["FREECAD_USER_HOME"], ignore_errors=True)
    sys.path.append("/usr/lib/freecad/lib")

import FreeCAD  # noqa: E402

sys.path.append(str(Path(FreeCAD.getResourceDir(), "Mod")))  # where PartDesign is
_window = Remote()


def pytest_itemcollected(item):
    item.add_marker("gui" if "gui" in item.fixturenames else "freecad")


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_protocol(item):
    if FreeCAD.GuiUp or "gui" not in getattr(item, "fixturenames", ()):
        return None
    _window.run(item)
    return True


def pytest_unconfigure():
    _window.close()


@pytest.fixture
def document():
    """A new document with undo. Every document is closed afterwards."""
    made = FreeCAD.newDocument()
    made.UndoMode = 1
    yield made
    for name in list(FreeCAD.listDocuments()):
        FreeCAD.closeDocument(name)


@pytest.fixture
def gui(document):
    """A `window_user.User` at the window that shows `document`. A traceback in the report view fails."""
    import FreeCADGui
    from window_user import User

    user = User()
    yield user
    from WarpingTorsionWorkbench.gui import jobs

    for worker in jobs.running.values():
        worker.cancel()
    user.wait()
    if FreeCADGui.Control.activeDialog():
        user.cancel()
    unread = user.messages()
    report = user.report()
    assert "Traceback" not in report, report
    assert not unread, f"The test did not expect these message boxes: {unread}"
