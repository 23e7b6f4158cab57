import "./support/browser.js";
import assert from "node:assert/strict";
import { test } from "node:test";
import { parse, parseWeight, write } from "../../assets/js/edge-text.js";
import { formerNames } from "../../assets/js/editor/renaming.js";
import { walkedWeight, withWeight } from "../../assets/js/editor/weights.js";
import { forSeeds, randomGraph } from "./support/examples.js";

const AWKWARD = ["a", "New York", 'say "hi"', "x,y", "#1", "back\\slash", "2.5", "水", "<b>", "two\nlines", " pad "];

const named = ({ nodes, arcs }) => arcs.map(([u, v, weight]) => [nodes[u], nodes[v], weight]);

test("what is written is read back, whatever the names", () => {
  forSeeds(50, (below) => {
    const graph = randomGraph(below, AWKWARD.slice(below(AWKWARD.length)));
    const read = parse(write(graph), true);
    assert.equal(read.faults.size, 0);
    assert.deepEqual(named(read), named(graph));
    const loops = ({ nodes, loops }) => loops.map(([node, weight]) => `${nodes[node]} ${weight}`).toSorted();
    assert.deepEqual(loops(read), loops(graph));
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

test("a loop stands with the other steps from its state", () => {
  assert.equal(write(parse("a b 0.5\nb a 0.2\nb b 0.8\na a 0.5")), "a a 0.5\na b 0.5\nb b 0.8\nb a 0.2");
});

test("a new name wherever an old one stood is a renaming, and no other change is", () => {
  const former = (text) => formerNames(parse("a a 1\na b 2\nb c"), parse(text)).join("");
  assert.deepEqual(["z z 1\nz b 5\nb c", "a a 1\na x\nx y"].map(former), ["abc", "abc"]);
  assert.deepEqual(["z z 1\na b 2\nb c", "a a 1\na c 2\nc b", "z b 2\nb c"].map(former), ["zabc", "acb", "zbc"]);
});

test("opposite arcs are shown and edited as the one edge that is walked", () => {
  const graph = parse("a b 2\nb a 5\nb c\nc b\nc d 0.1\nd c 0.2\nd e 3\ne d");
  const shown = (one, directed) => one.arcs.map((_, arc) => walkedWeight(one, arc, directed));
  assert.deepEqual(shown(graph, false), [7, 7, null, null, 0.3, 0.3, 4, 4]);
  assert.deepEqual(shown(withWeight(graph, 1, 14, false), true), [4, 10, null, null, 0.1, 0.2, 3, null]);
  assert.deepEqual(shown(withWeight(graph, 1, 14, true), true).slice(0, 2), [2, 14]);
  for (const arc of graph.arcs.keys()) {
    for (const weight of [10, 0, null]) {
      const edited = withWeight(graph, arc, weight, false);
      assert.deepEqual(
        [edited, withWeight(edited, arc, 1, false)].map((one) => shown(one, false)[arc]),
        [weight, 1],
      );
    }
  }
});
