"""Objects that compute something of a structure. A long one runs only when asked, and may be out of date."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, ClassVar

from warping_torsion.base.errors import WarpingTorsionError
from warping_torsion.base.progress import Progress, silent
from warping_torsion.files.model_file import ModelFile
from warping_torsion.model.result import Result
from warping_torsion.theories import SHELL_THEORIES

from .feature import create, fingerprint, is_newer, linked, require_readable, value
from .preferences import choose_programs
from .properties import Link, Number, Property, Text
from .snapshots import pack, unpack
from .structure import Structure, Tabled, load_cases, require_kind, structure_of
from .surface import Surface, surface_of
from .units import LENGTH
from .words import tr

#: Work that touches no document, so that it can run in another thread.
Job = Callable[[Progress], Any]
NOT_RUN = "Not run yet"
OUT_OF_DATE = "Out of date"


class NotCurrent(WarpingTorsionError):
    """A long computation has no value in memory for the present input."""


def cases_and_combinations(obj: Any) -> list[str]:
    """What a computation can be run for."""
    structure = structure_of(obj)
    names = (getattr(part, "CombinationName", "") for part in (structure.Parts if structure else ()))
    return [*load_cases(obj), *filter(None, names)]


#: Pass `obj.Case or None` to the library.
LOAD_CASE = Text(
    "Case",
    "A load case or a combination",
    cases_and_combinations,
    title="Load case",
    optional=True,
    blank="all loads together",
)
#: For an object with a `Theory`. Pass `get(obj, "MeshSize") or None` to the library.
MESH_SIZE = Number(
    "MeshSize",
    "The shell elements' length",
    LENGTH,
    optional=True,
    blank="automatic",
    when=("Theory", *SHELL_THEORIES),
)


class Computation(Tabled):
    """Override `job`, and `is_quick` if it can follow edits at once."""

    properties: ClassVar[tuple[Property, ...]] = (
        Link("Member", "The member that is computed", Structure),
        Text("Fingerprint", "A digest of the input that the results belong to", output=True, panel=False),
    )
    many = False
    #: Whether the command that adds a long one also starts it.
    runs_at_once = False

    def __init__(self) -> None:
        super().__init__()
        self.finished: tuple[str, Any] | None = None

    @classmethod
    def create_for(cls, owner: Any) -> Any:
        return create_computation(cls, owner)

    def job(self, obj: Any) -> Job:
        """Read the document now, and return the work."""
        raise NotImplementedError

    def is_quick(self, obj: Any) -> bool:
        """Whether it takes so little time that every recompute runs it."""
        return False

    def waits_for_run(self, obj: Any) -> bool:
        """Whether it is a long one. While its input is too wrong to tell, there is nothing to run."""
        try:
            return not self.is_quick(obj)
        except WarpingTorsionError:
            return False

    def kept(self, value: Any) -> Mapping[str, Result]:
        """The results, by name, whose surfaces are saved with the document."""
        return {value.theory: value} if isinstance(value, Result) else {}

    def stored_surfaces(self, obj: Any) -> dict[str, Surface]:
        """What was saved of `kept`, if that is current and there is no newer value in memory."""
        present = fingerprint(obj)
        if self._has_value(present) or not isinstance(self.saved, dict) or self.saved.get("for") != present:
            return {}
        return dict(self.cached("stored", present, lambda: unpack(self.saved.get("surfaces"))))

    def state(self) -> Any:
        if self.finished and self._has_value(self.object.Fingerprint):
            key, found = self.finished
            packed = self.cached(
                "packed",
                key,
                lambda: pack({name: surface_of(each) for name, each in self.kept(found).items()}),
            )
            return {"for": key, "surfaces": packed}
        return self.saved if is_newer(self.object) or self.object.Fingerprint else None

    def _has_value(self, key: str) -> bool:
        return self.finished is not None and self.finished[0] == key

    def model(self, obj: Any) -> Any:
        """The member as the library's `Model`."""
        member = linked(obj, "Member")
        return member.Proxy.model(member)

    def file(self, obj: Any) -> ModelFile:
        """The member's model file, with this object's table in it."""
        member = linked(obj, "Member")
        return member.Proxy.file(member, obj)

    def build(self, obj: Any) -> Any:
        return self.job(obj)(silent)

    def value(self, obj: Any) -> Any:
        if self.is_quick(obj):
            return super().value(obj)
        if self.finished is None or self.finished[0] != fingerprint(obj):
            saved = obj.Fingerprint == fingerprint(obj)
            message = (
                tr("Run {label} again: the document keeps only a part of its results.")
                if saved
                else tr("{label} has no current result: run it.")
            )
            raise NotCurrent(message.format(label=obj.Label))
        return self.finished[1]

    def update(self, obj: Any) -> None:
        present = fingerprint(obj)
        try:
            self.publish(obj, self.value(obj))
        except NotCurrent:
            if obj.Fingerprint != present:  # else the results were saved with the document
                self.withdraw(obj, NOT_RUN if obj.Status in ("", NOT_RUN) else OUT_OF_DATE)

    def publish(self, obj: Any, value: Any) -> None:
        super().publish(obj, value)
        obj.Fingerprint = fingerprint(obj)

    def prepare(self, obj: Any) -> tuple[str, Job]:
        """The fingerprint of the present input, and the work for it."""
        require_readable(obj)
        choose_programs()
        return fingerprint(obj), self.job(obj)

    def finish(self, obj: Any, started_with: str, found: Any) -> None:
        """Take a job's value. If the input has changed meanwhile, it is out of date."""
        self.finished = started_with, found
        obj.touch()
        obj.Document.recompute()

    def placement(self, obj: Any) -> Any:
        member = linked(obj, "Member")
        return member.Proxy.placement(member)


def create_computation(kind: type[Computation], member: Any, **given: Any) -> Any:
    """A new computation of a structure, for factories."""
    require_kind(member, Structure)
    return create(kind, member.Document, Member=member, **given)


def run(obj: Any, progress: Progress = silent) -> Any:
    """Run a computation now, wait for it, and return its value."""
    obj.Document.recompute()
    if obj.Proxy.is_quick(obj):
        return value(obj)
    started_with, job = obj.Proxy.prepare(obj)
    obj.Proxy.finish(obj, started_with, job(progress))
    return value(obj)
