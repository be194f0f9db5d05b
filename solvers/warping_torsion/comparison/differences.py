"""How far a theory is from the shell model."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base.arrays import Array, Point, as_point
from ..model.quantities import DIAGRAMS, FIELDS, Quantity
from ..model.result import Field, Result
from .plates import PlateFit
from .sampling import Patch, patches

#: What is compared.
QUANTITIES = {
    "twist": DIAGRAMS["twist"],
    "displacement": Quantity("Displacement", 1),
    **{name: FIELDS[name] for name in ("sigma", "tau", "sigma_s_face")},
}
#: A twist that moves the section by less than this part of its displacement is measured against that part.
_SMALL_TWIST = 0.1
_TINY = float(np.finfo(float).tiny)


@dataclass(frozen=True, eq=False)
class Difference:
    """One quantity under one theory, beside the shell's. Singular peaks are left out.

    Attributes:
        peak, shell_peak: The largest magnitude in each.
        percent: The largest difference at any one place, in percent of `scale`.
        scale: The shell's largest twist, displacement, or von Mises stress (over √3 for shear).
        z, at: Where that difference is; `at` is None for twist.
        along: The largest difference in percent at each of the comparison's stations.
        at_peaks: For normal stress, the largest difference in percent where singular peaks are left out, in
            the part that is linear across each plate. That part does converge.
    """

    peak: float
    shell_peak: float
    percent: float
    scale: float
    z: float
    at: Point | None
    along: Array
    at_peaks: float | None = None

    @property
    def peak_percent(self) -> float | None:
        """By how much the theory's peak exceeds the shell's; None if the shell's is next to nothing."""
        return 100 * (self.peak / self.shell_peak - 1) if self.shell_peak > 0.02 * self.scale else None


class Reference:
    """The shell's result on the comparison grid, and the scales that differences are measured against."""

    def __init__(self, result: Result) -> None:
        self.result = result
        self.patches = patches(result)
        self.fields = [patch.field(result) for patch in self.patches]
        self.fits = [PlateFit(patch.profile, patch.places, patch.area) for patch in self.patches]
        self.z = np.concatenate([patch.z for patch in self.patches])
        self.side = np.concatenate([patch.side for patch in self.patches])
        self.diagrams = result.along(self.z, self.side)
        self.size = max(patch.profile.size for patch in self.patches)

    @cached_property
    def displacement(self) -> float:
        """The largest displacement."""
        return max(self._peak("displacement", self.fields), _TINY)

    @cached_property
    def stress(self) -> float:
        """The largest von Mises stress."""
        return max(self._peak("von_mises", self.fields), _TINY)

    def differences(self, result: Result) -> dict[str, Difference]:
        """Each of `QUANTITIES` under another theory."""
        fields = [patch.field(result) for patch in self.patches]
        found = {"twist": self._twist(result)}
        for name in list(QUANTITIES)[1:]:
            scale = (
                self.displacement
                if name == "displacement"
                else self.stress / math.sqrt(3 if name == "tau" else 1)
            )
            gaps = [self._gap(name, k, field) for k, field in enumerate(fields)]
            along = 100 * np.concatenate([gap.max(axis=1) for gap in gaps]) / scale
            worst = int(np.argmax([gap.max() for gap in gaps]))
            patch, place = self.patches[worst], int(gaps[worst].max(axis=0).argmax())
            found[name] = Difference(
                self._peak(name, fields),
                self._peak(name, self.fields),
                float(along.max()),
                scale,
                float(self.z[along.argmax()]),
                as_point(patch.profile.points(patch.places)[place]),
                along,
                self._at_peaks(fields) if name == "sigma" else None,
            )
        return found

    def _at_peaks(self, fields: list[Field]) -> float:
        every = zip(self.patches, self.fits, fields, self.fields, strict=True)
        gaps = (patch.singular * fit(field.sigma - shell.sigma) for patch, fit, field, shell in every)
        return 100 * max(float(np.abs(gap).max()) for gap in gaps) / self.stress

    def _twist(self, result: Result) -> Difference:
        ours, shell = result.along(self.z, self.side).twist, self.diagrams.twist
        peak = float(np.abs(shell).max())
        scale = max(peak, _SMALL_TWIST * self.displacement / (self.size / 2))
        along = 100 * np.abs(ours - shell) / scale
        return Difference(
            float(np.abs(ours).max()),
            peak,
            float(along.max()),
            scale,
            float(self.z[along.argmax()]),
            None,
            along,
        )

    def _gap(self, name: str, index: int, field: Field) -> Array:
        """Near a point force only what is linear across the plates counts, and only for normal stress."""
        patch, shell = self.patches[index], self.fields[index]
        if name == "displacement":
            gap = np.sqrt(
                (field.ux - shell.ux) ** 2 + (field.uy - shell.uy) ** 2 + (field.uz - shell.uz) ** 2
            )
            return np.where(patch.under_force, 0.0, gap)
        gap = getattr(field, name) - getattr(shell, name)
        near = self.fits[index](gap) if name == "sigma" else 0.0
        return np.where(patch.singular, 0.0, np.abs(np.where(patch.local[name], near, gap)))

    def _peak(self, name: str, fields: list[Field]) -> float:
        return max(_peak(name, patch, field) for patch, field in zip(self.patches, fields, strict=True))


def _peak(name: str, patch: Patch, field: Field) -> float:
    if name == "displacement":
        values, left_out = np.sqrt(field.ux**2 + field.uy**2 + field.uz**2), patch.under_force
    else:
        values = np.abs(getattr(field, name))
        local = patch.local.get(name, patch.local["sigma"])
        spreading = local & (name != "sigma") & (not (patch.singular | local).all())
        left_out = patch.singular | spreading
    return float(np.where(left_out, 0.0, values).max())
