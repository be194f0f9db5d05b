"""How many diaphragms a girder needs: peak distortional stress against their number and stiffness."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, pairwise

import numpy as np

from ..base import limits
from ..base.errors import InputError, require_positive, unknown
from ..base.progress import Progress, part, silent
from ..model.diaphragms import Diaphragm, panels
from ..model.loads import Load
from ..model.mechanism import require_held
from ..model.model import Model
from .basis import Fineness
from .envelope import Envelope, Peak
from .holds import MechanismError
from .split import Split
from .statics import caveats_of
from .system import make_parts

THEORIES = ("distortion", "membrane")
MOST_DIAPHRAGMS = 100
_MOST_KINDS, _MOST_TRAVELLING = 10, 100
#: The distortional stress needs far fewer shapes than shear lag and plate bending do.
_FINENESS = Fineness(across=1.0, degree=3, motions=24, stretching=False)
_PLOTTED = 10  # layouts with up to so many diaphragms are shown even if fewer are enough


@dataclass(frozen=True)
class StudyOptions:
    """What the study looks for.

    Attributes:
        limit: The allowed distortional stress, as a part of the peak bending stress.
        stress: The allowed stress itself, in place of `limit`.
        kinds: The diaphragms to try; their z does not matter. The first is the one to place: by default the
            model's own kind, or rigid. A single kind gets stiffer and softer ones beside it.
        most: The largest number of diaphragms to try.
        moving: Whether the point loads travel along the member, together, to their worst position.
    """

    limit: float = 0.1
    stress: float | None = None
    kinds: tuple[Diaphragm, ...] = ()
    most: int = 30
    moving: bool = True
    theory: str = "distortion"

    def __post_init__(self) -> None:
        object.__setattr__(self, "kinds", tuple(self.kinds))
        require_positive("The study's limit", self.limit)
        if self.limit > 1:
            raise InputError(
                f"The study's limit is a part of the bending stress, such as 0.1, not {self.limit:g}."
            )
        if self.stress is not None:
            require_positive("The study's allowed stress", self.stress)
        if not 1 <= self.most <= MOST_DIAPHRAGMS:
            raise InputError(
                f"The most diaphragms to try must be from 1 to {MOST_DIAPHRAGMS}, not {self.most}."
            )
        if self.theory not in THEORIES:
            raise unknown("theory for the study:", self.theory, THEORIES)
        limits.require_within("kinds of diaphragm in the study", len(self.kinds), _MOST_KINDS)


@dataclass(frozen=True)
class Curve:
    """One kind of diaphragm, with a peak for each layout; None where the member is a mechanism."""

    kind: Diaphragm
    peaks: tuple[Peak | None, ...]

    def first_within(self, allowed: float) -> int | None:
        """The first layout whose stress is allowed."""
        return next((k for k, peak in enumerate(self.peaks) if peak and peak.stress <= allowed), None)


@dataclass(frozen=True, eq=False)
class Study:
    """The outcome of `study_diaphragms`.

    Attributes:
        model: The model that was studied, with only the diaphragms that stand at its supports.
        layouts: The stations of the added diaphragms, from none to the most that were tried.
        curves: One for each kind. The first is the kind to place.
        bending: The peak bending stress over all positions of the loads.
    """

    theory: str
    model: Model
    layouts: tuple[tuple[float, ...], ...]
    curves: tuple[Curve, ...]
    bending: float
    allowed: float
    warnings: tuple[str, ...] = ()

    @property
    def counts(self) -> tuple[int, ...]:
        """The number of added diaphragms in each layout."""
        return tuple(map(len, self.layouts))

    @property
    def diaphragms(self) -> tuple[Diaphragm, ...] | None:
        """The fewest diaphragms that keep the stress within the limit; None if no layout does."""
        index = self.curves[0].first_within(self.allowed)
        return None if index is None else _row(self.curves[0].kind, self.layouts[index])

    @property
    def fewest(self) -> int | None:
        """How many those are."""
        return None if self.diaphragms is None else len(self.diaphragms)

    @property
    def verdict(self) -> str:
        """The outcome in a sentence or two."""
        units = self.model.units
        return self.say(
            lambda stress: f"{stress:.4g} {units.label(-2, 1)}", self.curves[0].kind.describe(units)
        )

    def say(self, show: Callable[[float], str], kind: str) -> str:
        """The verdict, with stresses written by `show` and the kind of diaphragm in these words."""
        curve, limit = self.curves[0], f"the limit of {show(self.allowed)}"
        found = {number: peak.stress for number, peak in zip(self.counts, curve.peaks, strict=True) if peak}
        if self.fewest == 0:
            return f"No diaphragms are needed: the distortional stress is {show(found[0])}, within {limit}."
        if self.fewest is not None:
            return (
                f"Diaphragms needed: {self.fewest} ({kind}). The distortional stress is then "
                f"{show(found[self.fewest])}, within {limit}."
            )
        best = min(found, key=found.__getitem__, default=None)
        least = "" if best is None else f": the least distortional stress is {show(found[best])}, with {best}"
        return (
            f"No number of diaphragms up to {self.counts[-1]} ({kind}) can meet {limit}{least}. "
            f"Raise the limit, or stiffen the {'section' if curve.kind.rigid else 'diaphragms'}."
        )

    def placed(self) -> Model:
        """The model with the fewest diaphragms in place of those that stood between its supports."""
        if self.diaphragms is None:
            raise InputError(self.verdict)
        return replace(self.model, diaphragms=(*self.model.diaphragms, *self.diaphragms))


def study_diaphragms(
    model: Model, options: StudyOptions | None = None, case: str | None = None, progress: Progress = silent
) -> Study:
    """Try more and more evenly spaced diaphragms, under one load case or all loads together.

    The model's diaphragms at supports stay; the others give way to those of the study.
    """
    options = options or StudyOptions()
    require_held(model)
    supported = np.array([each.z for each in model.supports])
    staying = tuple(each for each in model.diaphragms if np.abs(supported - each.z).min() <= model.tolerance)
    own = [replace(each, z=0.0) for each in model.diaphragms if each not in staying]
    kinds = options.kinds or (*own, Diaphragm(0.0))[:1]
    kinds = kinds if len(kinds) > 1 else _with_others(model, replace(kinds[0], z=0.0))
    bare = replace(model, diaphragms=staying)
    loaded = bare.for_case(case)
    standing, travelling = _part_loads(loaded, options.moving)
    samples = tuple(replace(kind, z=model.length * k / len(kinds)) for k, kind in enumerate(kinds))
    parts = make_parts(
        replace(loaded, diaphragms=samples), options.theory, _FINENESS, part(progress, 0.0, 0.1)
    )
    warnings, split = [*model.sections[0].warnings, *caveats_of(parts, loaded)], Split(parts.shapes)
    bending = Envelope(standing, travelling, parts, split).bending().stress
    allowed = options.stress or options.limit * bending
    layouts, rows = [], []
    for layout in _layouts(bare, options.most):
        progress(0.1 + 0.9 * len(layout) / (len(layout) + _PLOTTED), f"Trying {len(layout)} diaphragms")
        trials = [(*staying, *_row(kind, layout)) for kind in kinds]
        envelope = Envelope(replace(standing, diaphragms=trials[0]), travelling, parts, split)
        layouts.append(layout)
        rows.append([_peak(envelope, trial) for trial in trials])
        if options.stress is None and (first := rows[-1][0]) and bending <= 1e-6 * first.stress:
            raise InputError(
                "These loads do not bend the member, so a part of the bending stress is no limit. Give the "
                "whole eccentric load, not only its antisymmetric half, or give the allowed stress itself."
            )
        curves = tuple(Curve(kind, peaks) for kind, peaks in zip(kinds, zip(*rows, strict=True), strict=True))
        if len(layout) >= _PLOTTED and curves[0].first_within(allowed) is not None:
            break
    study = Study(options.theory, bare, tuple(layouts), curves, bending, allowed)
    return replace(study, warnings=(*warnings, *[study.verdict] * (study.fewest is None)))


def _row(kind: Diaphragm, stations: Sequence[float]) -> tuple[Diaphragm, ...]:
    return tuple(replace(kind, z=z) for z in stations)


def _peak(envelope: Envelope, diaphragms: tuple[Diaphragm, ...]) -> Peak | None:
    with contextlib.suppress(MechanismError):
        return envelope.distortion(diaphragms)
    return None


def _part_loads(model: Model, moving: bool) -> tuple[Model, tuple[Load, ...]]:
    """The model under the loads that stay put, and the point loads across the member, which travel."""
    if not model.loads:
        raise InputError("The study needs loads, and the member has none.")
    travelling = tuple(
        load
        for load in model.loads
        if moving and isinstance(load, Load) and not (load.distributed or load.constant)
        if load.fx or load.fy or load.torque
    )
    limits.require_within("travelling point loads", len(travelling), _MOST_TRAVELLING)
    standing = tuple(load for load in model.loads if load not in travelling)
    return replace(model, loads=standing, combinations={}), travelling


def _with_others(model: Model, first: Diaphragm) -> tuple[Diaphragm, ...]:
    """A kind of diaphragm, and stiffer and softer ones to compare it with."""
    (profile, _), rigid = model.sections[0].walls("The study"), Diaphragm(0.0)
    if first.brace_area is not None:
        return first, rigid, *(replace(first, brace_area=first.brace_area * factor) for factor in (4, 0.25))
    with contextlib.suppress(InputError):
        panels(profile)
        t = first.t or float(f"{np.median(profile.t):.2g}")
        return tuple(dict.fromkeys([first, rigid, *(Diaphragm(0.0, t / part) for part in (1, 10, 100))]))
    return (first,)


def _layouts(model: Model, most: int) -> Iterator[tuple[float, ...]]:
    """None; then even bays in every span, no longer than the longest span over 1, 2, 3 and so on.

    An end or a support that does not keep the section's shape gets a diaphragm too.
    """
    yield ()
    ends = np.unique([0.0, model.length, *(each.z for each in model.supports)])
    ends = ends[np.append(True, np.diff(ends) > model.tolerance)]
    kept = [each.z for each in model.supports if "twist" in each.held] + [each.z for each in model.diaphragms]
    open_ends = [z for z in ends.tolist() if all(abs(z - each) > model.tolerance for each in kept)]
    for bays in count(1):
        stations = list(open_ends)
        for start, end in pairwise(ends):
            steps = int(np.ceil(bays * (end - start) / np.diff(ends).max() - 1e-9))
            stations += np.linspace(start, end, steps + 1)[1:-1].tolist()
        if len(stations) > most:
            return
        if stations:
            yield tuple(sorted(stations))
