import "./support/browser.js";
import assert from "node:assert/strict";
import { test } from "node:test";
import { markedOf } from "../../assets/js/editor/marked.js";
import * as sketch from "../../assets/js/sketch.js";
import { forSeeds, randomGraph } from "./support/examples.js";

/** All that a graph says, by its nodes' names and not their places. */
function facts({ nodes, arcs, loops, positions, attributes }) {
  return [
    ...arcs.map(([u, v, weight]) => ["arc", nodes[u], nodes[v], weight]),
    ...loops.map(([node, weight]) => ["loop", nodes[node], weight]),
    ...positions.map((point, node) => ["position", nodes[node], ...point]),
    ...attributes[0].values.map((value, node) => ["value", nodes[node], value]),
  ];
}

test("deleting a node takes what is its own, and leaves the rest with their nodes", () => {
  forSeeds(30, (below) => {
    const graph = randomGraph(below, [..."abcdef"]);
    const before = structuredClone(graph);
    const node = below(6);
    const others = facts(graph).filter((fact) => !fact.includes(graph.nodes[node]));
    assert.deepEqual(facts(sketch.deleteNode(graph, node)), others);
    assert.deepEqual(graph, before);
  });
});

test("a new node takes the first free number, and has no attribute", () => {
  const graph = { nodes: ["1", "3"], positions: [], attributes: [{ values: [7, 8] }] };
  const { nodes, positions, attributes } = sketch.addNode(graph, [1.4, 2.6]);
  assert.deepEqual([nodes, positions[0], attributes[0].values].map(String), ["1,3,2", "1,3", "7,8,"]);
});

test("attributes follow their nodes' names into a new list", () => {
  const graph = {
    nodes: [..."abc"],
    attributes: [{ values: [1, 2, 3] }, { values: [9, null, null] }],
  };
  assert.deepEqual(sketch.attributesAmong(graph, [..."cxb"]), [{ values: [3, null, 2] }]);
});

test("opposite arcs are one edge unless the graph is directed", () => {
  const graph = sketch.asArcs({ two_way: true, arcs: [[0, 1, 4]] });
  assert.deepEqual(sketch.deleteArc(graph, 0, true).arcs, [[1, 0, 4]]);
  assert.deepEqual(sketch.deleteArc(graph, 0, false).arcs, []);
  assert.deepEqual([sketch.findArc(graph, 1, 0, true), sketch.findArc(graph, 1, 0, false)], [1, 0]);
});

test("only a number that was not there before is a new weight", () => {
  const weighing = (...weights) => ({ arcs: weights.map((weight) => [0, 1, weight]) });
  assert.equal(sketch.hasNewWeight(weighing(2, 3), weighing(3, 2, null)), false);
  assert.equal(sketch.hasNewWeight(weighing(2), weighing(2, 2)), true);
});

test("undo and redo walk along the list of edits, and a new edit cuts it", () => {
  forSeeds(20, (below) => {
    const history = new sketch.History();
    const edits = ["first"];
    let at = 0;
    history.push(edits[0]);
    for (let turn = 0; turn < 60; turn++) {
      const move = below(3);
      if (move === 0) {
        at += 1;
        edits.splice(at, Infinity, `edit ${turn}`);
        history.push(edits[at]);
      } else if (move === 1) {
        assert.equal(history.undo(), at > 0);
        at = Math.max(0, at - 1);
      } else {
        assert.equal(history.redo(), at < edits.length - 1);
        at = Math.min(edits.length - 1, at + 1);
      }
      assert.equal(history.graph, edits[at]);
    }
  });
});

test("a spell of typing is undone at once, and an undo ends the spell", () => {
  const history = new sketch.History();
  history.push("drawn");
  for (const text of ["a", "ab", "abc"]) history.push(text, "typing");
  assert.equal(history.before("typing"), "drawn");
  history.undo();
  history.push("x", "typing");
  assert.deepEqual(history.past, ["drawn"]);
});

test("the last 200 edits can be undone", () => {
  const history = new sketch.History();
  for (let edit = 1; edit <= 300; edit++) history.push(edit);
  while (history.undo());
  assert.equal(history.graph, 100);
});

test("marks are found by name, and walkers by a list or an attribute", () => {
  const graph = { nodes: [..."abc"], attributes: [{ name: "people", values: [5, null, 2] }] };
  const marked = (sources) => markedOf(graph, { keep: ["a", "gone"], forbid: ["c"], sources });
  assert.deepEqual(marked(null), { kept: [0], forbidden: [2], walkers: null, attribute: null });
  assert.deepEqual(marked(["b"]).walkers, [0, 1, 0]);
  assert.deepEqual([marked("people").walkers, marked("people").attribute], [[5, 0, 2], "people"]);
});

test("deleting an edge leaves the others at its ends", () => {
  const arcs = [
    [0, 1],
    [1, 2],
    [2, 0],
  ];
  assert.deepEqual(sketch.deleteArc({ arcs }, 0, false).arcs, arcs.slice(1));
});
