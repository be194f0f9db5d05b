"""A support that moves."""

from __future__ import annotations

from typing import Any

from warping_torsion.base.errors import InputError
from warping_torsion.files.model_file import ModelFile
from warping_torsion.files.table import to_number
from warping_torsion.model.quantities import DIAGRAMS
from warping_torsion.model.supports import MOTIONS

from ..framework.feature import linked
from ..framework.properties import Link, Number
from ..framework.structure import CASE, create_part, owner_of, require_kind
from ..framework.tables import Table, lookup
from ..framework.units import Dimension
from ..framework.words import tr
from ._loads import LoadPart
from .support import Support


class Settlement(LoadPart):
    load_type = "settlement"
    properties = (
        Link("Support", "The support that moves", Support),
        *(
            Number(
                motion.title(),
                "In the support's own directions",
                Dimension.of(DIAGRAMS[motion]),
                title=DIAGRAMS[motion].title,
                key=motion,
                optional=motion != "uy",
            )
            for motion in MOTIONS
        ),
        *CASE,
    )

    def table(self, obj: Any) -> Table:
        support, supports = linked(obj, "Support"), _supports(obj)
        if support not in supports:
            raise InputError(tr("{label} moves a support of another member.").format(label=obj.Label))
        return {**super().table(obj), "support": supports.index(support) + 1}

    def read(self, obj: Any, table: Table, file: ModelFile) -> None:
        super().read(obj, table, file)
        number, supports = int(to_number(lookup(table, "support"))), _supports(obj)
        obj.Support = supports[number - 1] if 0 < number <= len(supports) else None


def make_settlement(support: Any, **given: Any) -> Any:
    """Move a support by any of `Ux`, `Uy`, `Uz`, `Rx`, `Ry`, `Twist` and `Warping`."""
    require_kind(support, Support)
    return create_part(Settlement, owner_of(support), Support=support, **given)


def _supports(obj: Any) -> list[Any]:
    return [part for part in owner_of(obj).Parts if part.Proxy.table_name == "support"]
