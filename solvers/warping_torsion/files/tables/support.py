"""`[[support]]`."""

from __future__ import annotations

from ...model.supports import MOTIONS, SUPPORT_TYPES, Support
from ..model_file import ModelFile
from ..table import Table

REPEATED = True


def read(table: Table, file: ModelFile) -> Support:
    """One support. What `type` and `fix` hold adds up, and a spring takes the place of what `type` holds."""
    table.allow("z", "type", "fix", "springs", "at", "angle")
    file.require_on_span(table, table.number("z"))
    springs = read_springs(table, MOTIONS)
    typed = SUPPORT_TYPES.get(table.choice("type", SUPPORT_TYPES, ""), ())
    fix = (*(motion for motion in typed if motion not in springs), *table.choices("fix", MOTIONS, ()))
    return Support(table.number("z"), fix, table.point("at", None), springs, table.number("angle", 0.0))


def read_springs(table: Table, motions: tuple[str, ...]) -> dict[str, float]:
    """The stiffness of each motion under the key `springs`."""
    springs = table.table("springs", Table({})).allow(*motions)
    return {motion: springs.number(motion) for motion in motions if motion in springs}
