import pytest

from sinkopt.errors import SinkoptError
from sinkopt.graphs.reading import TableChoice, load


class Reader:
    """Loads text or bytes, and spells the graph for comparison: ``a>b:2 | b~c | lone``."""

    def __call__(self, content, name="pasted", **choice):
        data = content.encode() if isinstance(content, str) else content
        return load(data, name, table=TableChoice(**choice) if choice else None)

    def spell(self, content, name="pasted", **choice):
        document = self(content, name, **choice)
        nodes, arrow = document.nodes, "~" if document.two_way else ">"
        parts = []
        for u, v, weight in document.arcs:
            ends = sorted((nodes[u], nodes[v])) if document.two_way else (nodes[u], nodes[v])
            parts.append(arrow.join(ends) + ("" if weight is None else f":{weight:g}"))
        linked = {node for arc in document.arcs for node in arc[:2]}
        return " | ".join(sorted(parts) + sorted(nodes[n] for n in range(len(nodes)) if n not in linked))

    def notices(self, content, name="pasted", **choice):
        return " ".join(self(content, name, **choice).notices)

    def refusal(self, content, name="pasted", **choice):
        with pytest.raises(SinkoptError) as caught:
            self(content, name, **choice)
        assert len(str(caught.value).splitlines()) == 1
        return caught.value


@pytest.fixture
def read():
    return Reader()
