"""A step of the path with its yielded zones, and the load-deflection curve."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from warping_torsion.base.arrays import Array
from warping_torsion.beam.nonlinear.outcome import Collapse, PlasticResult
from warping_torsion.model.quantities import DIAGRAMS

from ..framework.feature import value
from ..framework.properties import Flag, Integer
from ..framework.surface import Surface, surface_of
from ..framework.units import LENGTH, PLAIN, Dimension
from ..framework.words import tr
from ..gui.view import ResultView
from ..scene.colors import BLUE, GRAY, GREEN, RED, ColorScale
from ..scene.results import draw_deformed, scale_note
from ..scene.scene import Scene


class CollapseView(ResultView):
    plot_title = "Load-deflection curve"
    properties = (
        Flag("ShowYielding", "Color the yielded zones, in place of a field", default=True, group="Display"),
        Integer("Step", "Which step is shown; 0 is the collapse, or else the last", group="Display"),
    )

    def result(self, obj: Any) -> PlasticResult:
        found, step = value(obj), self.option("Step")
        return found.steps[min(step, len(found.steps) - 1)] if step > 0 else found.governing

    def notes(self, obj: Any) -> Sequence[str]:
        found, step = value(obj), self.result(obj)
        what = tr("Step {number}").format(number=found.steps.index(step))
        if step is found.governing:
            what = tr("Last converged step: no collapse load") if found.peak is None else tr("Collapse")
        return [what, tr("Load factor {value:.5g}").format(value=step.factor), *super().notes(obj)]

    def scale(self, surface: Surface) -> float:
        return float(self.option("Deformation") * max(surface.natural_scale(), 1.0))

    def draw(self, obj: Any, scene: Scene) -> None:
        if not self.option("ShowYielding"):
            return super().draw(obj, scene)
        step, colors = self.result(obj), ColorScale(0.0, 1.0)
        surface = surface_of(step)
        scale = self.scale(surface)
        draw_deformed(scene, surface, scale, _yielded(step, surface), PLAIN, colors)
        scene.legend(tr("Yielded part of the wall"), colors, PLAIN, [*self.notes(obj), scale_note(scale)])

    def plot(self, obj: Any, figure: Any) -> None:
        found = value(obj)
        curve, size = found.curve(), found.governing.member.radius_of_gyration
        reach = {
            name: np.abs(curve[name]).max() * (size if name == "twist" else 1)
            for name in ("uy", "ux", "twist", "uz")
        }
        names = [name for name, each in reach.items() if each > 0.01 * max(reach.values())][:3] or ["uy"]
        for number, name in enumerate(names, 1):
            axes = figure.add_subplot(1, len(names), number)
            factor, unit = Dimension.of(DIAGRAMS[name]).shown()
            _plot_path(axes, found, curve[name] * factor, curve["factor"])
            axes.set_xlabel(f"{name} [{unit}]")
            if curve[name][-1] < 0:
                axes.invert_xaxis()
            if number == 1:
                axes.set_ylabel(tr("Load factor"))
                axes.set_title(f"z = {LENGTH.show(curve['z'], 4)}", loc="left")
                axes.legend()


def _plot_path(axes: Any, found: Collapse, moved: Array, factors: Array) -> None:
    axes.plot(moved, factors, ".-", color=BLUE)
    if found.peak is None:
        axes.plot(moved[-1], factors[-1], "x", color=RED, label=tr("Last converged step"))
    else:
        axes.plot(moved[found.peak], factors[found.peak], "o", color=RED, label=tr("Collapse"))
    if found.design_rule:
        axes.axhline(
            found.design_rule.strength_factor, color=GREEN, linestyle="--", label=tr("Kotoguchi's rule")
        )
    if found.critical_factor and found.critical_factor < 2 * factors.max():
        axes.axhline(found.critical_factor, color=GRAY, linestyle=":", label=tr("Elastic buckling"))


def _yielded(step: PlasticResult, surface: Surface) -> Array:
    """For each point of a surface, the yielded part of its wall's thickness."""
    found = []
    for ring in np.split(surface.local, np.flatnonzero(np.diff(surface.local[:, 2])) + 1):
        places, _ = step.model.section_at(ring[0, 2]).walls("Yielding")[0].locate(ring[:, :2])
        found.append(step.yielded_at(ring[0, 2], places)[0])
    return np.concatenate(found)
