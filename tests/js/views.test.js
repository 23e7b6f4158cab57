import assert from "node:assert/strict";
import { test } from "node:test";
import { adoptViews, allViews, indexOr, onViews, setView, viewOf } from "../../assets/js/views.js";

test("a change keeps the rest of its view, and alters no view that was handed out", () => {
  setView("watch", { step: 1, track: "a" });
  const before = viewOf("watch");
  setView("watch", { step: 2 });
  assert.deepEqual([before.step, viewOf("watch"), viewOf("unvisited")], [1, { step: 2, track: "a" }, {}]);
});

test("an opened link's views are taken once, however often they are sent", () => {
  adoptViews({ lattice: { step: 3 } }, "first");
  assert.deepEqual(allViews(), { lattice: { step: 3 } });
  setView("lattice", { step: 4 });
  adoptViews({ lattice: { step: 3 } }, "first");
  adoptViews(undefined, undefined);
  assert.equal(viewOf("lattice").step, 4);
  adoptViews(null, "second");
  assert.deepEqual(allViews(), {});
});

test("a listener hears of changes until it leaves", () => {
  const heard = [];
  const leave = onViews((views) => heard.push(views.learn.step));
  setView("learn", { step: 1 });
  adoptViews({ learn: { step: 2 } }, "third");
  leave();
  setView("learn", { step: 3 });
  assert.deepEqual(heard, [1, 2]);
});

test("a damaged index falls back", () => {
  assert.deepEqual([indexOr(0, 3, "none"), indexOr(2, 3, "none")], [0, 2]);
  for (const value of [3, -1, 1.5, "1", null, [1]]) assert.equal(indexOr(value, 3, "none"), "none");
});

test("a view that is staying outlasts the others", () => {
  adoptViews({ learn: { step: 2 }, watch: { step: 1 } }, "before");
  adoptViews({ lattice: {} }, "after", ["learn"]);
  assert.deepEqual(allViews(), { learn: { step: 2 }, lattice: {} });
});
