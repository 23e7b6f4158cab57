import "./support/browser.js";
import assert from "node:assert/strict";
import { test } from "node:test";
import { borrowing, membersOf, misses } from "../../assets/js/stages/lattice-words.js";

const cell = (members, growth = []) => ({ members, growth, name: `{${members}}` });

const SCENE = {
  graph: { labels: ["0", "1", "2", "3"] },
  cells: [cell([0], [3, 2]), cell([1, 2]), cell([2, 0]), cell([1])],
  glossary: [],
  misses: [{ text: "Some are left out.", cell: 0, starters: "all" }],
};

test("a neighbour is its set with one node added or dropped", () => {
  assert.deepEqual(
    [undefined, 0, 1].map((node) => membersOf(SCENE, { id: 1, node })),
    [[1, 2], [1, 2, 0], [2]],
  );
});

test("the smaller set borrows a node of the larger, whichever was picked first", () => {
  for (const pair of [
    [0, 1],
    [1, 0],
  ]) {
    const { highlights, outlined } = borrowing(SCENE, pair);
    assert.deepEqual([highlights.sinks, highlights.pick, highlights.other], [[0], 2, [1]]);
    assert.deepEqual(outlined.map(String), ["2,Y grown", "1,X", "0,Y"]);
  }
});

test("until there are two sets of different sizes, it asks for them", () => {
  const asked = (pair) => borrowing(SCENE, pair).words.at(-1).textContent;
  assert.match(asked([]), /Choose two sets/);
  assert.match(asked([0]), /\{0\} is picked/);
  assert.match(asked([0, 3]), /the same size/);
});

test("what the answer misses can be shown, and other starters tried where there is a server", () => {
  const heard = [];
  const hear = (...news) => heard.push(news);
  for (const button of misses(SCENE, hear, { send: hear, listens: ["starters"] })[0].all("button")) button.click();
  assert.deepEqual(heard, [[{ id: 0 }], ["starters", { value: "all" }]]);
  assert.equal(misses(SCENE, hear, {})[0].all("button").length, 1);
});
