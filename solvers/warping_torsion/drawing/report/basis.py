"""The chapter on theory, assumptions and signs."""

from __future__ import annotations

from ...base.units import Units
from ...theories import THEORIES, describe_theory
from .document import Block, Chapter, Heading, Items

_RIGID = "The section keeps its shape. Distortion, shear lag and local effects of loads are left out."
_STRESS = (
    "Normal stress is σ = N/A + the bending stress of Mx and My + B·ω/Cw. Shear stress is the shear flow "
    "over t."
)
_SHELL = [
    "The walls are flat or curved shells on their center lines, with membrane and bending stiffness.",
    "Twist and the other motions of a section are the rigid motion that fits it best.",
    "Stresses beside concentrated loads and supports are singular: their peaks depend on the mesh.",
]
_DEFORMING = [
    "The section may change shape between diaphragms. Its twist and other motions are its best rigid fit.",
    "A force at a point on a wall acts there. A torque, and a force off the walls, enter as the rigid "
    "section's shear flow.",
]
_ASSUMPTIONS = {
    "st-venant": [_RIGID, "Sections warp freely: T = G·J·θ′, and there is no bimoment or warping stress."],
    "vlasov": [
        _RIGID,
        "Warping follows the rate of twist: T = G·J·θ′ − E·Cw·θ‴ and B = −E·Cw·θ″. Walls do not deform in "
        "shear.",
        _STRESS,
    ],
    "benscoter": [
        _RIGID,
        "Warping ψ is a motion of its own: B = −E·Cw·ψ′ and T = G·J·θ′ + G·Js·(θ′ − ψ), with the warping "
        "shear constant Js. Bending includes shear deformation.",
        _STRESS,
    ],
    "membrane": [
        *_DEFORMING,
        "Plates are stiff in their own plane only, so the section's frame action is left out.",
    ],
    "distortion": [*_DEFORMING, "Plates bend across the member, and flanges have shear lag."],
    "shell": _SHELL,
    "calculix": _SHELL,
    "deflection": [
        "Deflection theory: the girder bends and twists, and two parabolic cables carry all dead load.",
        "Hangers are vertical, close together and do not stretch. " + _RIGID,
        "The live-load cable tensions are found by iteration, so the results of load cases do not add up.",
    ],
}
_WALLS = [
    "Walls are thin: each is a center line with a thickness, and shear flow is constant through it.",
    "J is the closed cells' part plus Σb·t³/3. Members use Cw plus the secondary, through-thickness Cw.",
    "Constants are geometric. A wall with a modular ratio counts as that much of the member's material.",
]
_SIGNS = [
    "The section lies in the x–y plane, x right and y up. z runs along the member, and the axes are "
    "right-handed.",
    "Points are in the coordinates the section was drawn in. Second moments are about the centroid: Ixx = "
    "∫y² dA, Iyy = ∫x² dA, Ixy = ∫x·y dA.",
    "The warping function ω is about the shear center and has zero mean: uz = −ω·θ′.",
]
_MEMBER_SIGNS = [
    "Twist θ and torque T are positive counter-clockwise about +z. Tension is positive.",
    "Resultants act on the face whose normal is +z: Mx = ∫σ·y dA, My = −∫σ·x dA, B = ∫σ·ω dA. A sagging "
    "moment Mx is negative. Displacements ux and uy are those of the shear center.",
]


def basis_chapter(units: Units, theory: str | None = None) -> Chapter:
    """What the calculation assumes. Without a theory it is for a section alone."""
    blocks: list[Block] = [
        f"Lengths are in {units.length}, forces in {units.force} and angles in radians unless marked. "
        "Results are shown to four digits."
    ]
    if theory is not None:
        linear = "The material is linear elastic." + " Equilibrium is that of the undeformed member." * (
            theory in THEORIES
        )
        summary = [f"{describe_theory(theory)}."] if theory in THEORIES else []
        blocks += [Heading(f"Theory: {theory}"), *summary, Items([linear, *_ASSUMPTIONS.get(theory, ())])]
    blocks += [
        Heading("Section"),
        Items(_WALLS),
        Heading("Axes and signs"),
        Items(_SIGNS + _MEMBER_SIGNS * bool(theory)),
    ]
    return Chapter("Theory and assumptions", blocks)
