"""Compressed files and archives, unpacked in memory and never past the size limit."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from itertools import islice

from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats.common.labels import show_some
from sinkopt.graphs.formats.common.limits import check_bytes, current, read_within_limit

File = tuple[str, bytes]

_MOST_LAYERS = 4
_MOST_MEMBERS = 1000
_MOST_OPENED = 12
_BZIP2 = re.compile(rb"BZh[1-9](1AY&SY|\x17rE8P)")
# Collections such as KONECT and Network Repository pack descriptions beside the graph.
_DESCRIPTION = re.compile(r"(\.|readme|licen[cs]e|meta\.|ent\.|rel\.).*|.*\.(html?|md|pdf|bib|png|jpg)", re.I)
_CYTOSCAPE_SESSION = re.compile(r"^CytoscapeSession-|(^|/)(cysession|cytables|session_vizmap)\.xml$")
# zipfile raises RuntimeError for a password or an unknown method, and ValueError for a bad offset.
_DAMAGE = (OSError, EOFError, RuntimeError, ValueError, OverflowError, zlib.error, lzma.LZMAError)


def unpack(name: str, data: bytes) -> tuple[list[File], list[str]]:
    """The innermost files, and the names of those that only describe them.

    Workbooks and NumPy's .npz are zip files too, and are returned whole.
    """
    files = []
    waiting = [(name, data, 0)]
    skipped: list[str] = []
    size = 0
    while waiting:
        name, data, layers = waiting.pop(0)
        check_bytes(size + len(data) + sum(len(other) for _, other, _ in waiting))
        try:
            inner = _open(name, data, skipped)
        except SinkoptError:
            raise
        except (*_DAMAGE, zipfile.BadZipFile, tarfile.TarError) as error:
            raise SinkoptError(
                "The compressed file is damaged, cut short or locked. Fetch it again, or unpack it first."
            ) from error
        if inner is None:
            files.append((name, data))
            size += len(data)
        elif layers + 1 == _MOST_LAYERS:
            raise SinkoptError("The file is compressed several times over. Unpack it first.")
        else:
            waiting += [(*file, layers + 1) for file in inner]
        _check_count([file[0] for file in files] + [file[0] for file in waiting])
    return files, skipped


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def is_workbook(data: bytes) -> bool:
    """For what `unpack` returns."""
    return is_zip(data) and any(name.startswith("xl/") for name in zipfile.ZipFile(io.BytesIO(data)).namelist())


def _open(name: str, data: bytes, skipped: list[str]) -> list[File] | None:
    source = io.BytesIO(data)
    stem = re.sub(r"(?i)\.(gz|gzip|bz2|xz)$", "", name)
    if data.startswith(b"\x1f\x8b"):
        return [(stem, read_within_limit(gzip.GzipFile(fileobj=source)))]
    if _BZIP2.match(data):
        return [(stem, read_within_limit(bz2.BZ2File(source)))]
    if data.startswith(b"\xfd7zXZ\0"):
        return [(stem, read_within_limit(lzma.LZMAFile(source)))]
    if is_zip(data):
        return _open_zip(source, skipped)
    if data[257:263] in (b"ustar\0", b"ustar ") and b"\0" in data[:257]:
        with tarfile.open(fileobj=source, mode="r:") as tar:
            sizes = {member.name: member.size for member in islice(tar, _MOST_MEMBERS) if member.isfile()}
            streams = {name: tar.extractfile(name) for name in _wanted(sizes, skipped)}
            return [(name, stream.read()) for name, stream in streams.items() if stream]
    return None


def _open_zip(source: io.BytesIO, skipped: list[str]) -> list[File] | None:
    with zipfile.ZipFile(source) as archive:
        if "" in archive.namelist():  # which some releases of Python let through
            raise zipfile.BadZipFile("A member has no name")
        sizes = {member.filename: member.file_size for member in archive.infolist() if not member.is_dir()}
        if any(name.startswith("xl/") for name in sizes) or (sizes and all(name.endswith(".npy") for name in sizes)):
            check_bytes(sum(member.file_size for member in archive.infolist()))
            return None
        if any(_CYTOSCAPE_SESSION.search(name) for name in sizes):
            raise SinkoptError("This is a Cytoscape session, which is not read. Export the network as GraphML or CX.")
        if "content.xml" in sizes or "[Content_Types].xml" in sizes:
            raise SinkoptError("This is an office document, but not an xlsx workbook. Save it as xlsx or CSV.")
        return [(name, archive.open(name).read(sizes[name])) for name in _wanted(sizes, skipped)]


def _wanted(sizes: dict[str, int], skipped: list[str]) -> list[str]:
    """All but the descriptions or, if that is too much, only the file that is named as the edges."""
    base = {name: name.rpartition("/")[2].lower() for name in sizes}
    names = [name for name in sizes if not _DESCRIPTION.fullmatch(base[name])]
    if len(names) > _MOST_OPENED or sum(sizes[name] for name in names) > current().file_bytes:
        names = [name for name in names if base[name].startswith("out.") or "edges" in base[name]] or names
    _check_count(names)
    check_bytes(sum(sizes[name] for name in names))
    skipped += [name for name in sizes if name not in names]
    return names


def _check_count(names: list[str]) -> None:
    if len(names) > _MOST_OPENED:
        raise SinkoptError(f"The archive holds {show_some(names)}. Unpack it and load the one file you want.")
