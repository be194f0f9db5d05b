"""Free vibration of the shell model."""

from __future__ import annotations

import math
from dataclasses import replace

from ..base.progress import part
from ..model.model import Model
from ..model.modes import Vibration, require_count
from ..model.options import Options
from .eigen import lowest
from .modes import make_mode, mode_warnings
from .result import mesh_warnings
from .softening import mass
from .statics import System


def vibrate_shell(model: Model, count: int, options: Options) -> Vibration:
    """The lowest natural frequencies of the unloaded member. Diaphragms have no mass, as in the beam."""
    require_count(count)
    model.density("Vibration")
    unloaded = replace(model, loads=(), combinations={})
    system = System(unloaded, replace(options, progress=part(options.progress, 0.0, 0.3)), for_modes=True)
    squares, vectors = lowest(system, mass(system), None, count, part(options.progress, 0.3, 1.0))
    modes = tuple(
        make_mode(system, unloaded, math.sqrt(square) / math.tau, vector)
        for square, vector in zip(squares, vectors, strict=True)
    )
    warnings = (*mesh_warnings(system.mesh), *mode_warnings(modes, count))
    return Vibration(theory="shell", model=model, modes=modes, warnings=warnings, dofs=system.mesh.dofs)
