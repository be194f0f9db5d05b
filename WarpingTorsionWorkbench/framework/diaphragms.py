"""Diaphragms in the user's units: their kinds in words, and the tables of their forces."""

from __future__ import annotations

from warping_torsion.distortion.result import DistortionResult
from warping_torsion.model.diaphragms import Diaphragm
from warping_torsion.model.quantities import Quantity
from warping_torsion.model.result import Result

from .feature import Listing
from .listings import listing
from .units import AREA, LENGTH
from .words import tr

_Z = {"z": Quantity("z", 1)}
_LARGEST = {
    "shear_flow": Quantity("Shear flow", -1, 1),
    "shear_stress": Quantity("Shear stress", -2, 1),
    "brace_force": Quantity("Brace force", 0, 1),
}
_BRACE = {
    **{name: Quantity(name, 1) for name in ("From x", "From y", "To x", "To y")},
    "force": Quantity("Force", 0, 1),
}


def describe(kind: Diaphragm) -> str:
    """Its kind in a few words."""
    if kind.brace_area is not None:
        return tr("{frame} frame, {area}").format(frame=kind.frame, area=AREA.show(kind.brace_area, 4))
    return tr("rigid") if kind.t is None else tr("plate, {t}").format(t=LENGTH.show(kind.t, 4))


def diaphragm_listings(result: Result) -> list[Listing]:
    """The largest force in each diaphragm, and that in every brace, if the theory gives them."""
    forces = result.diaphragm_forces if isinstance(result, DistortionResult) else ()
    largest = {name: [getattr(each, name) for each in forces] for name in _LARGEST}
    braces = [(each.diaphragm.z, *start, *end, force) for each in forces for start, end, force in each.braces]
    found = []
    if forces:
        stations = {"z": [each.diaphragm.z for each in forces]}
        found.append(listing(tr("Diaphragms"), _Z | _LARGEST, stations | largest))
    if braces:
        columns = dict(zip(_Z | _BRACE, zip(*braces, strict=True), strict=True))
        found.append(listing(tr("Braces"), _Z | _BRACE, columns))
    return found
