"""The bases of the modules in `views/`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

from warping_torsion.model.modes import Modes, Vibration
from warping_torsion.model.result import Result

from ..framework.computation import Computation
from ..framework.feature import is_a, value
from ..framework.properties import Choice, Flag, Integer, Number, Property
from ..framework.surface import FIELDS, UNDER_FORCE, Surface, bare_surface, surface_of
from ..framework.units import PLAIN
from ..framework.words import tr
from ..scene.colors import ColorScale
from ..scene.results import draw_deformed, draw_field, draw_outline, scale_note
from ..scene.scene import Scene
from .diagrams import plot_diagrams

FIELD_NAMES = {quantity.title: name for name, quantity in FIELDS.items()}


class View:
    """What an object draws. Its `properties` are the view provider's, and stand in the panel as Display."""

    properties: ClassVar[tuple[Property, ...]] = ()
    #: A result takes the member's place in the view, and showing one hides the others.
    is_result: ClassVar[bool] = False
    #: It lies in the section's plane. While its panel is open, members and their results are not drawn.
    in_section_plane: ClassVar[bool] = False
    #: It is larger than the member, so the view is fitted to it after its first run.
    takes_room: ClassVar[bool] = False
    #: If set, the panel has a button with these words, which shows `plot` below the 3D view.
    plot_title: ClassVar[str] = ""

    def __init__(self, view_object: Any) -> None:
        self.view_object = view_object
        #: What a panel wants drawn in another color.
        self.marked: tuple[Any, ...] = ()

    @classmethod
    def declared(cls) -> Mapping[str, Property]:
        """The properties of the class and of its bases, by name."""
        return {
            each.name: each for base in reversed(cls.__mro__) for each in vars(base).get("properties", ())
        }

    def option(self, name: str) -> Any:
        """The value of one of its properties."""
        return self.declared()[name].get(self.view_object)

    def draw(self, obj: Any, scene: Scene) -> None:
        """Draw it. If `value(obj)` raises one of the library's errors, what was drawn before it stays."""

    def plot(self, obj: Any, figure: Any) -> None:
        """Fill a matplotlib figure."""


class ResultView(View):
    """For an object whose value is a `Result`, or has one: then override `result`."""

    is_result = True
    plot_title = "Diagrams"
    #: Which singular peaks the colors and the extremes leave out; see `Surface.regular`.
    singular_level = UNDER_FORCE
    properties: ClassVar[tuple[Property, ...]] = (
        Choice(
            "Field",
            "What the colors show",
            tuple(FIELD_NAMES),
            default=FIELDS["sigma"].title,
            group="Display",
        ),
        Number(
            "Deformation",
            "Times a factor that suits the result; the legend has the product",
            default=1,
            slider=(0, 3),
            group="Display",
        ),
        Flag("ShowExtremes", "Mark the largest and the smallest value", default=True, group="Display"),
    )

    def result(self, obj: Any) -> Result:
        """The result to show."""
        return value(obj)

    def notes(self, obj: Any) -> Sequence[str]:
        """Lines for the legend."""
        if stored := _stored(obj):
            return [*stored, *filter(None, [getattr(obj, "Case", "")])]
        result = self.result(obj)
        return [result.theory, *([result.case] if result.case else [])]

    def scale(self, surface: Surface) -> float:
        """The factor on the displacements."""
        return float(self.option("Deformation") * surface.natural_scale())

    def draw(self, obj: Any, scene: Scene) -> None:
        surface = next(iter(_stored(obj).values()), None) or surface_of(self.result(obj))
        scale, field = self.scale(surface), FIELD_NAMES[self.option("Field")]
        draw_field(
            scene,
            surface,
            field,
            scale,
            [*self.notes(obj), scale_note(scale)],
            self.singular_level,
            extremes=self.option("ShowExtremes"),
        )

    def plot(self, obj: Any, figure: Any) -> None:
        plot_diagrams(figure, [self.result(obj)])


def _stored(obj: Any) -> Mapping[str, Surface]:
    return obj.Proxy.stored_surfaces(obj) if is_a(obj, Computation) else {}


class ModesView(View):
    """For an object whose value is `Buckling` or `Vibration`, or has one: then override `modes`."""

    is_result = True
    properties: ClassVar[tuple[Property, ...]] = (
        Integer("Mode", "Which mode is shown, from 1", default=1, group="Display"),
        Number("Deformation", "The size of the shape", default=1, slider=(0, 3), group="Display"),
        Flag("Animate", "Swing the shape to and fro", group="Display"),
    )

    def modes(self, obj: Any) -> Modes:
        """The modes to show."""
        return value(obj)

    def draw(self, obj: Any, scene: Scene) -> None:
        found = self.modes(obj)
        if not found.modes:
            draw_outline(scene, bare_surface(found.model))
            scene.caption("\n".join(found.warnings))
            return
        number = min(max(self.option("Mode"), 1), len(found.modes))
        mode = found.modes[number - 1]
        surface = surface_of(mode.shape, 241)
        size = surface.fields["displacement"]
        relative = size / (size.max() or 1.0)
        scale = self.option("Deformation") * surface.natural_scale()
        draw_deformed(scene, surface, scale, relative, PLAIN, animated=self.option("Animate"))
        amount = tr("{value:.5g} Hz") if isinstance(found, Vibration) else tr("Load factor {value:.5g}")
        which = tr("Mode {number} of {count}").format(number=number, count=len(found.modes))
        notes = [which, amount.format(value=mode.value), mode.label, found.theory]
        scene.legend(tr("Relative displacement"), ColorScale(0.0, 1.0), PLAIN, list(filter(None, notes)))
