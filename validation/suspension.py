"""The bridge of Watanabe and Sato, *Torsional analysis of suspension bridges with twisting towers by the
stiffness matrix method*, as in `examples/watanabe-suspension-bridge.toml`.

The paper gives its results as figures only, so the references are from an independent calculation of its
equations. They are sizes: in our signs the loaded span's deflection, twist and bimoment are negative.
"""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from validation.check import Check
from warping_torsion.files.model_file import ModelFile
from warping_torsion.structures.suspension.bridge import Bridge
from warping_torsion.structures.suspension.influence import influence_lines
from warping_torsion.structures.suspension.statics import solve_bridge
from warping_torsion.structures.suspension.towers import Portal, Tower

TITLE = "Suspension bridges"
_EXAMPLE = Path(__file__).parents[1] / "examples" / "watanabe-suspension-bridge.toml"
_NAMES = (
    "Hp far, center span",
    "Hp near, center span",
    "Hp far, side span",
    "Hp near, side span",
    "Midspan deflection",
    "Midspan twist",
    "Midspan bimoment",
)


def _bridge(**changes) -> Bridge:
    return replace(ModelFile.open(_EXAMPLE).require("suspension"), **changes)


def _figures(**changes) -> np.ndarray:
    result = solve_bridge(_bridge(**changes))
    middle = result.along(375)
    return np.concatenate([*result.cable_tension.T[[1, 0]], -middle.uy, -middle.twist, -middle.bimoment])


def _row(references, tolerance: float = 0.002, **changes) -> Iterator[Check]:
    for name, reference, value in zip(_NAMES, references, _figures(**changes), strict=True):
        yield Check(name, reference, value, tolerance)


def check_simple_girder_on_rollers() -> Iterator[Check]:
    """Three simple spans, roller saddles; 10 tf/m over the center span, 5 m off the axis. In tf and m."""
    return _row((1481.8, 4099.6, 1481.8, 4099.6, 1.2047, 0.05505, 7161), continuous=False, towers=())


def check_continuous_girder_on_rollers() -> Iterator[Check]:
    """The same with a continuous girder."""
    return _row((1462.7, 4082.1, 1462.7, 4082.1, 1.2177, 0.05488, 7059), towers=())


def check_continuous_girder_on_towers() -> Iterator[Check]:
    """The same with the cables pinned to towers of the flexibilities 2e-4 and 1e-4 m/tf."""
    return _row((1461.6, 4115.3, 1521.7, 3204.1, 1.1473, 0.04684, 6255))


def check_rollers_are_the_limit_of_a_soft_tower() -> Iterator[Check]:
    """The paper's first finding: towers 100,000 times softer, against roller saddles."""
    return _row(_figures(towers=()), 1e-5, towers=(Tower(20, 10),))


def check_center_span_tension_barely_depends_on_the_tower() -> Iterator[Check]:
    """The second finding: the near cable's Hp on towers, against that on rollers."""
    rollers = _figures(towers=())
    for own in (2e-3, 2e-4, 2e-5):
        pinned = _figures(towers=(Tower(own, own / 2),))
        yield Check(f"Center span, flexibility {own:g}", rollers[1], pinned[1], 0.03)
    yield Check("Side span, flexibility 2e-05", rollers[3], pinned[3], None, note="The side spans' does.")


def check_twist_falls_before_deflection() -> Iterator[Check]:
    """The third finding, on ever stiffer portals 100 m high, with J = 2·I and a cross beam of 100·I.

    Of the whole fall from rollers to rigid towers, the twist must have made the larger part. The reference
    is the sign of its lead.
    """
    rollers, rigid = _figures(towers=()), _figures(towers=(Tower(0, 0),))
    for I in (1, 10, 100, 1000):
        portal = Portal(100, I, 2 * I, 100 * I, 200 * I)
        deflection, twist = ((rollers - _figures(towers=(portal,))) / (rollers - rigid))[4:6]
        name = f"I = {I} m⁴: twist {twist:.1%}, deflection {deflection:.1%}"
        yield Check(name, 1.0, np.sign(twist - deflection), 0.0)


def check_only_a_continuous_girder_gives_negative_tension() -> Iterator[Check]:
    """The fourth finding: the least ordinate of the influence lines of Hp on rollers, over the greatest.

    It holds 5 m off the axis. A stiff tower, or a load 10 m off, gives both girders negative parts. The
    references are the signs: 0 for none, −1 for some.
    """
    for continuous, reference in ((False, 0.0), (True, -1.0)):
        lines = influence_lines(_bridge(continuous=continuous, towers=()), 375, x=5).cable_tension
        ratio = lines.min() / lines.max()
        name = f"{'Continuous' if continuous else 'Simple'} girder: sign of {round(ratio, 4) + 0.0:g}"
        yield Check(name, reference, np.sign(round(ratio, 9)) + 0.0, 0.0, scale=1.0)
