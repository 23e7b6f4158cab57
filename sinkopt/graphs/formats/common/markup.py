"""XML to a light tree, safely.

This drives expat itself, where ElementTree would do, in order to keep line numbers, to stop at the size and
depth limits while parsing, and to ignore namespaces, which exporters misspell or forget to declare. A DTD
of the file's own is refused, so no entity is ever expanded or fetched.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from sinkopt.errors import SinkoptError
from sinkopt.graphs.formats.common import limits
from sinkopt.graphs.formats.common.labels import show

_ELEMENTS_PER_EDGE = 6


@dataclass(slots=True)
class Element:
    """An XML element, with the line on which it starts."""

    tag: str
    attributes: dict[str, str]
    line: int
    text: str = ""
    children: list["Element"] = field(default_factory=list)

    def all(self, tag: str) -> list["Element"]:
        return [child for child in self.children if child.tag == tag]

    def below(self, tag: str) -> Iterator["Element"]:
        """Descendants with this tag, in the file's order."""
        for child in self.children:
            if child.tag == tag:
                yield child
            if child.children:
                yield from child.below(tag)

    def need(self, name: str) -> str:
        if name not in self.attributes:
            raise SinkoptError(f"Line {self.line}: this {self.tag} has no {name}. Add one, or remove it.")
        return self.attributes[name]


def parse(text: str) -> Element:
    body = text.lstrip()
    skipped = text.count("\n", 0, len(text) - len(body))
    parser = expat.ParserCreate("utf-8")
    top = Element("", {}, 0)
    open_elements: list[tuple[Element, list[str]]] = [(top, [])]
    seen: Counter[str] = Counter()

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = Element(tag.rpartition(":")[2], attributes, parser.CurrentLineNumber + skipped)
        open_elements[-1][0].children.append(element)
        open_elements.append((element, []))
        seen[element.tag] += 1
        seen[""] += 1
        if len(open_elements) > limits.MAX_DEPTH:
            raise limits.too_deep()
        if seen[""] % 1000 == 0:
            limits.check_nodes(seen["node"])
            limits.check_edges(seen["edge"], limits.current().records)
            if seen[""] > (most := _ELEMENTS_PER_EDGE * limits.current().edges):
                raise SinkoptError(f"The file has over {most:,} XML elements. Save only the edges.")

    def end(_tag: str) -> None:
        element, pieces = open_elements.pop()
        element.text = "".join(pieces).strip()

    def refuse_entities(*_details: object) -> None:
        raise SinkoptError(
            f"Line {parser.CurrentLineNumber + skipped}: the file has a DTD or XML entities of its own, "
            "which are unsafe to expand. Remove the DOCTYPE and write the values out."
        )

    def doctype(_name: str, _system: str | None, _public: str | None, has_own_subset: bool) -> None:
        if has_own_subset:
            refuse_entities()

    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = lambda piece: open_elements[-1][1].append(piece)
    parser.StartDoctypeDeclHandler = doctype
    parser.SkippedEntityHandler = refuse_entities
    try:
        parser.Parse(body.encode("utf-8", "replace"), True)
    except expat.ExpatError as error:
        line = "".join(body.split("\n", error.lineno)[error.lineno - 1 : error.lineno])
        near = line[max(0, error.offset - 20) : error.offset + 20].strip()
        raise SinkoptError(
            f"Line {error.lineno + skipped}: the XML is broken or cut short ({expat.ErrorString(error.code)})"
            + (f" near {show(near)}" if near else "")
            + ". Correct it, or export the file again."
        ) from error
    return top.children[0]
