"""What a report is made of."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..frame import DrawingOptions
from ..plots import Plot
from ..sheet import Sheet
from ..stacked_plots import stacked_plots
from ..tables import DataTable

#: The width of a printed page's text, in mm. A figure of this width prints true to scale.
TEXT_WIDTH = 180.0
_PLOTS_IN_A_FIGURE, _PLOT_HEIGHT = 3, 36.0


class Heading(NamedTuple):
    """Starts a part of a chapter."""

    text: str


class Items(NamedTuple):
    """A list."""

    lines: Sequence[str]


#: A string is a paragraph, and a sheet is a figure with its title as the caption.
Block = str | Heading | Items | DataTable | Sheet


class Chapter(NamedTuple):
    """`findings` go into the summary, and `warnings` into the list of all warnings."""

    title: str
    blocks: Sequence[Block]
    findings: Sequence[str] = ()
    warnings: Sequence[str] = ()


@dataclass(frozen=True, eq=False)
class Report:
    """A calculation. `options` gives its title and who made it. Write it with `write_report`."""

    options: DrawingOptions
    chapters: Sequence[Chapter]
    other_warnings: Sequence[str] = ()

    @property
    def warnings(self) -> list[str]:
        """Every warning and repair, once."""
        found = (each for chapter in self.chapters for each in chapter.warnings)
        return list(dict.fromkeys([*self.other_warnings, *found]))

    @property
    def tables(self) -> list[DataTable]:
        """The warnings, then every table that has rows, with its chapter in its title."""
        warnings = [DataTable("Warnings and repairs", ["Warning"], [[each] for each in self.warnings])]
        found = [table for chapter in self.chapters for table in _titled(chapter)]
        return warnings * bool(self.warnings) + found


def plot_figures(title: str, plots: Sequence[Plot]) -> list[Sheet]:
    """Plots as figures that are short enough to share a page."""
    return [
        stacked_plots(
            title + ", continued" * bool(start), plots[start : start + _PLOTS_IN_A_FIGURE], _PLOT_HEIGHT
        )
        for start in range(0, len(plots), _PLOTS_IN_A_FIGURE)
    ]


def _titled(chapter: Chapter) -> Iterator[DataTable]:
    for block in chapter.blocks:
        if isinstance(block, DataTable) and block.rows:
            yield replace(block, title=f"{chapter.title}: {block.title}")
