"""Bytes to text: the one place that knows about encodings and line ends."""

import codecs
import re
from collections.abc import Callable, Iterator

from sinkopt.errors import SinkoptError
from sinkopt.graphs.choice import TableChoice
from sinkopt.graphs.formats.common.code_pages import require_western
from sinkopt.graphs.formats.common.labels import show

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BINARY: tuple[tuple[bytes | tuple[bytes, ...], str], ...] = (
    (b"\xd0\xcf\x11\xe0", "an old or password-protected Excel file. Save it as xlsx or CSV"),
    (b"%PDF-", "a PDF document. Load the graph's data instead, such as an edge list"),
    (b"{\\rtf", "rich text. Save it as plain text"),
    (b"PAR1\x15", "a Parquet table. Save it as CSV"),
    ((b"\x28\xb5\x2f\xfd", b"\x50\x2a\x4d\x18"), "compressed with zstd, which is not read. Unpack it with “zstd -d”"),
    (b"7z\xbc\xaf\x27\x1c", "a 7-Zip archive. Unpack it first"),
    (b"Rar!\x1a\x07", "a RAR archive. Unpack it first"),
    ((b"\x80\x04\x95", b"\x80\x05\x95"), "a Python pickle, which is never run. Save the graph as GraphML"),
    (b"MATLAB 5", "a MATLAB file. Save the matrix as CSV or Matrix Market"),
)
_DECLARED = re.compile(rb"\s*<\?xml[^>]{0,100}encoding\s*=\s*[\"']([A-Za-z0-9_.-]{1,30})")
_NOT_ENCODINGS = ("idna", "punycode", "unicode-escape", "raw-unicode-escape", "undefined")
_CONTROL = re.compile("[\0-\x08\x0e-\x19\x1c-\x1f]")
_STRAY = re.compile("[\udc80-\udcff]")
_WINDOWS = {0xDC00 + byte: bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(128, 256)}
_BLOCK = 1 << 16


def decode(data: bytes, choice: TableChoice, notice: Callable[[str], None]) -> str:
    """Text with ``\\n`` line ends, without a byte-order mark or a Markdown fence around it."""
    for magic, what in _BINARY:
        if data.startswith(magic):
            raise SinkoptError(f"This is {what}.")
    encoding = "utf-8" if data.startswith(codecs.BOM_UTF8) and choice.encoding else choice.encoding
    encoding = encoding or _evident_encoding(data)
    text = _strictly(data, encoding) if encoding else _decoded_by_guess(data, choice, notice)
    text = text.lstrip("\ufeff").rstrip("\0\x1a")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    _require_text(text)
    if text[:4000].lstrip().startswith("```") and text.rstrip().endswith("\n```"):
        text = "\n" + text.strip().partition("\n")[2].removesuffix("```")
    return text


def lines(text: str) -> Iterator[tuple[int, str]]:
    """Numbered lines, a block at a time, so that a file past the limits is refused before it is all split."""
    start = 0
    first = 1
    while start < len(text):
        end = text.find("\n", start + _BLOCK)
        end = len(text) - text.endswith("\n") if end < 0 else end
        block = text[start:end].split("\n")
        yield from enumerate(block, first)
        start = end + 1
        first += len(block)


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def _require_text(text: str) -> None:
    start = text[:4000]
    if len(_CONTROL.findall(start)) > max(2, len(start) // 50):
        raise SinkoptError("This is not a text file or a workbook. Save the graph as an edge list or GraphML.")


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # Without a byte-order mark, UTF-16 shows by the zero half of every ASCII character.
    even = data[0:2000:2]
    odd = data[1:2000:2]
    if 3 * odd.count(0) > len(odd) and 10 * even.count(0) < len(even):
        return "utf-16-le"
    if 3 * even.count(0) > len(even) and 10 * odd.count(0) < len(odd):
        return "utf-16-be"
    return None


def _strictly(data: bytes, encoding: str) -> str:
    try:
        if codecs.lookup(encoding).name in _NOT_ENCODINGS:
            raise LookupError(encoding)
        return data.decode(encoding)
    except UnicodeError as error:
        raise SinkoptError(f"The file is not valid {show(encoding)} text. Save it as UTF-8.") from error
    except (LookupError, ValueError) as error:
        raise SinkoptError(f"The encoding {show(encoding)} is unknown. Use one such as utf-8.") from error


def _decoded_by_guess(data: bytes, choice: TableChoice, notice: Callable[[str], None]) -> str:
    """UTF-8 is tried before a declared encoding: editors save as UTF-8 and leave the declaration alone."""
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        declared = _DECLARED.match(data[:1000])
    if declared and not declared[1].lower().startswith(b"utf"):
        return _strictly(data, declared[1].decode())
    text = data.decode("utf-8", "surrogateescape")
    _require_text(text.rstrip("\0\x1a"))
    require_western(data, choice)
    stray = _STRAY.search(text)
    at = stray.start() if stray else 0
    text = text.translate(_WINDOWS)
    before = text[max(0, at - 15) : at].rpartition("\n")[2]
    after = text[at : at + 15].partition("\n")[0]
    notice(
        "The file is not UTF-8, so it was read as Windows-1252 (Western European): line "
        f"{line_at(text, at)} has {show((before + after).strip())}. If that looks wrong, save it as UTF-8."
    )
    return text
