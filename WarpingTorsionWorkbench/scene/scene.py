"""What a view draws on. Coordinates are the member's own, in mm; the section lies at z = 0."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from pivy import coin

from warping_torsion.base.arrays import Array

from ..framework.units import Dimension
from .colors import INK, Color, ColorScale
from .pictures import Picture, legend_picture, text_picture

MARKERS = {
    "dot": coin.SoMarkerSet.CIRCLE_FILLED_9_9,
    "ring": coin.SoMarkerSet.CIRCLE_LINE_9_9,
    "square": coin.SoMarkerSet.SQUARE_FILLED_9_9,
    "diamond": coin.SoMarkerSet.DIAMOND_FILLED_9_9,
    "cross": coin.SoMarkerSet.CROSS_9_9,
}
_CONE_SIDES = 12
_COMPASS = np.indices((3, 3, 3)).reshape(3, -1) - 1.0


class Scene:
    """Points are arrays whose last axis has x, y and z, or only x and y.

    Attributes:
        probes: Each gives the text for a point under the cursor and its distance from what it knows.
        motions: While there are any, each is called many times a second with a phase from −1 to 1.
        outermost: Points that enclose what was drawn.
        texts: The words that were drawn.
        member_shown: The view is of a whole member, beside which a section is too small for labels.
        result_shown: A result stands in the member's place, so keep out of its way.
    """

    def __init__(self) -> None:
        self.root, self.overlay = coin.SoSeparator(), coin.SoSeparator()
        self.probes: list[Callable[[Array], tuple[float, str]]] = []
        self.motions: list[Callable[[float], None]] = []
        self.texts: list[str] = []
        self.result_shown = self.member_shown = False
        self.outermost: list[Array] = []

    def faces(self, points: Any, faces: Any, color: Color | Array, transparency: float = 0.0) -> Any:
        """Triangles or quadrilaterals by their indices. A color per point is shown exactly, with no shading.

        Like `lines`, it returns a handle for `move`.
        """
        group, vertices = self._group(points, color, lit=np.ndim(color) == 1, transparency=transparency)
        hints, offset, shape = coin.SoShapeHints(), coin.SoPolygonOffset(), coin.SoIndexedFaceSet()
        hints.vertexOrdering, hints.creaseAngle = coin.SoShapeHints.COUNTERCLOCKWISE, 0.6
        _set_indices(shape, faces)
        for node in (hints, offset, shape):
            group.addChild(node)
        return vertices

    def lines(
        self,
        points: Any,
        pairs: Any = None,
        color: Color = INK,
        width: float = 1.0,
        dashed: bool = False,
        on_top: bool = False,
    ) -> Any:
        """Lines between pairs of indices; with no pairs, `points` is (k, 2, 3), the ends of k lines."""
        group, vertices = self._group(points, color, on_top=on_top)
        style, shape = coin.SoDrawStyle(), coin.SoIndexedLineSet()
        style.lineWidth, style.linePattern = width, 0xF8F8 if dashed else 0xFFFF
        _set_indices(shape, np.arange(vertices.point.getNum()).reshape(-1, 2) if pairs is None else pairs)
        group.addChild(style)
        group.addChild(shape)
        return vertices

    def polyline(self, points: Any, color: Color = INK, **style: Any) -> Any:
        """One line through points. The style is that of `lines`."""
        return self.lines(points, np.arange(len(points))[None], color, **style)

    def markers(self, points: Any, color: Color = INK, shape: str = "dot") -> None:
        """One of `MARKERS` at each point, always in front."""
        markers = coin.SoMarkerSet()
        markers.markerIndex = MARKERS[shape]
        self._group(points, color, on_top=True)[0].addChild(markers)

    def cones(self, tips: Any, vectors: Any, color: Color, slenderness: float = 3.0) -> None:
        """Cones that point along `vectors`, as long as those, and end at `tips`."""
        tip, along = np.broadcast_arrays(in_space(tips), in_space(vectors))
        across = np.cross(along, np.eye(3)[np.abs(along).argmin(axis=1)])
        across /= np.linalg.norm(across, axis=1, keepdims=True)
        second = np.cross(along, across)
        first = across * np.linalg.norm(along, axis=1, keepdims=True)
        step = np.arange(_CONE_SIDES)
        angles = (2 * np.pi * step / _CONE_SIDES)[:, None, None]
        base = tip - along
        rim = base + (np.cos(angles) * first + np.sin(angles) * second) / slenderness
        points = np.concatenate([rim, tip[None], base[None]]).transpose(1, 0, 2)
        sides = [np.column_stack([step, np.roll(step, -1), step * 0 + _CONE_SIDES + end]) for end in (0, 1)]
        self.faces(points, np.vstack(sides) + (_CONE_SIDES + 2) * np.arange(len(tip))[:, None, None], color)

    def arrows(self, tips: Any, vectors: Any, color: Color, heads: int = 1) -> None:
        """Arrows that end at `tips`. Two heads mean a moment. Those of no length are left out."""
        tip, along = np.broadcast_arrays(in_space(tips), in_space(vectors))
        lengths = np.linalg.norm(along, axis=1, keepdims=True)
        real = lengths[:, 0] > 0
        if not real.any():
            return
        tip, along, lengths = tip[real], along[real], lengths[real]
        head = along * np.minimum(0.22 * lengths.max() / lengths, 1.0)
        self.lines(np.stack([tip - along, tip - head / 2], axis=1), color=color, width=2.5)
        for count in range(heads):
            self.cones(tip - count * head, head, color)

    def label(self, point: Any, text: str, color: Color = INK, centered: bool = False) -> None:
        """Text that faces the viewer, above and to the right of a point."""
        group, shift = coin.SoAnnotation(), coin.SoTranslation()
        shift.translation.setValue(*in_space(point)[0].tolist())
        image = _image(text_picture(text, color))
        if centered:
            image.horAlignment, image.vertAlignment = coin.SoImage.CENTER, coin.SoImage.HALF
        for node in (_unpickable(), shift, image):
            group.addChild(node)
        self.root.addChild(group)
        self.texts.append(text)

    def legend(self, title: str, scale: ColorScale, dimension: Dimension, notes: Sequence[str] = ()) -> None:
        """A color bar at the left of the view."""
        self._pin(
            legend_picture(title, scale, dimension, notes), -0.985, 0.97, coin.SoImage.LEFT, coin.SoImage.TOP
        )
        self.texts += [title, dimension.show(scale.low, 4), dimension.show(scale.high, 4), *notes]

    def caption(self, text: str, color: Color = INK) -> None:
        """Text at the bottom left of the view."""
        self._pin(text_picture(text, color), -0.985, -0.97, coin.SoImage.LEFT, coin.SoImage.BOTTOM)
        self.texts.append(text)

    @staticmethod
    def move(handle: Any, points: Any) -> None:
        """Give faces or lines new points."""
        xyz = np.ascontiguousarray(in_space(points), dtype=np.float32)
        handle.point.setNum(len(xyz))
        if len(xyz):
            handle.point.setValues(0, len(xyz), xyz)

    def _group(
        self,
        points: Any,
        color: Color | Array,
        lit: bool = False,
        transparency: float = 0.0,
        on_top: bool = False,
    ) -> tuple[Any, Any]:
        group = coin.SoAnnotation() if on_top else coin.SoSeparator()
        light, material, binding = coin.SoLightModel(), coin.SoMaterial(), coin.SoMaterialBinding()
        light.model = coin.SoLightModel.PHONG if lit else coin.SoLightModel.BASE_COLOR
        colors = np.ascontiguousarray(color, dtype=np.float32).reshape(-1, 3)
        material.diffuseColor.setValues(0, len(colors), colors)
        material.transparency = transparency
        if lit:
            material.emissiveColor.setValue(*(0.25 * colors[0]).tolist())
        binding.value = binding.OVERALL if len(colors) == 1 else binding.PER_VERTEX_INDEXED
        vertices = coin.SoCoordinate3()
        xyz = in_space(points)
        self.move(vertices, xyz)
        if len(xyz):
            some = xyz[:: 1 + len(xyz) // 5000]
            self.outermost.append(some[(some @ _COMPASS).argmax(axis=0)])
        for node in (light, material, binding, vertices):
            group.addChild(node)
        self.root.addChild(group)
        return group, vertices

    def _pin(self, picture: Picture, x: float, y: float, across: int, up: int) -> None:
        """Fix a picture to the view, whose corners are at ±1. "Fit all" does not count it."""
        camera, shift, image = coin.SoOrthographicCamera(), coin.SoTranslation(), _image(picture)
        camera.viewportMapping, camera.nearDistance = coin.SoCamera.LEAVE_ALONE, 0.5
        shift.translation.setValue(x, y, 0)
        image.horAlignment, image.vertAlignment = across, up
        skipped, group = coin.SoType.fromName("SoSkipBoundingGroup").createInstance(), coin.SoAnnotation()
        for node in (_unpickable(), camera, shift, image):
            group.addChild(node)
        skipped.addChild(group)
        self.overlay.addChild(skipped)


def in_space(points: Any) -> Array:
    """(n, 3) from any array of points; those of the plane get z = 0."""
    array = np.asarray(points, dtype=float)
    if not array.size:
        return np.zeros((0, 3))
    flat = array.reshape(-1, array.shape[-1])
    return flat if flat.shape[1] == 3 else np.column_stack([flat, np.zeros(len(flat))])


def _set_indices(shape: Any, rows: Any) -> None:
    table = np.asarray(rows, dtype=int)
    indices = np.insert(table, table.shape[-1], -1, axis=-1).ravel().tolist() if table.size else []
    shape.coordIndex.setNum(len(indices))
    if indices:
        shape.coordIndex.setValues(0, len(indices), indices)


def _image(picture: Picture) -> Any:
    image = coin.SoImage()
    image.image.setValue(coin.SbVec2s(picture.width, picture.height), 4, picture.data)
    return image


def _unpickable() -> Any:
    style = coin.SoPickStyle()
    style.style = coin.SoPickStyle.UNPICKABLE
    return style
