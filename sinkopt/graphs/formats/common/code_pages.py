"""Text that is not Unicode: whether it is Western European, and the question that is put if not."""

import re
import unicodedata
from dataclasses import replace

from sinkopt.graphs.choice import Reading, TableChoice, WhichEncoding
from sinkopt.graphs.formats.common.labels import show

_CODE_PAGES = {
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp932": "Japanese",
    "cp949": "Korean",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp874": "Thai",
    "cp1250": "Central European",
    "cp1252": "Western European",
}
_MOSTLY_PLAIN = ("cp1250", "cp932", "cp950", "gb18030", "cp1252")  # the middle three use plain letters as second bytes
_MOST_OFFERED = 9
_SAMPLE_BYTES = 200_000
_WORD = re.compile(rb"(?:[\x80-\xff][@-{]?|[A-Za-z])+")
_NO_WESTERN_LETTER = frozenset(range(0x80, 0xC0)).difference("ŠŒŽšœžŸ‘’“”–—«»°ºª¿¡\xa0".encode("cp1252"))
_SIGN_FOR_A_LETTER = re.compile(rb"[\xa3\xa5\xaf\xb1\xb3\xb6\xb9\xbc\xbe][a-z\xe0-\xff]|[a-z]\xbf[a-z]")  # Wroc³aw


def require_western(data: bytes, choice: TableChoice) -> None:
    """Western words are mostly plain letters with an accent here and there. Other scripts' have few plain letters."""
    sample = data[:_SAMPLE_BYTES].rpartition(b"\n")[0] if len(data) > _SAMPLE_BYTES else data
    words = [word for word in _WORD.findall(sample) if len(word) > 1 and not _reads(word, "utf-8")]
    letters = b"".join(words)
    is_other_script = sum(byte > 127 for byte in letters) >= max(4, 0.65 * len(letters))
    is_other_script |= sum(byte in _NO_WESTERN_LETTER for byte in letters) >= max(3, 0.3 * len(letters))
    telling = words if is_other_script else list(filter(_SIGN_FOR_A_LETTER.search, words))
    if not telling:
        return
    readings = []
    for page in _CODE_PAGES if is_other_script else _MOSTLY_PLAIN:
        word = telling[0].decode(page, "ignore")
        if page == "cp1252" or (_reads(sample, page) and all(unicodedata.category(one)[0] in "LM" for one in word)):
            readings.append(Reading(f"{_CODE_PAGES[page]} ({show(word, 8)})", replace(choice, encoding=page)))
    del readings[_MOST_OFFERED - 1 : -1]  # only nonsense fits nearly every code page
    raise WhichEncoding("The text is not UTF-8, and does not look Western European.", *readings)


def _reads(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True
