"""The one exception that bad input raises, the ways on that it offers, and the warning of long work."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Fix:
    """A change of settings that gets past a refusal. The app shows it as a button."""

    label: str
    changes: Mapping[str, object]


class SinkoptError(ValueError):
    """The error for bad input, with the `fixes` that get past it.

    The message is one line that names the cause and, where there is one, a value that works.
    """

    def __init__(self, message: str, *fixes: Fix) -> None:
        super().__init__(message)
        self.fixes = fixes


class LongWork(UserWarning):
    """The warning that the work which now starts will take minutes or more.

    The message says how long, why, and what is quicker.
    """


def excerpt(value: object, most: int = 40) -> str:
    """A piece of the user's input for a message, short and on one line."""
    text = str(value)
    text = text if len(text) <= most else text[:most] + "…"
    return "".join(letter if letter.isprintable() else " " for letter in text)


def joined(labels: Iterable[object]) -> str:
    """With commas between them, or semicolons where a label holds a comma itself."""
    names = [str(label) for label in labels]
    return ("; " if any(", " in name for name in names) else ", ").join(names)


def name_some(labels: Iterable[object], most: int = 4) -> str:
    """List a few labels for a message: ``a, b, c and 7 more``."""
    names = [str(label) for label in labels]
    shown = joined(names[:most])
    return shown if len(names) <= most else f"{shown} and {len(names) - most:,} more"


def count(number: int, noun: str) -> str:
    """``1 node``, ``1,200 nodes``."""
    return f"{number:,} {noun}" + ("" if number == 1 else "s")


def exactly(value: float | None) -> str:
    """A setting as it can be typed back in: ``0.9``, ``1``, ``0.99999998``."""
    return str(value).removesuffix(".0")
