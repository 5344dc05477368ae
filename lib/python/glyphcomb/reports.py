"""The results of work on whole sources. Their attributes are the keys of the command's JSON."""
import dataclasses
import typing
from dataclasses import dataclass, field
from functools import cache
from typing import Any, TypeVar

Location = dict[str, float]
"""A value for each axis, by its tag."""

Report = TypeVar("Report")


@cache
def _entry_types(kind: Any) -> dict[str, Any]:
    """For each attribute, the class of its entries where it is a list of reports, and otherwise None."""
    hints = typing.get_type_hints(kind)
    return {own.name: next(filter(dataclasses.is_dataclass, typing.get_args(hints[own.name])), None)
            for own in dataclasses.fields(kind)}


def from_json(kind: type[Report], values: dict[str, Any], **more: Any) -> Report:
    """Keys that the class does not have are left out."""
    types = _entry_types(typing.cast(Any, kind))
    return kind(**{key: [from_json(types[key], entry) for entry in value] if types[key] else value
                   for key, value in {**values, **more}.items() if key in types})


def _unshown() -> Any:
    return field(repr=False)


@dataclass(frozen=True)
class Finding:
    """A fault, in the glyph where it is best mended."""

    id: str
    check: str
    severity: str
    """"error", "warning" or "info"."""
    glyph: str
    x: float
    y: float
    message: str
    glyph_id: int = _unshown()
    size: float = _unshown()
    """How large it looks, in font units."""
    tidy: bool = _unshown()
    """Whether it is a slip that no reader sees."""
    also_in: list[str] = _unshown()
    contour: int | None = field(default=None, repr=False)
    point: int | None = field(default=None, repr=False)
    also_at: list[int] = field(default_factory=list, repr=False)
    remedy: str | None = field(default=None, repr=False)
    """"safe" or "review", where `fix` has one."""
    expected: float | None = field(default=None, repr=False)
    advisory: bool = field(default=False, repr=False)
    location: Location | None = field(default=None, repr=False)
    master: str | None = field(default=None, repr=False)
    source_file: str | None = field(default=None, repr=False)
    line: int | None = field(default=None, repr=False)


@dataclass(frozen=True)
class CheckResult:
    """What `check` finds. `str()` gives the command's listing."""

    summary: dict[str, int]
    """The counts: glyph_count, error, warning, info, tidy, known and waived."""
    fails: bool
    """Whether the command would exit with 1."""
    findings: list[Finding] = _unshown()
    """The worst first."""
    text: str = _unshown()
    json: str = _unshown()
    markdown: str = _unshown()
    sarif: str = _unshown()
    known: str = _unshown()
    """The content of a file of known findings that accepts all these."""
    file: str = ""
    family: str = field(default="", repr=False)
    style: str = field(default="", repr=False)
    face: int = field(default=0, repr=False)
    units_per_em: float = field(default=0, repr=False)
    location: Location | None = field(default=None, repr=False)

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Mended:
    """A place that `fix` has mended, or has had to leave."""

    glyph: str
    x: float
    y: float
    id: str | None = None
    check: str | None = None
    master: str | None = None
    remedy: str | None = None
    moved: float | None = None
    reason: str | None = None
    """Why it was left."""
    edits: list[dict[str, Any]] = field(default_factory=list, repr=False)
    jump_before: float | None = field(default=None, repr=False)
    jump_after: float | None = field(default=None, repr=False)


@dataclass(frozen=True, repr=False)
class FixResult:
    """What `fix` has done, or would do. `str()` gives the command's account."""

    fixed: list[Mended]
    left: list[Mended]
    revealed: list[Mended]
    harmonised: list[Mended]
    awaiting_review: int
    without_remedy: int
    text: str
    json: str

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<FixResult: {len(self.fixed)} fixed, {len(self.left)} left, {self.awaiting_review} awaiting review>"


@dataclass(frozen=True)
class ConversionReport:
    """What `convert` has written. `str()` gives the command's account."""

    output: str
    glyph_count: int
    points_before: int
    points_after: int
    tolerance: float
    worst: dict[str, Any] | None
    """The glyph, error, x and y of the largest error. It is None where all is exact."""
    past_tolerance: list[dict[str, Any]] = _unshown()
    overlaps_removed: int = _unshown()
    overlaps_kept: list[str] = _unshown()
    incompatible: list[str] = _unshown()
    layout_lost: list[str] = _unshown()
    vanished: list[str] = _unshown()
    outlines_untouched: bool = _unshown()
    tables: list[dict[str, Any]] = _unshown()
    text: str = _unshown()
    json: str = _unshown()

    @property
    def met_request(self) -> bool:
        """Whether every glyph is as was asked."""
        return not (self.past_tolerance or self.overlaps_kept or self.incompatible or self.layout_lost or self.vanished)

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class GlyphChange:
    """A glyph that differs between two versions."""

    glyph: str
    glyph_after: str = _unshown()
    distance: float | None = None
    """Between the outlines. It is None where only one version has any."""
    visible_distance: float | None = None
    """Between the edges of the ink."""
    x: float | None = field(default=None, repr=False)
    y: float | None = field(default=None, repr=False)
    advance_before: float = 0
    advance_after: float = 0
    points_before: int = field(default=0, repr=False)
    points_after: int = field(default=0, repr=False)
    inherited_from: str | None = field(default=None, repr=False)
    master: str | None = field(default=None, repr=False)
    location: Location | None = field(default=None, repr=False)


@dataclass(frozen=True, repr=False)
class Comparison:
    """What `diff` finds. `str()` gives the command's listing."""

    added: list[str]
    removed: list[str]
    changed: list[GlyphChange]
    """The largest change first."""
    moved: list[dict[str, Any]]
    """Anchors and components."""
    unchanged: int
    tolerance: float
    text: str
    json: str

    @property
    def differs(self) -> bool:
        """Whether any glyph has come, gone or changed."""
        return bool(self.added or self.removed or self.changed)

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"<Comparison: {len(self.changed)} changed, {len(self.added)} added, {len(self.removed)} removed>"
