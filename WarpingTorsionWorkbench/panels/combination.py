"""The combination's panel, with a factor for each load case."""

from __future__ import annotations

from functools import partial
from typing import Any

from ..framework.feature import get
from ..framework.properties import Number
from ..framework.structure import load_cases
from ..gui.panel import Panel
from ..gui.rows import NOTHING, NumberRow, plain_label


class CombinationPanel(Panel):
    def extend(self) -> None:
        self.factors = {}
        for number, case in enumerate(dict.fromkeys([*load_cases(self.obj), *get(self.obj, "Factors")]), 1):
            declared = Number(
                f"Factor{number}",
                "Empty leaves the load case out",
                title=case,
                optional=True,
                blank="left out",
            )
            self.factors[case] = NumberRow(declared, self.obj, partial(self._set, case))
            self.box("Factors").addRow(plain_label(case), self.factors[case])

    def all_rows(self) -> list[Any]:
        return [*super().all_rows(), *self.factors.values()]

    def refresh(self) -> None:
        super().refresh()
        for case, row in self.factors.items():
            row.load(get(self.obj, "Factors").get(case, 0.0))

    def _set(self, case: str, factor: Any) -> None:
        factors = {name: each for name, each in {**get(self.obj, "Factors"), case: factor}.items() if each}
        self.change("Factors", NOTHING if factor is NOTHING else factors)
