"""The design rule of Kotoguchi, Kubo and Nakai for the compression flange of a curved I-girder."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import brentq

from ..base.arrays import Array
from ..base.errors import InputError, require_positive
from ..model.model import Model
from ..model.modes import split_loads
from ..model.options import Options
from ..model.result import Result
from ..section.constants import Section
from .buckling import buckle_beam
from .general import solve_general

LARGEST_ANGLE = 0.2
USUAL_SAFETY_FACTOR = 1.7


@dataclass(frozen=True)
class DesignRule:
    """The check σ_b/σ_ba + σ_w/σ_bao ≤ 1, under the loads as given, where it governs.

    Attributes:
        angle: Φ, the largest central angle between lateral supports.
        slenderness: α = √(σy/σcr), from the elastic buckling of the same girder made straight.
        reduction: ψ1.
        allowable_stress: σ_ba. σ_bao is the yield stress over the safety factor.
        bending_stress, warping_stress: σ_b and σ_w in the compression flange at the station `z`.
        allowable_factor: The factor on the growing loads that uses the rule up.
        strength_factor: The same with no safety factor, to set beside a collapse load.
    """

    angle: float
    slenderness: float
    reduction: float
    safety_factor: float
    allowable_stress: float
    z: float
    bending_stress: float
    warping_stress: float
    utilization: float
    allowable_factor: float
    strength_factor: float
    warnings: tuple[str, ...] = ()


def curvature_reduction(slenderness: float, angle: float) -> float:
    """ψ1 = 1 − 1.05·√α·(Φ + 4.52·Φ²), for central angles Φ from 0 to 0.2.

    >>> round(curvature_reduction(0.5, 0.1), 4)
    0.8922
    """
    require_positive("The slenderness", slenderness)
    if not 0 <= angle <= LARGEST_ANGLE * (1 + 1e-9):
        raise InputError(
            f"Kotoguchi's rule holds for central angles from 0 to {LARGEST_ANGLE} rad between lateral "
            f"supports, not {angle:.3g}."
        )
    return 1 - 1.05 * math.sqrt(slenderness) * (angle + 4.52 * angle**2)


def strength_ratio(slenderness: float, angle: float) -> float:
    """σ_ba/σ_bao: ψ1 times the straight girder's 1 − 0.412·(α − 0.2)."""
    straight = 1 - 0.412 * max(slenderness - 0.2, 0.0)
    if straight <= 0:
        raise InputError(f"Kotoguchi's rule leaves no strength at the slenderness {slenderness:.3g}.")
    return curvature_reduction(slenderness, angle) * straight


def check_design_rule(model: Model, case: str | None, safety_factor: float) -> DesignRule:
    """Apply the rule with first-order stresses by Vlasov's theory. Beyond its range, raise InputError."""
    require_positive("The safety factor", safety_factor)
    loaded, strength = model.for_case(case), model.material.yield_stress
    if strength is None:
        raise InputError("Kotoguchi's rule needs the material's yield_stress.")
    angle = _central_angle(model)
    curvature_reduction(1.0, angle)
    straight = buckle_beam(replace(loaded, radius=None), "vlasov", 1, None, Options())
    if not straight.modes or straight.growing is None or straight.modes[0].label == "helical":
        raise InputError("Kotoguchi's rule is for girders that their loads can buckle sideways.")
    if (straight.critical_axial_force or 0.0) * model.length > 0.05 * (straight.critical_moment or 0.0):
        raise InputError("Kotoguchi's rule is for girders in bending, without axial force.")
    stations = straight.growing.stations(201)
    critical = straight.factors[0] * _flange_stresses(straight.growing, stations)
    if straight.constant is not None:
        critical += _flange_stresses(straight.constant, stations)
    if critical[0].min() >= 0:
        raise InputError("Kotoguchi's rule is for girders that bend in the plane of their web.")
    slenderness = math.sqrt(strength / -critical[0].min())
    ratio = strength_ratio(slenderness, angle)
    growing, constant = (
        _flange_stresses(solve_general(each, "vlasov", [None], Options())[0], stations)
        for each in split_loads(loaded)
    )

    def usage(factor: float) -> Array:
        stresses = factor * growing + constant
        return (
            np.where(stresses[0] < 0, np.abs(stresses[1:]).max(axis=0) - stresses[0] / ratio, 0.0) / strength
        )

    def factor_at(level: float) -> float:
        if usage(0.0).max() >= level:
            return 0.0
        high = (strength + np.abs(constant).max()) / -growing[0].min()
        return float(
            brentq(lambda factor: usage(factor).max() - level, 0.0, 2 * level * high, xtol=1e-12 * high)
        )

    station, flange = np.unravel_index(usage(1.0).argmax(), growing.shape[1:])
    bending, *warping = (growing + constant)[:, station, flange]
    above = f"At the slenderness {slenderness:.3g}, Kotoguchi's rule exceeds the elastic critical stress."
    return DesignRule(
        angle=angle,
        slenderness=slenderness,
        reduction=curvature_reduction(slenderness, angle),
        safety_factor=safety_factor,
        allowable_stress=ratio * strength / safety_factor,
        z=float(stations[0][station]),
        bending_stress=float(-bending),
        warping_stress=float(np.abs(warping).max()),
        utilization=float(usage(1.0).max() * safety_factor),
        allowable_factor=factor_at(1 / safety_factor),
        strength_factor=factor_at(1.0),
        warnings=(above,) if ratio * slenderness**2 > 1 else (),
    )


def _central_angle(model: Model) -> float:
    if not all(map(_is_i_section, model.sections)):
        raise InputError("Kotoguchi's rule is for I-girders with an upright web.")
    braced = np.unique([each.z for each in model.supports if "ux" in each.held])
    if model.restraints or len(braced) < 2 or np.ptp(braced) < model.length - 2 * model.tolerance:
        raise InputError(
            "Kotoguchi's rule is for girders held sideways at points, their two ends among them."
        )
    return float(np.diff(braced).max() / abs(model.radius or math.inf))


def _is_i_section(section: Section) -> bool:
    profile = section.profile
    if profile is None or section.cells:
        return False
    level, upright = (np.abs(profile.tangents[:, k]) < 1e-6 for k in (1, 0))
    if not ((level | upright).all() and upright.any()):
        return False
    x, y = profile.nodes[profile.degree > 2].T
    junctions = len(x) == 2 and np.ptp(x) < 1e-6 * profile.size
    return bool(junctions and np.ptp(profile.starts[upright, 0]) < 1e-6 * profile.size and np.ptp(y) > 0)


def _flange_stresses(result: Result, stations: tuple[Array, Array]) -> Array:
    """(3, stations, 2): in both flanges, the stress at the web and what each of the two tips has more."""
    found = np.zeros((3, len(stations[0]), 2))
    pieces = [result.model.piece_at(*each) for each in zip(*stations, strict=True)]
    for piece in dict.fromkeys(pieces):
        rows = np.flatnonzero([each is piece for each in pieces])
        profile = piece.section.walls("Kotoguchi's rule")[0]
        webs = profile.nodes[profile.degree > 2]
        points = []
        for web in webs[np.argsort(webs[:, 1])]:
            flange = profile.nodes[np.abs(profile.nodes[:, 1] - web[1]) < 1e-6 * profile.size]
            points += [web, flange[flange[:, 0].argmin()], flange[flange[:, 0].argmax()]]
        sigma = result.field_at(stations[0][rows], profile.locate(points)[0], stations[1][rows]).sigma
        found[:, rows] = sigma.reshape(-1, 2, 3).transpose(2, 0, 1)
    found[1:] -= found[0]
    return found
