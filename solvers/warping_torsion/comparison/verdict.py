"""The comparison in plain words."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Array
from .causes import Cause
from .differences import QUANTITIES, Difference, Reference
from .sampling import singular_zones

#: The effects that each theory leaves out.
_LEFT_OUT = {
    "st-venant": ("warping restraint", "distortion", "shear lag", "shear deformation"),
    "vlasov": ("distortion", "shear lag", "shear deformation"),
    "benscoter": ("distortion", "shear lag"),
    "membrane": ("transverse bending", "shear lag"),
}
#: An effect, a theory without it and one with it. It explains no more than that step gains in these.
_STEPS = (
    ("warping restraint", "st-venant", "benscoter", ("twist", "sigma")),
    ("shear deformation", "vlasov", "benscoter", tuple(QUANTITIES)),
    ("transverse bending", "membrane", "distortion", ("displacement", "sigma_s_face")),
)
_HELP = {
    "distortion": "A diaphragm near z = {z} would keep the section's shape.",
    "shear lag": "Narrower flanges or another web would reduce it.",
    "shear deformation": "For shear deformation, use benscoter or a later theory.",
    "local load effects": "A stiffener or a diaphragm at z = {z}, or a spread load, would ease it.",
}
#: An effect is named as a cause from this part of the tolerance on, and from this part of the largest one.
_WORTH_NAMING, _MINOR = 0.5, 0.2
_MOST_RANGES = 4


@dataclass(frozen=True)
class Judgement:
    """One theory: its largest difference in percent, the stretches where it fails, and why."""

    holds: bool
    percent: float
    quantity: str
    fails_in: tuple[tuple[float, float], ...]
    causes: tuple[str, ...]


@dataclass(frozen=True)
class Verdict:
    """Which theories can be trusted. `simplest` is None if none is within `tolerance`, in percent."""

    tolerance: float
    simplest: str | None
    theories: dict[str, Judgement]
    causes: dict[str, Cause]
    sentences: tuple[str, ...]

    @property
    def text(self) -> str:
        """The sentences, a line each."""
        return "\n".join(self.sentences)


def judge(
    shell: Reference,
    differences: Mapping[str, Mapping[str, Difference]],
    causes: dict[str, Cause],
    tolerance: float,
) -> Verdict:
    """The verdict on theories that are listed from the simplest on."""
    theories: dict[str, Judgement] = {}
    for name, found in differences.items():
        worst = max(found, key=lambda quantity: found[quantity].percent)
        failing = np.max([each.along for each in found.values()], axis=0) > tolerance
        named = _blame(name, differences, causes, tolerance) if failing.any() else ()
        theories[name] = Judgement(
            not failing.any(), found[worst].percent, worst, _ranges(shell.z, failing), named
        )
    simplest = next((name for name, each in theories.items() if each.holds), None)

    unit = shell.result.model.units.length
    sentences = [
        f"The simplest theory that is good enough is {simplest}: within {tolerance:g} % of the shell."
        if simplest
        else f"None of these theories is within {tolerance:g} % of the shell: use the shell's results."
    ]
    sentences += [
        _on_theory(name, each, differences[name], tolerance, unit) for name, each in theories.items()
    ]
    blamed = {cause for each in theories.values() for cause in each.causes}
    for cause in sorted(causes.values(), key=lambda each: -each.percent):
        if cause.name in blamed or (cause.name == "local load effects" and cause.percent > tolerance):
            z = f"{_show(cause.z)} {unit}"
            sentences.append(
                f"{cause.name.capitalize()}: {cause.text}, most at z = {z}. {_HELP[cause.name].format(z=z)}"
            )
    sentences.append(_on_what_is_left_out(shell))
    if simplest and (at_peaks := differences[simplest]["sigma"].at_peaks or 0.0) > tolerance:
        sentences.append(
            f"Check those places apart: even without the peaks, the normal stress by {simplest} differs "
            f"there by up to {at_peaks:.1f} %."
        )
    return Verdict(tolerance, simplest, theories, causes, tuple(sentences))


def _blame(
    theory: str,
    differences: Mapping[str, Mapping[str, Difference]],
    causes: dict[str, Cause],
    tolerance: float,
) -> tuple[str, ...]:
    """The effects that the theory leaves out and that the shell shows, the largest first."""
    sizes = {name: causes[name].percent for name in _LEFT_OUT.get(theory, ()) if name in causes}
    for effect, without, having, quantities in _STEPS:
        if effect in _LEFT_OUT.get(theory, ()) and {without, having} <= set(differences):
            gain = max(differences[without][k].percent - differences[having][k].percent for k in quantities)
            sizes[effect] = min(gain, sizes.get(effect, gain))
    least = max(_WORTH_NAMING * tolerance, _MINOR * max(sizes.values(), default=0.0))
    named = [name for name, size in sizes.items() if size >= least]
    return tuple(sorted(named, key=lambda name: -sizes[name]))


def _ranges(z: Array, failing: Array) -> tuple[tuple[float, float], ...]:
    edges = np.flatnonzero(np.diff(np.concatenate([[0], failing.astype(int), [0]]))).reshape(-1, 2)
    return tuple((float(z[first]), float(z[last - 1])) for first, last in edges)


def _on_theory(
    name: str, judgement: Judgement, found: Mapping[str, Difference], tolerance: float, unit: str
) -> str:
    size = f"{judgement.percent:.1f} % ({_title(judgement.quantity)})"
    if judgement.holds:
        return f"{name} holds: it differs by at most {size}."
    ranges = judgement.fails_in
    if len(ranges) > _MOST_RANGES:
        where = f"in {len(ranges)} stretches between z = {_show(ranges[0][0])} and {_show(ranges[-1][1])}"
    else:
        where = "at z = " + ", ".join(_show(a) if a == b else f"{_show(a)} to {_show(b)}" for a, b in ranges)
    why = (
        f"It leaves out {_listed(judgement.causes)}." if judgement.causes else "No single effect explains it."
    )
    holding = [_title(quantity) for quantity, each in found.items() if each.percent <= tolerance]
    still = f" It holds for {_listed(holding)}." if holding else ""
    return f"{name} differs by up to {size}, and is out of tolerance {where} {unit}. {why}{still}"


def _title(quantity: str) -> str:
    return QUANTITIES[quantity].title.lower()


def _listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


def _show(z: float) -> str:
    return f"{z:.4g}" if z < 1e4 else f"{z:.0f}"


def _on_what_is_left_out(shell: Reference) -> str:
    model = shell.result.model
    reach, unit = singular_zones(model).reach, model.units.length
    text = f"Stresses within {_show(reach[0])} {unit} of supports, steps and concentrated loads"
    if reach[-1] < reach[0]:
        text += f", and within {_show(reach[-1])} {unit} of diaphragms,"
    text += " are left out: a shell has singular peaks there."
    if any(patch.local["sigma_s_face"].any() for patch in shell.patches):
        text += " Local effects near concentrated loads are measured apart, and held against no theory."
    return text
