import "./support/browser.js";
import assert from "node:assert/strict";
import { test } from "node:test";
import { changes, nameList, outcomeText } from "../../assets/js/answer/comparison.js";
import { nodesNamed } from "../../assets/js/answer/names.js";
import { OwnSet } from "../../assets/js/answer/own-set.js";
import { coastlines } from "../../assets/js/graph/coast.js";
import { lostShapes } from "../../assets/js/graph/nodes.js";
import { forSeeds, lookOf, packed } from "./support/examples.js";

const PLACES = ["New York", "York", "Paris", "Paris, Texas", "Zürich", "ada", "Ada", "7", 'say "hi"', "a;b"];

const named = (text) => nodesNamed(text, PLACES).nodes.map((node) => PLACES[node]);

test("names on lines of their own are read back, whatever they hold", () => {
  forSeeds(40, (below) => {
    const names = [...new Set([0, 1, 2].map(() => PLACES[below(PLACES.length)]))];
    assert.deepEqual(named(names.join(below(2) ? "\n" : "\r\n")), names);
  });
});

test("names come as people paste them", () => {
  const cases = {
    "New York, York;7\tParis": ["New York", "York", "7", "Paris"],
    "Paris, Texas, York": ["Paris, Texas", "York"],
    "['York', 'Paris']": ["York", "Paris"],
    '"Paris, Texas","say ""hi"""': ["Paris, Texas", 'say "hi"'],
    "  zurich   PARIS \n\nParis,": ["Zürich", "Paris"],
    "7 New York, York and Paris": ["7", "New York", "York", "Paris"],
    "ada Ada": ["ada", "Ada"],
  };
  for (const [text, names] of Object.entries(cases)) assert.deepEqual(named(text), names, text);
});

test("an unknown name, a doubtful one or none at all changes nothing and is told", () => {
  assert.deepEqual(nodesNamed("Paris, Züri", PLACES), {
    nodes: [],
    fault: "The graph has no node “Züri”. Did you mean “Zürich”?",
  });
  assert.match(nodesNamed("ADA", PLACES).fault, /no node “ADA”. Did you mean “ada” or “Ada”/);
  assert.match(nodesNamed("q1,q2,q3,q4,q5,q6", PLACES).fault, /“q4” or 2 more\.$/);
  assert.match(nodesNamed(" ,\n", PLACES).fault, /no names here/);
});

test("sinks stay, go and come on the way to the answer", () => {
  assert.deepEqual(changes([1, 2, 3], [3, 4, 1, 5]), { stay: [3, 1], go: [2], come: [4, 5] });
});

test("a comparison rounds a saving down, and says when the sizes differ", () => {
  const said = (sinks, cost) => outcomeText({ title: "your set", sinks, cost }, { sinks: [0, 1], cost: 100 }, 10);
  assert.equal(
    said([0, 2], 299),
    "A walker needs 29.9 steps to reach your set (F = 299), and 66% fewer to reach the answer.",
  );
  assert.match(said([0, 2, 3], 80), /your set of 3 \(F = 80\), and 25% more/);
  assert.match(said([0, 2], 100), /just as many/);
  assert.match(said([2, 3, 4], 0), /0 steps .* and 10 to reach/);
  assert.equal(said([1, 0], 100), "Your set and the answer are the same.");
  const waiting = { title: "your set", sinks: [2], cost: null, unknown: "F needs the app." };
  assert.equal(outcomeText(waiting, { sinks: [0, 1], cost: 100 }, 10), "F needs the app.");
});

test("a list of long names gives numbers where it can, and counts what it leaves out", () => {
  const labels = ["a", "b", "c", "d"].map((letter) => letter.repeat(50));
  assert.equal(nameList([0, 3], PLACES, [3, 0]), "New York; Paris, Texas");
  assert.equal(nameList([1, 3, 0], labels, [3, 2, 0, 1]), "those listed as 1, 3, 4");
  assert.equal(nameList([1, 2, 3], labels, [3]), `${labels[1]}, ${labels[2]} and 1 more`);
});

const sceneWith = (mine) => ({
  graph: { labels: PLACES, marked: { kept: [9], forbidden: [8] } },
  mine,
  own: { sinks: [9, ...mine] },
  walk: null,
});

test("a scene for an earlier click does not undo a later one", () => {
  const sent = [];
  const own = new OwnSet({ send: (_, { nodes }) => sent.push(nodes) });
  own.take(sceneWith([]));
  own.choose([1]);
  own.choose([1, 2]);
  own.take(sceneWith([1]));
  assert.deepEqual([own.sinks, own.assessed, own.outcome()], [[9, 1, 2], null, null]);
  own.take(sceneWith([1, 2]));
  assert.deepEqual(own.assessed.sinks, [9, 1, 2]);
  own.take(sceneWith([4])); // as from another tab
  assert.deepEqual(own.chosen, [4]);
  own.undo();
  assert.deepEqual(sent, [["York"], ["York", "Paris"], ["York", "Paris"]]);
});

test("what the game has done to the set can be undone on the next visit to the page", () => {
  new OwnSet({}).take(sceneWith([5, 6]));
  const own = new OwnSet({});
  own.take(sceneWith([]));
  assert.deepEqual(own.assessed.sinks, [9]);
  own.undo();
  assert.deepEqual(own.chosen, [5, 6]);
});

test("a forbidden node cannot be chosen", () => {
  const own = new OwnSet({});
  own.take(sceneWith([]));
  assert.match(own.objection([1, 8]), /“say "hi"” is forbidden/);
  assert.equal(own.objection([9, 1]), "");
});

test("coastlines end at each gap", () => {
  const gap = [Number.NaN, Number.NaN];
  const lines = coastlines(packed([0, 1, 2, 3, ...gap, 4, 5, 6, 7, ...gap]));
  assert.deepEqual(lines.map(String), ["0,1,2,3", "4,5,6,7"]);
});

test("a lost link stops short of a node that holds its name", () => {
  const points = [100, 300].map((x) => [x, 100]);
  const look = lookOf(points, { lost: [[0, 1]] }, { labels: ["1", "2"], shortNames: true, radius: 20 });
  assert.equal(`${lostShapes(look)[1].points}`, "120,100,280,100");
});
