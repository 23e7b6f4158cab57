import "./support/browser.js";
import assert from "node:assert/strict";
import { test } from "node:test";
import { labelShapes, wrapped } from "../../assets/js/graph/labels.js";
import { boxAbout, meet, squaresOf } from "../../assets/js/graph/nodes.js";
import { overlayOf } from "../../assets/js/graph/overlay.js";
import { sinkTag } from "../../assets/js/graph/tags.js";
import { forSeeds, lookOf } from "./support/examples.js";

const measure = (text, size) => 0.55 * size * text.length;
const scattered = (below, count) => Array.from({ length: count }, () => [10 + below(580), 10 + below(380)]);
const texts = ({ shapes }) => shapes.filter(({ kind }) => kind === "text");
const namesOn = (look, reserved = []) => labelShapes(look, squaresOf(look), measure, reserved);

function boxOf({ x, y, text, size }) {
  const half = measure(text, size) / 2;
  return [x - half, y - size / 2, x + half, y + size / 2];
}

function assertApart(boxes) {
  for (const [i, box] of boxes.entries()) assert.ok(!boxes.slice(0, i).some((other) => meet(box, other)));
}

test("names stay in view, and off each other, the sinks and what is reserved", () => {
  forSeeds(30, (below, seed) => {
    const look = lookOf(scattered(below, [12, 40, 200][seed % 3]), { sinks: [0, 1, 2], pick: 3 });
    const reserved = [0, 340, 300, 400];
    const boxes = texts(namesOn(look, [reserved])).map(boxOf);
    const fixed = [reserved, ...[...squaresOf(look).values()].map(({ at, r }) => boxAbout(at, r))];
    assert.ok(boxes.length >= 8);
    assertApart(boxes);
    for (const box of boxes) {
      assert.ok(box[0] >= 0 && box[1] >= 0 && box[2] <= look.width && box[3] <= look.height);
      assert.ok(!fixed.some((other) => meet(box, other)));
    }
  });
});

test("a crowded graph names its sinks and then only the nodes that matter most", () => {
  forSeeds(10, (below) => {
    const points = scattered(below, 200);
    const colouring = { merits: points.map((_, node) => node / 200) };
    const { named } = namesOn(lookOf(points, { sinks: [0, 1] }, { colouring }));
    assert.ok(named.has(0) && named.has(1) && named.has(199));
    assert.ok([...named].every((node) => node < 2 || node >= 188));
  });
});

test("short names go inside large nodes, and not beside them", () => {
  const look = lookOf(
    [
      [100, 100],
      [300, 100],
    ],
    {},
    { labels: ["a", "b"], shortNames: true, radius: 15 },
  );
  assert.deepEqual(texts(namesOn(look)), []);
  assert.equal(texts(namesOn({ ...look, radius: 5 })).length, 2);
});

test("sinks that lie together step aside, and the first keeps its place", () => {
  forSeeds(10, (below) => {
    const points = Array.from({ length: 12 }, () => [300 + below(10), 200 + below(10)]);
    const squares = squaresOf(lookOf(points, { sinks: [...points.keys()] }));
    assert.deepEqual([squares.size, squares.get(0).at], [12, points[0]]);
    assertApart([...squares.values()].map(({ at, r }) => boxAbout(at, r)));
  });
});

test("a sink whose name finds no room carries its number", () => {
  const look = lookOf(
    [
      [100, 100],
      [300, 100],
    ],
    { sinks: [1] },
  );
  const written = (reserved) => texts(overlayOf(look, measure, reserved)).map(({ text }) => text);
  assert.deepEqual(written([]), ["Name 1", "Name 0"]);
  assert.deepEqual(written([[0, 0, 600, 400]]), ["1"]);
});

test("the ring on a neighbour lies under a sink, and the sink's own ring over it", () => {
  const points = [100, 108].map((x) => [x, 100]);
  const { shapes } = overlayOf(lookOf(points, { sinks: [0], come: [1], greedy: [0] }), measure);
  const drawn = shapes.filter(({ kind }) => ["circle", "square"].includes(kind)).map(({ kind, x }) => `${kind} ${x}`);
  assert.deepEqual([...new Set(drawn)], ["circle 108", "square 100", "circle 100"]);
});

test("in a crowd a sink's name stands squarely beside it, even if that covers a lesser node", () => {
  const neighbours = [220, 180].map((y) => [300, y]).concat([320, 280].map((x) => [x, 200]));
  const far = Array.from({ length: 50 }, (_, i) => [10 + 10 * i, 20]);
  const look = lookOf([[300, 200], ...neighbours, ...far], { sinks: [0] }, { names: "sinks", radius: 1 });
  look.labels[0] = "A";
  const [{ x, y }] = texts(namesOn(look));
  assert.ok(Math.min(Math.abs(x - 300), Math.abs(y - 200)) < 2);
});

test("a long name breaks at spaces where it can, and never inside a letter", () => {
  assert.deepEqual(wrapped("Northern Research Institute", 18), ["Northern Research", "Institute"]);
  assert.deepEqual(wrapped("🙂".repeat(10), 4), ["🙂".repeat(4), "🙂".repeat(6)]);
});

test("in a small graph every node is named, and no name hides an arrowhead", () => {
  forSeeds(20, (below) => {
    const turn = below(100) / 100;
    const points = [0, 1, 2, 3, 4].map((i) => [
      300 + 130 * Math.cos(turn + 1.26 * i),
      200 + 130 * Math.sin(turn + 1.26 * i),
    ]);
    const arrows = points.flatMap((_, from) =>
      points.flatMap((_, to) => (below(3) ? [{ from, to, arrows: "to" }] : [])),
    );
    const look = lookOf(points, { sinks: [0] }, { arrows, radius: 17 });
    const boxes = texts(namesOn(look)).map(boxOf);
    assert.equal(boxes.length, 5);
    for (const { from, to } of arrows.filter(({ from, to }) => from !== to)) {
      const along = 22 / Math.hypot(points[from][0] - points[to][0], points[from][1] - points[to][1]);
      const head = points[to].map((at, axis) => at + along * (points[from][axis] - at));
      assert.ok(!boxes.some((box) => meet(box, boxAbout(head, 3))));
    }
  });
});

test("sinks have letters where nodes have numbers", () => {
  assert.deepEqual(
    [0, 25, 26, 702].map((place) => sinkTag(["10", "a"], place)),
    ["A", "Z", "AA", "AAA"],
  );
  assert.deepEqual([sinkTag(["Ann", "B2"], 0), sinkTag(["1", "A"], 0)], ["1", "1"]);
});
