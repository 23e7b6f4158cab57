"""Compressed files and archives, unpacked in memory and never past the size limit."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable
from itertools import islice

from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats.common.labels import show, show_some
from sinkopt.graphs.formats.common.limits import MAX_BYTES, check_bytes

_MOST_LAYERS = 4
_MOST_MEMBERS = 1000
_BZIP2 = re.compile(rb"BZh[1-9](1AY&SY|\x17rE8P)")
# Collections such as KONECT and Network Repository pack descriptions beside the graph.
_DESCRIPTION = re.compile(r"(\.|readme|licen[cs]e|meta\.|ent\.|rel\.).*|.*\.(html?|md|pdf|bib|png|jpg)", re.I)
# zipfile raises RuntimeError for a password or an unknown method, and ValueError for a bad offset.
_DAMAGE = (OSError, EOFError, RuntimeError, ValueError, OverflowError, zlib.error, lzma.LZMAError)


def unpack(data: bytes, name: str, notice: Callable[[str], None]) -> tuple[bytes, str]:
    """The innermost file and its name. A workbook is a zip file too, and is returned whole."""
    for _ in range(_MOST_LAYERS):
        check_bytes(len(data))
        try:
            inner = _open(data, name, notice)
        except SinkoptError:
            raise
        except (*_DAMAGE, zipfile.BadZipFile, tarfile.TarError) as error:
            raise SinkoptError(
                "The compressed file is damaged, cut short or locked. Fetch it again, or unpack it first."
            ) from error
        if inner is None:
            return data, name
        data, name = inner
    raise SinkoptError("The file is compressed several times over. Unpack it first.")


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def _open(data: bytes, name: str, notice: Callable[[str], None]) -> tuple[bytes, str] | None:
    source = io.BytesIO(data)
    stem = re.sub(r"(?i)\.(gz|gzip|bz2|xz)$", "", name)
    if data.startswith(b"\x1f\x8b"):
        return gzip.GzipFile(fileobj=source).read(MAX_BYTES + 1), stem
    if _BZIP2.match(data):
        return bz2.BZ2File(source).read(MAX_BYTES + 1), stem
    if data.startswith(b"\xfd7zXZ\0"):
        return lzma.LZMAFile(source).read(MAX_BYTES + 1), stem
    if is_zip(data):
        return _open_zip(source, notice)
    if data[257:263] in (b"ustar\0", b"ustar ") and b"\0" in data[:257]:
        with tarfile.open(fileobj=source, mode="r:") as tar:
            members = {member.name: member for member in islice(tar, _MOST_MEMBERS) if member.isfile()}
            chosen = _choose(list(members), notice)
            check_bytes(members[chosen].size)
            stream = tar.extractfile(members[chosen])
            return (stream.read() if stream else b""), chosen
    return None


def _open_zip(source: io.BytesIO, notice: Callable[[str], None]) -> tuple[bytes, str] | None:
    with zipfile.ZipFile(source) as archive:
        names = [name for name in archive.namelist() if not name.endswith("/")]
        if any(name.startswith("xl/") for name in names):
            check_bytes(sum(member.file_size for member in archive.infolist()))
            return None
        if "content.xml" in names or "[Content_Types].xml" in names:
            raise SinkoptError("This is an office document, but not an xlsx workbook. Save it as xlsx or CSV.")
        chosen = _choose(names, notice)
        check_bytes(archive.getinfo(chosen).file_size)
        with archive.open(chosen) as stream:
            return stream.read(MAX_BYTES + 1), chosen


def _choose(names: list[str], notice: Callable[[str], None]) -> str:
    base = {name: name.rpartition("/")[2].lower() for name in names}
    files = [name for name in names if not _DESCRIPTION.fullmatch(base[name])]
    edges = [name for name in files if base[name].startswith("out.") or "edges" in base[name]]
    likely = edges or files
    if len(likely) != 1:
        held = show_some(likely) if likely else "no graph file"
        raise SinkoptError(f"The archive holds {held}. Unpack it and load the one file you want.")
    if len(names) > 1:
        notice(f"Only {show(likely[0], 80)} was read, of the {len(names):,} files in the archive.")
    return likely[0]
