"""Finding and running gmsh and CalculiX as child processes."""

from __future__ import annotations

import contextlib
import os
import re
import shutil
import signal
import subprocess
import sys
import sysconfig
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from .errors import ProgramError
from .progress import Progress, silent

_ADVICE = {
    "gmsh": "Install it (apt-get install gmsh, or pip install gmsh)",
    "ccx": "Install CalculiX (apt-get install calculix-ccx)",
}
_LOG_LINES = 15
_POLL_SECONDS = 0.1
_chosen: dict[str, str] = {}


def choose_program(name: str, path: str | None) -> None:
    """Use this file for `gmsh` or `ccx` from now on; an empty path goes back to searching."""
    _chosen[name] = path or ""


def find_program(name: str) -> str:
    """The path of `gmsh` or `ccx`.

    A chosen path, or else the variable WARPING_TORSION_GMSH or WARPING_TORSION_CCX, is final. Otherwise
    the search covers the folders beside Python, where pip and FreeCAD's bundles put them, and PATH.
    """
    variable = f"WARPING_TORSION_{name.upper()}"
    if stated := _chosen.get(name) or os.environ.get(variable):
        if found := shutil.which(stated):
            return os.path.abspath(found)
        raise ProgramError(f"{name} was not found: {stated} is not a program that can be run.")
    folders = [sysconfig.get_path("scripts"), str(Path(sys.executable).parent), os.environ.get("PATH", "")]
    folders.append(sysconfig.get_path("scripts", sysconfig.get_preferred_scheme("user")))
    if sys.platform == "darwin":  # programs started from the Finder get a bare PATH
        folders += ["/opt/homebrew/bin", "/usr/local/bin", "/Applications/Gmsh.app/Contents/MacOS"]
    if found := shutil.which(name, path=os.pathsep.join(filter(None, folders))):
        return os.path.abspath(found)
    raise ProgramError(f"{name} was not found. {_ADVICE[name]}, or set {variable} to its path.")


def run_program(
    name: str,
    arguments: Sequence[str],
    folder: Path,
    timeout: float = 600.0,
    progress: Progress = silent,
    environment: Mapping[str, str] | None = None,
) -> str:
    """Run `gmsh` or `ccx` in `folder` and return its log. A cancel or a time-out ends the process.

    Give file names relative to `folder`: neither program copes with every character in a path.
    """
    log_path = folder / f"{name}.log"
    with log_path.open("wb") as log:
        try:
            process = subprocess.Popen(
                [*_launcher(find_program(name)), *arguments],
                cwd=folder,
                env={**os.environ, **(environment or {})},
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=subprocess.STDOUT,
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as error:
            raise ProgramError(f"{name} could not be started: {error}.") from error
        try:
            finished = _wait(process, timeout, lambda: progress(0.0, f"Running {name}"))
        finally:
            _end(process)
    text = log_path.read_text(encoding="utf-8", errors="replace")
    if not finished:
        raise program_failure(name, f"did not finish in {timeout:g} s and was stopped", text)
    if process.returncode:
        raise program_failure(name, f"failed with exit code {process.returncode}", text)
    return text


def program_failure(name: str, what: str, log: str) -> ProgramError:
    """The error for a run that went wrong, with the end of its log."""
    tail = "\n".join(log.strip().splitlines()[-_LOG_LINES:])
    return ProgramError(f"{name} {what}. The end of its log:\n{tail or '(empty)'}")


def _launcher(path: str) -> list[str]:
    """pip's gmsh is a script for whichever `python` is first on PATH; it needs its own."""
    script = Path(path).with_suffix("") if path.lower().endswith(".bat") else Path(path)
    with contextlib.suppress(FileNotFoundError), script.open("rb") as file:
        if re.match(rb"#!.*python", file.readline(200)):
            beside = [
                script.with_name("python"),
                script.with_name("python.exe"),
                script.parents[1] / "python.exe",
            ]
            for python in (*beside, Path(sys.executable)):
                if python.is_file() and python.name.lower().startswith("python"):
                    return [str(python), str(script)]
    return [path]


def _wait(process: subprocess.Popen[bytes], timeout: float, poll: Callable[[], None]) -> bool:
    deadline = time.monotonic() + timeout
    while time.monotonic() < deadline:
        poll()
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(_POLL_SECONDS)
            return True
    return False


def _end(process: subprocess.Popen[bytes]) -> None:
    if process.poll() is not None:
        return
    if sys.platform == "win32":
        tree = ["taskkill", "/T", "/F", "/PID", str(process.pid)]
        with contextlib.suppress(OSError):
            subprocess.run(tree, capture_output=True, check=False, creationflags=subprocess.CREATE_NO_WINDOW)
        process.kill()
    else:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
    process.wait()
