import "./support/browser.js";
import assert from "node:assert/strict";
import { test } from "node:test";
import { saveGraph } from "../../assets/js/graph/saving.js";
import { svgElement } from "../../assets/js/shapes.js";
import { downloads, provide } from "./support/browser.js";
import { lookOf } from "./support/examples.js";

const POINTS = [
  [100, 100],
  [300, 100],
  [300, 300],
];

/** The svg element that saving a graph writes out. */
function saved(look, title = "", edges = [], view = {}) {
  let page;
  function XMLSerializer() {
    this.serializeToString = (element) => {
      page = element;
      return "";
    };
  }
  provide({ XMLSerializer });
  saveGraph({ look, graph: {}, coast: [], surface: { lines: () => edges }, ...view }, "svg", title);
  return page;
}

const words = (page) => page.all("text").map((text) => text.textContent);

test("a saved graph has its title, its legend and its sinks' shares", () => {
  const page = saved(lookOf(POINTS, { sinks: [2, 0], shares: [0.75, 0.25], optimal: true }), "<b>Mine</b>");
  for (const text of ["<b>Mine</b>", "sinks ★ optimal for K = 2", "Name 1", "Name 2 (75.0%)", "Name 0 (25.0%)"]) {
    assert.ok(words(page).includes(text), text);
  }
  assert.equal(downloads.at(-1).download, "graph.svg");
});

test("it says whose F it has and how the graph was walked, over its coast and with the names that are asked for", () => {
  const graph = { name: "Ports", walked: "Links are walked one way." };
  const view = { graph, coast: [POINTS], project: ([x, y]) => [x + 1, y] };
  const page = saved(lookOf(POINTS, { sinks: [0], score: "F = 12" }, { names: "sinks" }), "", [], view);
  assert.match(words(page).join(" "), /Ports\. F = 12, .* Links are walked one way\./);
  assert.ok(words(page).includes("Name 0") && !words(page).includes("Name 1"));
  assert.equal(page.all("polyline")[0].attributes.points, "101,100 301,100 301,300");
});

test("it is on white, whatever the page's theme and whatever is lit or chosen", () => {
  const look = lookOf(POINTS, { sinks: [0] });
  const theme = { ...look.theme, text: "#ffffff", paper: "#000000" };
  assert.deepEqual(saved({ ...look, theme, chosen: 1, lit: { has: () => false } }), saved(look));
});

test("a long list of sinks runs on to further lines, inside the page", () => {
  const points = Array.from({ length: 30 }, (_, node) => [15 + 19 * node, 200]);
  const labels = points.map((_, node) => `Institute of Botany ${node}`);
  const page = saved(lookOf(points, { sinks: [...points.keys()] }, { labels }));
  const listed = page.all("text").filter((text) => text.attributes.y > 400 && labels.includes(text.textContent));
  assert.equal(new Set(listed.map(({ attributes: { x, y } }) => `${x} ${y}`)).size, 30);
  for (const { attributes, textContent } of listed) {
    assert.ok(Number(attributes.x) + 7 * textContent.length <= 600);
    assert.ok(Number(attributes.y) < Number(page.attributes.height));
  }
});

test("an arc has an arrowhead at each end that it leads to", () => {
  const tips = (arrows) => {
    const lines = saved(lookOf(POINTS), "", [{ from: 0, to: 1, width: 1, arrows }]).all("polyline");
    const corners = lines.map((line) => line.attributes.points.split(" "));
    return corners.filter((points) => points.length === 3).map((points) => points[1]);
  };
  assert.deepEqual(["", "to", "to, from"].map(tips), [[], ["294,100"], ["294,100", "106,100"]]);
});

test("a colour's alpha digits become an opacity, which drawing programs read", () => {
  const { attributes } = svgElement({ kind: "square", x: 10, y: 20, r: 6, stroke: "#8a94a0cc" });
  assert.deepEqual([attributes.stroke, attributes["stroke-opacity"], attributes.fill], ["#8a94a0", "0.80", "none"]);
  assert.deepEqual([attributes.x, attributes.y, attributes.width], ["4", "14", "12"]);
});
