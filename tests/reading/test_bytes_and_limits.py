"""Encodings, archives, and refusals at the limits."""

import bz2
import gzip
import io
import lzma
import tarfile
import zipfile

import pytest

from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats.common import limits
from sinkopt.graphs.reading import load_path

TEXT = "source,target\r\nZoë,Šárka\r\n"


def zipped(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return buffer.getvalue()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(read, encoding):
    assert read.spell(TEXT.encode(encoding)) == "Zoë>Šárka"
    assert ("Windows-1252" in read.notices(TEXT.encode(encoding))) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("gb18030", "上海 南京 杭州"),
        ("cp950", "台北 台中 高雄"),
        ("cp932", "東京 大阪 名古屋"),
        ("cp932", "サトウ スズキ タナカ"),
        ("cp949", "서울 부산 대구"),
        ("cp1251", "Москва Тверь Киев"),
        ("cp1253", "Αθήνα Πάτρα Βόλος"),
        ("cp1255", "חיפה עכו צפת"),
        ("cp1256", "دبي مسقط عمان"),
        ("cp1250", "Łódź Wrocław Kraków"),
    ],
)
def test_text_that_is_plainly_not_western_is_asked_about(read, encoding, names):
    one, two, three = names.split()
    data = f"source,target\n{one},{two}\n{two},{three}\n".encode(encoding)
    offered = {reading.choice.encoding: reading.words for reading in read.refusal(data).readings}
    assert f"“{one}”" in offered[encoding] and "cp1252" in offered
    assert read(data, encoding=encoding).nodes == (one, two, three)


@pytest.mark.parametrize(
    "names", ["São João Conceição", "Åre Öland Växjö", "Pää Yö Töölö", "«Été» l’île Œuvre", "£5 m³ ¿Qué?"]
)
def test_western_text_is_not(read, names):
    one, two, three = names.split()
    assert read(f"source,target\n{one},{two}\n{two},{three}\n".encode("cp1252")).nodes == (one, two, three)


def test_other_code_pages_are_chosen_or_declared(read):
    assert read.spell("Аня Боря".encode("cp1251"), encoding="cp1251") == "Аня>Боря"
    xml = '<?xml version="1.0" encoding="windows-1251"?><graphml><graph><node id="Аня"/></graph></graphml>'
    assert read.spell(xml.encode("cp1251")) == "Аня"
    assert "unknown" in str(read.refusal("a b", encoding="zlib"))


def test_a_stray_byte_leaves_the_rest_as_utf8(read):
    assert read.spell("Šárka ".encode() + b"Zo\xeb") == "Šárka>Zoë"


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress])
def test_compressed(read, pack):
    assert read.spell(pack(b"a pp b c"), "g.sif.gz") == "a>b | a>c"
    assert "damaged" in str(read.refusal(pack(TEXT.encode())[:-12]))


def test_archives(read):
    assert read.spell(zipped({"readme.html": "<html>", "g.edges": "a b"}), "g.zip") == "a>b"
    assert "“a.txt”, “b.txt”" in str(read.refusal(zipped({"a.txt": "a b", "b.txt": "c d"})))
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w:bz2") as tar:
        for name in ("k/README.k", "k/meta.k", "k/out.k"):
            member = tarfile.TarInfo(name)
            member.size = 3
            tar.addfile(member, io.BytesIO(b"1 2"))
    assert "“k/out.k”" in read.notices(buffer.getvalue(), "k.tar.bz2")


def test_size_counts_after_unpacking(read):
    large = bytes(limits.MAX_BYTES + 1)
    for data in (large, gzip.compress(large, 1), zipped({"xl/workbook.xml": large})):
        assert "50 MB" in str(read.refusal(data))


@pytest.mark.parametrize(
    "text",
    [
        "*Vertices 1000000000\n*Edges\n1 2",
        "%%MatrixMarket matrix coordinate real general\n1000000000 1000000000 1\n1 2 1",
        "%%MatrixMarket matrix array real general\n1000000000 2\n1",
        "1000000000 1\n2\n1",
        "1000000000\n1 2",
        "p edge 1000000000 1\ne 1 2\n",
        ":~~?zekg?",
    ],
)
def test_a_declared_billion_is_refused(read, text):
    assert "the limit is 25,000" in str(read.refusal(text))


@pytest.mark.slow
def test_the_node_limit_is_exact(read):
    path = "".join(f"a{i} a{i + 1}\n" for i in range(24_999))
    assert len(read(path).nodes) == 25_000
    assert "25,000" in str(read.refusal(path + "a0 z"))


def test_a_graph_that_is_not_drawn_may_be_larger(read, tmp_path):
    def declaring(nodes, edges=1):
        path = tmp_path / "g.mtx"
        path.write_text(f"%%MatrixMarket matrix coordinate real general\n{nodes} {nodes} {edges}\n1 2 1", "utf-8")
        return path

    assert len(load_path(declaring(25_001)).nodes) == 25_001
    assert "“sinkopt solve FILE -k K”, which takes 250,000" in str(read.refusal(declaring(25_001).read_bytes()))
    with pytest.raises(SinkoptError, match="the limit is 25,000 for a graph that is drawn"):
        load_path(declaring(25_001), drawn=True)
    with pytest.raises(SinkoptError, match=r"declares 250,001 nodes; the limit is 250,000\. Load a part"):
        load_path(declaring(250_001))
    with pytest.raises(SinkoptError, match=r"the limit is 2,000,000\. Load a part"):
        load_path(declaring(2, 5_000_000))
    assert limits.current() == limits.DRAWN


def test_the_edge_limit_counts_an_edge_listed_both_ways_once(read):
    with limits.within(limits.DRAWN._replace(edges=2)):
        assert len(read("a b 1\nb a 2\nb c 1\nc b 2").arcs) == 4
        assert "too many edges" in str(read.refusal("a b\nb c\nc a"))


def test_dot_groups_cannot_multiply_past_the_limit(read):
    group = "{" + " ".join(f"n{i}" for i in range(2000)) + "}"
    assert "too many edges" in str(read.refusal(f"graph {{ {group} -- {group} }}"))


@pytest.mark.parametrize(
    "text",
    ["[" * 100_000, '{"a":' * 100_000, "graph [ " + "a [ " * 5000, "graph " + "{" * 5000, "<graphml>" + "<a>" * 5000],
    ids=["json lists", "json objects", "gml", "dot", "xml"],
)
def test_absurd_nesting(read, text):
    assert "nested" in str(read.refusal(text))


def test_xml_entities_are_neither_expanded_nor_fetched(read, tmp_path):
    secret = tmp_path / "note.txt"
    secret.write_text("hidden", encoding="utf-8")
    body = '<graphml><graph><node id="a"><data key="name">&e;</data></node></graph></graphml>'
    for doctype in ('[<!ENTITY e "aaaa">]', f'[<!ENTITY e SYSTEM "{secret.as_uri()}">]', f'SYSTEM "{secret.as_uri()}"'):
        assert "entities" in str(read.refusal(f"<!DOCTYPE graphml {doctype}>{body}"))
    assert "entities" in str(read.refusal(zipped({"xl/workbook.xml": "<!DOCTYPE a []><a/>"})))


@pytest.mark.parametrize(
    ("data", "cause"),
    [(b"\xd0\xcf\x11\xe0\xa1", "Excel"), (bytes(range(256)), "not a text file"), (b"%PDF-1.4 a b", "PDF")],
)
def test_other_kinds_of_file(read, data, cause):
    assert cause in str(read.refusal(data))


def test_a_table_without_rows_does_not_hide_the_graph_beside_it(read):
    assert read.spell(zipped({"a.csv": "# nothing here\n", "b.csv": "source,target\na,b"}), "g.zip") == "a>b"
