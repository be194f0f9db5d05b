"""A solve starts from the model, with the section's constants at hand, and ends with the stresses and their
parts at 81 stations. Its baseline is the built-in shell model of the same member, or for the deck the plain
box. The study's baseline is one solve for each of its layouts and kinds, with the load in one place. The
deck's time and memory are those of a whole process."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from benchmarks.harness import ROOT, Measurement, about, best_time, whole_process
from validation.distortion import STEEL, box, forks
from warping_torsion.distortion.study import study_diaphragms
from warping_torsion.files.model_file import read_model
from warping_torsion.model.diaphragms import Diaphragm
from warping_torsion.model.loads import Load, SelfWeight
from warping_torsion.model.model import Model
from warping_torsion.profile.walls import Wall
from warping_torsion.section.center_line import make_section
from warping_torsion.theories import solve

TITLE = "Distortion and diaphragms"
_MEGABYTES = 1000


def deck() -> Model:
    """A box under an orthotropic deck with 40 closed ribs."""
    walls = [
        Wall([(-6000, 2500), (6000, 2500)], 14),
        Wall([(-3000, 2500), (-2500, 0), (2500, 0), (3000, 2500)], 14),
    ]
    rib = np.array([(-75, 2500), (-50, 2360), (0, 2330), (50, 2360), (75, 2500)])
    walls += [Wall(rib + np.array([x, 0]), 6) for x in np.linspace(-5850, 5850, 40)]
    loads = [Load((0, 40000), fy=-50, at=(3000, 2500)), Load(15000, fy=-1e4, at=(900, 2500)), SelfWeight()]
    diaphragms = [Diaphragm(10000), Diaphragm(20000, 10), Diaphragm(30000)]
    return Model(make_section(walls), STEEL, 40000, forks(0, 40000), loads, diaphragms)


def stresses(model: Model, theory: str) -> object:
    """Solve, and take the field at the corners."""
    result = solve(model, theory)
    z, side = result.stations()
    return result.field(z, model.section.profile.nodes, side)


def measure() -> Iterator[Measurement]:
    """The box, the study and the deck."""
    girder = read_model(ROOT / "examples" / "okumura-box-girder.toml")
    plain = best_time(lambda: stresses(box(3), "distortion"))
    for job, model in (
        ("A box with three diaphragms", box(3)),
        ("Okumura and Sakai's girder, with a point load", girder),
    ):
        shell = best_time(lambda model=model: stresses(model, "shell"), 2)
        for theory in ("membrane", "distortion"):
            seconds = best_time(lambda model=model, theory=theory: stresses(model, theory))
            yield Measurement(
                f"{job}, `{theory}`", seconds, "`shell`", shell, "about 0.1 s", about(seconds, 0.1)
            )
    for job, case in (("both loads", "both"), ("the point load alone", "point")):
        study = study_diaphragms(girder, case=case)
        seconds = best_time(lambda case=case: study_diaphragms(girder, case=case), 2)
        middle = replace(girder, diaphragms=[Diaphragm(z) for z in study.layouts[len(study.layouts) // 2]])
        solves = len(study.layouts) * len(study.curves)
        baseline = solves * best_time(lambda model=middle: stresses(model, "distortion"), 2)
        title = f"Its study under {job}: up to {study.counts[-1]} diaphragms of {len(study.curves)} kinds"
        yield Measurement(title, seconds, f"{solves} solves", baseline, "about 3 s", about(seconds, 3))
    walls = len(deck().section.profile.edges)
    for theory in ("membrane", "distortion"):
        seconds, megabytes = whole_process(
            f"from benchmarks.distortion import *\nstresses(deck(), {theory!r})"
        )
        target, met = f"under {_MEGABYTES} MB", megabytes < _MEGABYTES
        yield Measurement(
            f"A deck of {walls} walls, `{theory}`", seconds, "the box", plain, target, met, megabytes
        )
