"""From a DXF file of a deck's center lines to its constants, in a fresh process, beside ezdxf loading the
same file in one. The larger deck has ten times the walls, and may take no more than ten times as long."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator
from pathlib import Path

import ezdxf

from benchmarks.harness import Measurement, whole_process
from benchmarks.peers import deck

TITLE = "Reading DXF"


def measure() -> Iterator[Measurement]:
    """The usual size, then ten times that."""
    first = 0.0
    with tempfile.TemporaryDirectory() as folder:
        for ribs in (200, 2000):
            path, document = str(Path(folder) / "deck.dxf"), ezdxf.new(units=4)
            for start, end, t in deck(ribs):
                document.modelspace().add_line(start, end, dxfattribs={"layer": f"t_{t}"})
            document.saveas(path)
            seconds, megabytes = whole_process(
                f"from warping_torsion.files.dxf.section import *; read_dxf({path!r})"
            )
            bare, first = whole_process(f"import ezdxf; ezdxf.readfile({path!r})")[0], first or seconds
            yield Measurement(
                f"{5 * ribs:,} lines",
                seconds,
                "ezdxf alone",
                bare,
                "linear",
                seconds <= 10 * first,
                megabytes,
            )
