"""What a caller may choose about a computation, apart from the model."""

from __future__ import annotations

from dataclasses import dataclass

from ..base.errors import require_positive
from ..base.progress import Progress, silent


@dataclass(frozen=True)
class Options:
    """`mesh_size` is the shell theories' element length; by default they choose it."""

    mesh_size: float | None = None
    progress: Progress = silent

    def __post_init__(self) -> None:
        if self.mesh_size is not None:
            require_positive("The mesh size", self.mesh_size)
