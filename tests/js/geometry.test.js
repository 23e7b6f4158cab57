import "./support/browser.js";
import assert from "node:assert/strict";
import { test } from "node:test";
import { arcAt, freeSpot } from "../../assets/js/editor-geometry.js";
import { ARROWS, towards } from "../../assets/js/graph/cursor.js";
import { placedLoops } from "../../assets/js/graph/loops.js";
import { closeGap, extents, meet } from "../../assets/js/graph/nodes.js";
import { trimmed } from "../../assets/js/shapes.js";
import { forSeeds } from "./support/examples.js";

const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** A view at twice the scale. */
function viewOf(points) {
  const project = (point) => point.map((part) => 2 * part);
  const toWorld = (point) => point.map((part) => part / 2);
  return { width: 600, height: 400, project, toWorld, toScreen: (node) => project(points[node]) };
}

test("a line is drawn in at both ends, and never past its middle", () => {
  assert.deepEqual(
    trimmed(
      [
        [0, 0],
        [30, 40],
      ],
      5,
    ).flat(),
    [3, 4, 27, 36],
  );
  assert.deepEqual(
    trimmed(
      [
        [0, 0],
        [6, 8],
      ],
      50,
    ).flat(),
    [3, 4, 3, 4],
  );
  assert.deepEqual(
    trimmed(
      [
        [1, 1],
        [1, 1],
      ],
      5,
    ).flat(),
    [1, 1, 1, 1],
  );
});

test("boxes meet if they share more than an edge", () => {
  const box = [0, 0, 10, 10];
  assert.ok(meet(box, [9, 9, 20, 20]) && meet(box, [2, 2, 3, 3]));
  for (const apart of [
    [10, 0, 20, 10],
    [0, 10, 10, 20],
    [-9, 0, 0, 10],
    [0, -9, 10, 0],
  ])
    assert.ok(!meet(box, apart));
});

test("extents and the close gap", () => {
  const points = [
    [3, -1],
    [6, 3],
    [-20, 9],
  ];
  assert.deepEqual(extents(points).flat(), [-20, 6, -1, 9]);
  assert.deepEqual(extents([]).flat(), [0, 0, 0, 0]);
  assert.deepEqual([closeGap(points), closeGap([[0, 0]])], [5, Infinity]);
});

test("a new node goes in view and clear of the others", () => {
  forSeeds(20, (below) => {
    const taken = Array.from({ length: 1 + below(8) }, () => [below(300), below(200)]);
    const [x, y] = freeSpot(viewOf(taken), taken, taken.slice(0, 1));
    assert.ok(x > 0 && x < 300 && y > 0 && y < 200);
    assert.ok(taken.every((point) => distance(point, [x, y]) > 30));
  });
});

test("a click finds the arc under it, and of two opposite ones that whose head is nearer", () => {
  const view = viewOf([
    [0, 0],
    [100, 0],
  ]);
  const graph = {
    arcs: [
      [0, 1],
      [1, 0],
    ],
  };
  const clicks = [
    [150, 3],
    [50, -3],
    [100, 9],
    [220, 0],
  ];
  assert.deepEqual(
    clicks.map((point) => arcAt(view, graph, point)),
    [0, 1, null, null],
  );
});

test("an arrow key prefers the node straight ahead, and stays where there is none", () => {
  const points = [
    [0, 0],
    [10, 30],
    [50, 0],
    [0, -20],
  ];
  const moves = ["ArrowRight", "ArrowDown", "ArrowUp", "ArrowLeft"].map((key) => towards(points, 0, ARROWS[key]));
  assert.deepEqual(moves, [2, 1, 3, 0]);
});

test("a loop goes above its node unless an edge is there, whichever way that edge runs", () => {
  const loop = { from: 0, to: 0 };
  const points = [
    [0, 0],
    [0, -50],
  ];
  assert.equal(placedLoops([loop], points)[0].angle, -Math.PI / 2);
  for (const edge of [
    { from: 0, to: 1 },
    { from: 1, to: 0 },
  ]) {
    assert.ok(Math.abs(Math.sin(placedLoops([loop, edge], points)[0].angle)) < 1e-9);
  }
});
