import assert from "node:assert/strict";
import { test } from "node:test";
import { provide, Storage } from "./support/browser.js";

let tabs = 0;
/** The newest tab's listeners, by their events. */
const listeners = {};

/** The module as a new tab loads it, with the storage given. */
function openTab(local = new Storage(), session = new Storage()) {
  const addEventListener = (event, listener) => Object.assign(listeners, { [event]: listener });
  provide({ localStorage: local, sessionStorage: session, addEventListener });
  return import(`../../assets/js/keeping/storage.js?tab=${tabs++}`);
}

const version = (stamp, graph = "graph") => ({ stamp, name: "mine", graph });

test("a drawing is stored under its documented key, and the next visit has it", async () => {
  const local = new Storage();
  (await openTab(local)).keepDrawing("a", version(5));
  assert.deepEqual(JSON.parse(local["sinkopt.drawing.a"]), version(5));
  assert.deepEqual((await openTab(local)).allDrawings(), [["a", version(5)]]);
});

test("the later stamp wins, even if another tab wrote it unheard", async () => {
  const local = new Storage();
  const one = await openTab(local);
  const other = await openTab(local);
  other.keepDrawing("a", version(9, "later"));
  one.keepDrawing("a", version(7, "earlier"));
  assert.equal((await openTab(local)).drawingOf("a").graph, "later");
});

test("a deletion is a version, which an older one does not undo", async () => {
  const tab = await openTab();
  tab.keepDrawing("a", { stamp: 6, deleted: true });
  tab.keepDrawing("a", version(5));
  assert.equal(tab.drawingOf("a").deleted, true);
});

test("another tab's change is heard", async () => {
  const local = new Storage();
  const tab = await openTab(local);
  const heard = [];
  tab.onStorage(() => heard.push(tab.stampOf("a")));
  local.setItem("sinkopt.drawing.a", JSON.stringify(version(3)));
  listeners.storage();
  assert.deepEqual(heard, [3]);
});

test("damaged entries and other programs' are passed over and left alone", async () => {
  const entries = { "sinkopt.drawing.a": "{", "sinkopt.drawing.b": '{"stamp": "7"}', theirs: '{"stamp": 7}' };
  const local = Object.assign(new Storage(), entries);
  assert.deepEqual((await openTab(local)).allDrawings(), []);
  assert.deepEqual({ ...local }, entries);
});

test("what does not fit is unsaved until a deletion frees space", async () => {
  const local = new Storage(300);
  const tab = await openTab(local);
  const large = version(1, "x".repeat(200));
  tab.keepDrawing("a", large);
  tab.keepDrawing("b", large);
  assert.deepEqual([tab.unsaved(), tab.drawingOf("b")], [[large], large]);
  tab.keepDrawing("a", { stamp: 2, deleted: true });
  assert.deepEqual([tab.unsaved(), JSON.parse(local["sinkopt.drawing.b"])], [[], large]);
});

test("with storage forbidden, work stays in memory and is listed as unsaved", async () => {
  const tab = await openTab(null, null);
  tab.keepDrawing("a", version(1));
  assert.deepEqual([tab.stampOf("a"), tab.unsaved().length, tab.keptTab()], [1, 1, null]);
});

test("a tab's graph that does not fit is gone after a reload, and not replaced by an earlier one", async () => {
  const session = new Storage(150);
  const tab = await openTab(new Storage(), session);
  tab.keepTab({ id: "small", ...version(0) });
  tab.keepTab({ id: "large", ...version(0, "x".repeat(200)) });
  assert.equal(tab.unsaved()[0].id, "large");
  const { id, graph } = (await openTab(new Storage(), session)).keptTab();
  assert.deepEqual([id, graph], ["large", null]);
});

test("a tab's graph that does not fit comes back from the drawings", async () => {
  const storages = [new Storage(), new Storage(150)];
  const tab = await openTab(...storages);
  const large = version(4, "x".repeat(200));
  tab.keepDrawing("a", large);
  tab.keepTab({ id: "a", ...large });
  assert.deepEqual(tab.unsaved(), []);
  assert.deepEqual((await openTab(...storages)).keptTab(), { id: "a", ...large, others: [] });
});

const withSettings = (stamp, settings, changed, options = {}) => ({
  ...version(stamp),
  state: { page: "watch", settings, options },
  changed,
});

test("a tab writes only the settings that its user changed, with or without an edit", async () => {
  const local = new Storage();
  const [one, other] = [await openTab(local), await openTab(local)];
  one.keepDrawing("a", withSettings(5, { k: 2, keep: [] }));
  one.keepDrawing("a", withSettings(5, { k: 3, keep: ["x"] }, { k: 10, keep: 11, mine: 11 }, { mine: ["y"] }));
  other.keepDrawing("a", withSettings(5, { k: 2, keep: [] }, {}));
  other.keepDrawing("a", withSettings(9, { k: 2, keep: [] }));
  one.keepDrawing("a", withSettings(5, { k: 4, keep: ["x"] }, { k: 12, keep: 11 }));
  const { stamp, state } = (await openTab(local)).drawingOf("a");
  assert.deepEqual([stamp, state.settings, state.options], [9, { k: 4, keep: ["x"] }, { mine: ["y"] }]);
});

test("every graph that a tab has shown comes back after a reload, until it leaves the list", async () => {
  const session = new Storage();
  const tab = await openTab(new Storage(), session);
  const show = (id, others) =>
    tab.keepTab({ id, ...version(0, `graph ${id}`), others: [...others].map((id) => ({ id })) });
  for (const [id, others] of Object.entries({ a: "", b: "a", c: "ba", d: "cb" })) show(id, others);
  const { others } = (await openTab(new Storage(), session)).keptTab();
  assert.deepEqual(
    others.map(({ graph }) => graph),
    ["graph c", "graph b"],
  );
  assert.deepEqual(Object.keys(session).toSorted(), ["sinkopt", "sinkopt.opened.b", "sinkopt.opened.c"]);
});

test("the graph on show takes the space of the others, which then come back by name alone", async () => {
  const session = new Storage(400);
  const tab = await openTab(new Storage(), session);
  tab.keepTab({ id: "a", ...version(0, "x".repeat(150)) });
  const others = [{ id: "a", name: "first" }];
  tab.keepTab({ id: "b", ...version(0), others });
  tab.keepTab({ id: "b", ...version(0, "x".repeat(250)), others });
  const kept = (await openTab(new Storage(), session)).keptTab();
  assert.deepEqual([kept.graph.length, kept.others], [250, [{ id: "a", name: "first", graph: null }]]);
});

test("the one other graph that a tab used to keep is among the others, and stays", async () => {
  const session = new Storage();
  session.sinkopt = JSON.stringify({ id: "b", ...version(0), other: { id: "a", ...version(0, "earlier") } });
  (await openTab(new Storage(), session)).keepTab({ id: "b", ...version(0), others: [{ id: "a" }] });
  assert.deepEqual((await openTab(new Storage(), session)).keptTab().others, [{ id: "a", graph: "earlier" }]);
});

test("a tab's graph does not come back from a drawing that was deleted", async () => {
  const tab = await openTab();
  tab.keepDrawing("a", { stamp: 6, deleted: true });
  tab.keepTab({ id: "a", ...version(0, null) });
  assert.deepEqual(tab.keptTab(), { id: "a", ...version(0, null), others: [] });
});
