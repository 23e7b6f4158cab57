import "./support/browser.js";
import assert from "node:assert/strict";
import { test } from "node:test";
import { journalOf } from "../../assets/js/editor/journal.js";
import { allDrawings, drawingOf, keepDrawing } from "../../assets/js/keeping/storage.js";

const graphOf = (names) => ({ name: "Mine", nodes: [...names] });

function opened(id, stamp) {
  const journal = journalOf(id);
  journal.follow({ stamp, graph: graphOf("ab"), state: { page: "graph" } });
  return journal;
}

function edit(journal, names, weighed = false) {
  journal.history.push(graphOf(names));
  journal.store(weighed);
}

/** The drawings that were set apart from one. */
const copiesOf = (id) =>
  allDrawings().flatMap(([other, copy]) => (other.startsWith(`${id}-`) && !copy.deleted ? [copy] : []));

test("the server's version is taken only if it is later", () => {
  const journal = opened("followed", 0);
  edit(journal, "abc");
  assert.equal(journal.follow({ stamp: journal.stamp, graph: graphOf("echo") }), false);
  assert.equal(journal.follow({ stamp: journal.stamp + 1, graph: graphOf("tidy") }), true);
  journal.follow({ stamp: journal.stamp + 1, graph: graphOf("tidy") });
  journal.history.undo();
  assert.deepEqual(journal.history.graph, graphOf("abc"));
});

test("an edit outranks the server's next, even if the clock is behind", () => {
  const stamp = Date.now() + 1e9;
  edit(opened("ahead", stamp), "abc");
  assert.ok(drawingOf("ahead").stamp > stamp + 1);
  assert.deepEqual(drawingOf("ahead").graph, graphOf("abc"));
});

test("the stamp of the last typed weight outlasts later edits", () => {
  const journal = opened("weighed", 0);
  edit(journal, "abc", true);
  const { stamp } = journal;
  edit(journal, "abcd");
  assert.equal(drawingOf("weighed").weighed, stamp);
});

test("another tab's unseen edit becomes a graph of its own", () => {
  const journal = opened("shared", 1);
  keepDrawing("shared", { stamp: 5, graph: graphOf("xyz") });
  edit(journal, "abc");
  assert.deepEqual([drawingOf("shared").graph, copiesOf("shared")[0].graph], [graphOf("abc"), graphOf("xyz")]);
});

test("cleared work is set apart until undo brings it back", () => {
  const journal = opened("cleared", 1);
  edit(journal, "");
  assert.deepEqual(copiesOf("cleared")[0].graph, { name: "Mine (before clearing)", nodes: ["a", "b"] });
  journal.history.undo();
  journal.store(false);
  assert.deepEqual(copiesOf("cleared"), []);
});

test("a cleared example is not set apart", () => {
  edit(opened("example", 0), "");
  assert.deepEqual(copiesOf("example"), []);
});

test("the journals least lately used are forgotten", () => {
  const used = journalOf("used");
  const idle = journalOf("idle");
  for (let other = 0; other < 12; other++) {
    journalOf(`other ${other}`);
    assert.equal(journalOf("used"), used);
  }
  assert.notEqual(journalOf("idle"), idle);
});
