"""What glyphcomb raises and warns of. Each message names the file, the glyph or line, and the cause."""
import sys
import warnings
from types import FrameType


class Error(Exception):
    """The base of all that glyphcomb raises."""


class UsageError(Error, ValueError):
    """The request is wrong: an unknown axis, a malformed contour, or options that do not go together."""


class GlyphNotFound(UsageError, KeyError):
    """`source[name]` has no such glyph."""

    def __str__(self) -> str:
        return str(self.args[0])  # A KeyError would quote it.


class InputError(Error):
    """A file or a glyph cannot be read."""


class LimitError(InputError):
    """The input passes one of the limits on size and complexity."""


class OutputError(Error):
    """A result cannot be written. What was there before stays."""


class GeometryError(Error):
    """There is no answer, as at the pole of a curve or for a shape that is too tangled."""


class GlyphcombWarning(UserWarning):
    """The work is done, but something was left out or could not be kept."""


def warn(message: str) -> None:
    """Warns from the first line outside glyphcomb."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__name__", "").partition(".")[0] == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, GlyphcombWarning, level)
