"""What a caller may give in place of a file's bytes: a path, an open file or a DataFrame."""

import csv
import io
import os
import sys
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any, TypeAlias, Union

from sinkopt.crosstab import as_name
from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats.common import limits
from sinkopt.graphs.formats.common.archive import File
from sinkopt.graphs.formats.common.labels import show

if TYPE_CHECKING:
    from pandas import DataFrame

FileLike: TypeAlias = Union[str, os.PathLike[str], IO[str], IO[bytes], "DataFrame"]


def as_file(given: Any) -> File:
    """Its name and its bytes. Text is given a byte-order mark, which settles its encoding."""
    if isinstance(given, str | os.PathLike):
        return _from_path(os.fsdecode(given))
    pandas = sys.modules.get("pandas")  # slow to import, and whoever has a DataFrame has done so
    if pandas is not None and isinstance(given, pandas.DataFrame):
        return "DataFrame", _from_frame(given)
    if callable(getattr(given, "read", None)):
        name = getattr(given, "name", None)
        return Path(name).name if isinstance(name, str) else "file", _from_stream(given)
    if isinstance(given, bytes):
        way_on = "Wrap a file's bytes in io.BytesIO."
    elif hasattr(given, "to_networkx"):
        way_on = "Pass graph.to_networkx() to solve."
    else:
        way_on = "A networkx graph or a matrix goes straight to solve."
    raise SinkoptError(f"Expected a path, an open file or a DataFrame, not {type(given).__name__}. {way_on}")


def _from_path(path: str) -> File:
    file = Path(path)
    shown = show(path, 300)
    try:
        if file.is_dir():
            raise SinkoptError(f"{shown} is a folder. Name a graph file inside it.")
        with file.open("rb") as stream:
            return file.name, limits.read_within_limit(stream)
    except FileNotFoundError:
        raise SinkoptError(f"There is no file {shown}. Check its name and folder.") from None
    except SinkoptError:
        raise
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or "not a valid path"
        raise SinkoptError(f"Cannot read {shown} ({reason}). Check the path and its permissions.") from error


def _from_stream(stream: Any) -> bytes:
    try:
        if isinstance(stream.read(0), str):
            return _encoded(stream.read(limits.current().file_bytes + 1))
        return limits.read_within_limit(stream)
    except UnicodeError as error:
        raise SinkoptError(f"The file was opened in the wrong encoding ({error}). Open it with mode “rb”.") from error
    except (OSError, ValueError, TypeError, EOFError) as error:
        raise SinkoptError(f"Cannot read the open file ({error}). Open it for reading, or give its path.") from error


def _from_frame(frame: "DataFrame") -> bytes:
    """As CSV. The index goes with it unless that only numbers the rows."""
    index = frame.index
    is_matrix = len(frame.columns) > 1 and set(map(as_name, index)) == set(map(as_name, frame.columns))
    has_index = is_matrix or any(index.names) or index.dtype.kind not in "iu"
    is_unnamed = list(frame.columns) == list(range(len(frame.columns))) and not has_index
    text = io.StringIO()
    frame.to_csv(text, index=has_index, header=not is_unnamed, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
    return _encoded(text.getvalue())


def _encoded(text: str) -> bytes:
    return text.encode("utf-8-sig", errors="replace")
