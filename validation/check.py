"""One comparison with an independent reference.

Each other module here has a `TITLE`, a docstring that introduces its part of the validation page (in
Markdown), and functions named `check_*`. Each of those returns or yields `Check`s, and its docstring
describes the case and names the source. The tests run every one, and `generate.py` writes the page.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from types import ModuleType


@dataclass(frozen=True)
class Check:
    """Our `value` beside a `reference`.

    Attributes:
        tolerance: The allowed difference, as a part of `scale`. None only reports the difference, as for
            a printed figure that we disagree with; `note` then says why.
        scale: What the difference is measured against; by default the reference.
    """

    quantity: str
    reference: float
    value: float
    tolerance: float | None
    scale: float | None = None
    note: str = ""

    @property
    def difference(self) -> float:
        """The signed difference as a part of the scale."""
        return (self.value - self.reference) / (self.scale or self.reference)

    @property
    def holds(self) -> bool:
        """Whether it is within its tolerance, if it has one."""
        return abs(self.difference) <= (float("inf") if self.tolerance is None else self.tolerance)


def topics() -> list[ModuleType]:
    """The modules that hold checks."""
    names = sorted(path.stem for path in Path(__file__).parent.glob("[a-z]*.py"))
    modules = [import_module(f"validation.{name}") for name in names if name not in ("check", "generate")]
    return [module for module in modules if hasattr(module, "TITLE")]


def cases(topic: ModuleType) -> list[Callable[[], Iterable[Check]]]:
    """A topic's `check_*` functions, in the order they are written."""
    own = (value for name, value in vars(topic).items() if name.startswith("check_"))
    return [function for function in own if function.__module__ == topic.__name__]
