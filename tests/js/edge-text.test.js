import "./support/browser.js";
import assert from "node:assert/strict";
import { test } from "node:test";
import { parse, parseWeight, write } from "../../assets/js/edge-text.js";
import { forSeeds, randomGraph } from "./support/examples.js";

const AWKWARD = ["a", "New York", 'say "hi"', "x,y", "#1", "back\\slash", "2.5", "水", "<b>", "two\nlines", " pad "];

const named = ({ nodes, arcs }) => arcs.map(([u, v, weight]) => [nodes[u], nodes[v], weight]);

test("what is written is read back, whatever the names", () => {
  forSeeds(50, (below) => {
    const graph = randomGraph(below, AWKWARD.slice(below(AWKWARD.length)));
    const read = parse(write(graph), true);
    assert.equal(read.faults.size, 0);
    assert.deepEqual(named(read), named(graph));
    assert.deepEqual(read.nodes.toSorted(), graph.nodes.toSorted());
  });
});

test("commas, comments, blank lines and lone nodes", () => {
  const read = parse("# roads\na, b, 2\n\n  b c # the ferry\nd", false);
  assert.deepEqual(read.nodes, ["a", "b", "c", "d"]);
  assert.deepEqual(named(read).map(String), ["a,b,2", "b,c,"]);
});

test("each fault is named on its line, and the other lines are read", () => {
  const faults = {
    '"a b': /quote is not closed/,
    "a b 2,5": /with a point/,
    "a b c d": /too many words/,
    '"" b': /name is empty/,
    "a a": /two different nodes/,
    "a b -1": /“-1” is not a number/,
    "x y": /on line 1 already/,
  };
  for (const [line, words] of Object.entries(faults)) {
    const read = parse(`x y\n${line}\ny z`, false);
    assert.deepEqual([...read.faults.keys()], [1], line);
    assert.match(read.faults.get(1), words);
    assert.deepEqual(read.nodes, ["x", "y", "z"]);
  }
});

test("the reverse of an edge repeats it only if edges are two-way", () => {
  assert.equal(parse("a b\nb a", true).faults.size, 1);
  assert.equal(parse("a b\nb a", false).arcs.length, 2);
});

test("a weight is a finite number of 0 or more", () => {
  assert.deepEqual(["0", "+2", ".5", "3.", "1E-3"].map(parseWeight), [0, 2, 0.5, 3, 0.001]);
  for (const text of ["", "-1", "1e999", "0x10", "Infinity", "2 kg"]) assert.ok(Number.isNaN(parseWeight(text)), text);
});
