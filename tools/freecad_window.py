"""Running a Python function inside FreeCAD's real window, on a screen of its own (Xvfb).

FreeCAD gets a private user folder in which this checkout is the only add-on.
"""

from __future__ import annotations

import contextlib
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SCREEN = (1600, 1000)
#: An uncaught exception would leave FreeCAD's window waiting, and a clean exit would hide it.
_START = """
import os, sys, traceback
from PySide import QtCore

def start():
    code = 1
    try:
        sys.path += {paths!r}
        import importlib
        code = getattr(importlib.import_module({module!r}), {function!r})(*{arguments!r}) or 0
    except BaseException:
        os.write(2, traceback.format_exc().encode())
    finally:
        os._exit(int(code))

QtCore.QTimer.singleShot(0, start)
"""


def make_home(folder: Path) -> Path:
    """Make `folder` a FreeCAD user folder that has this workbench."""
    (folder / "Mod").mkdir(parents=True, exist_ok=True)
    (folder / "Mod" / "WarpingTorsion").symlink_to(ROOT, target_is_directory=True)
    return folder


@contextlib.contextmanager
def window(
    target: str, *arguments: object, paths: Sequence[str] = (), keep: Sequence[int] = ()
) -> Iterator[tuple[subprocess.Popen[bytes], Path]]:
    """Start FreeCAD on "module:function"; yield its process and log. It inherits the files `keep`."""
    for program in ("freecad", "Xvfb"):
        if not shutil.which(program):
            raise SystemExit(f"{program} was not found. `make system` installs it.")
    module, function = target.split(":")
    with tempfile.TemporaryDirectory() as name, _screen() as display:
        home = make_home(Path(name))
        script, log = home / "start.py", home / "log.txt"
        script.write_text(
            _START.format(
                paths=[str(ROOT / "tools"), *paths], module=module, function=function, arguments=arguments
            ),
            encoding="utf-8",
        )
        shutil.copy(ROOT / "tools" / "quiet-start.cfg", home / "user.cfg")
        private = dict.fromkeys(("FREECAD_USER_HOME", "XDG_CONFIG_HOME", "XDG_RUNTIME_DIR", "TMPDIR"), name)
        environment = {
            **os.environ,
            **private,
            "DISPLAY": display,
            "QT_QPA_PLATFORM": "xcb",
            "PYTHONPATH": "",
        }
        command = ["freecad", "-u", str(home / "user.cfg"), str(script)]
        with (
            log.open("wb") as output,
            _ending(
                subprocess.Popen(
                    command,
                    env=environment,
                    stdin=subprocess.DEVNULL,
                    stdout=output,
                    stderr=output,
                    pass_fds=keep,
                )
            ) as process,
        ):
            yield process, log


def run_in_window(target: str, *arguments: object, paths: Sequence[str] = (), timeout: float = 600) -> None:
    """Run "module:function" to its end. If it fails, so does this program, with FreeCAD's log."""
    with window(target, *arguments, paths=paths) as (process, log):
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(timeout)
        if process.returncode != 0:
            sys.exit(f"{log.read_text(errors='replace')[-4000:]}\n{target} failed in FreeCAD.")


@contextlib.contextmanager
def _screen() -> Iterator[str]:
    read, write = os.pipe()
    command = [
        "Xvfb",
        "-displayfd",
        str(write),
        "-dpi",
        "96",
        "-nolisten",
        "tcp",
        "-screen",
        "0",
        "{}x{}x24".format(*SCREEN),
    ]
    with _ending(subprocess.Popen(command, pass_fds=[write], stderr=subprocess.DEVNULL)):
        os.close(write)
        with os.fdopen(read) as pipe:
            number = pipe.readline().strip()
        if not number:
            raise SystemExit("Xvfb did not start.")
        yield f":{number}"


@contextlib.contextmanager
def _ending(process: subprocess.Popen[bytes]) -> Iterator[subprocess.Popen[bytes]]:
    try:
        yield process
    finally:
        process.terminate()
        try:
            process.wait(5)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
