"""Drawing on the Graph page."""

from playwright.sync_api import expect

from tests.workspaces import workspace

HUBS = "1 2\n1 3\n1 4\n4 5\n5 6\n5 7"
GRAPH_PAGE = workspace("eight-nodes", "graph")


def status(app):
    return app.page.locator(".so-verdict-line")


def edges(app):
    return app.page.get_by_label("Edge list")


def blank(app):
    """Start a drawing, and return a function from canvas points to page points."""
    app.press("New drawing", exact=False)
    expect(status(app)).to_contain_text("Add two nodes")
    app.settle()
    box = app.page.locator(".so-graph").bounding_box()
    return lambda point: (box["x"] + point[0], box["y"] + point[1])


def draw(app, text=HUBS):
    blank(app)
    edges(app).fill(text)
    expect(status(app)).to_contain_text("Sinks {")
    app.settle()
    return app
