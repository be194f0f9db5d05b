"""Beam beside shell on one color scale, or their difference."""

from __future__ import annotations

from typing import Any

import numpy as np

from warping_torsion.base.errors import InputError
from warping_torsion.comparison.compare import Comparison
from warping_torsion.comparison.differences import QUANTITIES
from warping_torsion.model.quantities import DIAGRAMS
from warping_torsion.theories import SHELL_THEORIES, THEORIES

from ..framework.feature import value
from ..framework.properties import Choice, Number
from ..framework.surface import BESIDE_STATION, FIELDS, Surface, difference, ring, surface_of
from ..framework.units import LENGTH, STRESS, Dimension
from ..framework.words import tr
from ..gui.diagrams import LINE_COLORS, axis_title
from ..gui.view import FIELD_NAMES, ResultView
from ..scene.colors import INK, ColorScale
from ..scene.results import draw_deformed, scale_note, singular_notes
from ..scene.scene import Scene

_DEFAULT = "Automatic"


class ComparisonView(ResultView):
    takes_room = True
    properties = (
        Choice(
            "Show",
            "Both on one color scale, or the beam's value less the shell's",
            ("Beam and shell", "Difference"),
            group="Display",
        ),
        Choice(
            "Beam",
            "The theory that stands beside the shell",
            (_DEFAULT, *(each for each in THEORIES if each not in SHELL_THEORIES)),
            group="Display",
        ),
        Number(
            "Cut",
            "Where the diagrams go around the section, as a part of the length",
            default=0.25,
            slider=(0, 1),
            title="Diagram cut",
            group="Display",
        ),
    )

    def theory(self, obj: Any) -> str:
        """The theory that is shown beside the shell."""
        return str(obj.BeamTheory if self.option("Beam") == _DEFAULT else self.option("Beam"))

    def draw(self, obj: Any, scene: Scene) -> None:
        names, field = (self.theory(obj), obj.Reference), FIELD_NAMES[self.option("Field")]
        beam, shell = (_surface(obj, name) for name in names)
        title, dimension, scale = tr(FIELDS[field].title), Dimension.of(FIELDS[field]), self.scale(shell)
        if field not in beam.fields or field not in shell.fields:
            draw_deformed(scene, shell, scale)
            scene.caption(tr("{field}: these results do not both have it.").format(field=title))
            return
        if self.option("Show") == "Difference":
            shown = {" − ".join(names): difference(beam, shell)}
        else:
            shown = dict(zip(names, (beam, shell), strict=True))
        counted = shell.regular(field, BESIDE_STATION)  # as in the verdict
        colors = ColorScale.covering(*(each.fields[field][counted] for each in shown.values()))
        width, height = np.ptp(shell.local[:, :2], axis=0)
        step = max(1.5 * height + 0.8 * width, 0.16 * np.ptp(shell.local[:, 2]))
        for row, (name, surface) in enumerate(shown.items()):
            offset = np.array([0.0, -row * step, 0.0])
            draw_deformed(
                scene,
                surface,
                scale,
                surface.fields[field],
                dimension,
                colors,
                offset,
                self.option("ShowExtremes"),
                counted=counted,
            )
            near = np.abs(surface.local[:, 2] - 0.7 * surface.local[:, 2].max()).argmin()
            ring_points = (surface.points + scale * surface.moved)[
                surface.local[:, 2] == surface.local[near, 2]
            ]
            scene.label(ring_points.mean(axis=0) + offset, name, centered=True)
        scene.legend(
            title,
            colors,
            dimension,
            [*filter(None, [obj.Case]), scale_note(scale), *singular_notes(shell, counted)],
        )
        scene.caption(obj.Verdict[0] if obj.Verdict else "")

    def plot(self, obj: Any, figure: Any) -> None:
        found, theory = value(obj), self.theory(obj)
        _require_compared(found, theory)
        twist, around, gaps = figure.subplots(1, 3)
        z = found.z * LENGTH.shown()[0]
        for k, (name, result) in enumerate(found.results.items()):
            style = (
                {"color": INK, "linestyle": "--"} if name == found.reference else {"color": LINE_COLORS[k]}
            )
            twist.plot(z, result.along(found.z, found.side).twist, label=name, **style)
            if name in (theory, found.reference):
                _plot_around(around, result, self.option("Cut") * result.model.length, label=name, **style)
        reach = 1.6 * found.differences[theory]["twist"].scale
        twist.set_ylim(*np.clip(twist.get_ylim(), -reach, reach))
        axis_title(twist, DIAGRAMS["twist"])
        for color, (key, each) in zip(LINE_COLORS, found.differences[theory].items(), strict=False):
            gaps.plot(z, each.along, color=color, label=tr(QUANTITIES[key].title))
        gaps.axhline(found.verdict.tolerance, color=INK, linestyle=":")
        gaps.set_title(tr("{theory}: difference from the shell [%]").format(theory=theory), loc="right")
        for axes in (twist, gaps):
            axes.set_xlabel(f"z [{LENGTH.shown()[1]}]")
        for axes in (twist, around, gaps):
            axes.legend()


def _require_compared(found: Comparison, theory: str) -> None:
    if theory not in found.results:
        raise InputError(found.refused.get(theory) or tr("{theory} was not compared.").format(theory=theory))


def _surface(obj: Any, theory: str) -> Surface:
    if stored := obj.Proxy.stored_surfaces(obj).get(theory):
        return stored
    _require_compared(value(obj), theory)
    return surface_of(value(obj).results[theory])


def _plot_around(axes: Any, result: Any, z: float, **style: Any) -> None:
    """The normal stress along the walls, which are laid end to end."""
    profile = result.model.section_at(z).profile
    around = ring(profile, profile.size / 60)
    points, steps = profile.points(around.places), np.zeros(len(around.places.s))
    steps[around.pairs[:, 1]] = np.hypot(*(points[around.pairs[:, 1]] - points[around.pairs[:, 0]]).T)
    breaks = around.corners[2::2]
    way, sigma = (
        np.cumsum(steps) * LENGTH.shown()[0],
        result.field_at(z, around.places).sigma[0] * STRESS.shown()[0],
    )
    axes.plot(np.insert(way, breaks, np.nan), np.insert(sigma, breaks, np.nan), **style)
    axes.set_title(f"{tr(FIELDS['sigma'].title)}, z = {LENGTH.show(z, 4)} [{STRESS.shown()[1]}]", loc="right")
    axes.set_xlabel(f"{tr('Along the walls')} [{LENGTH.shown()[1]}]")
