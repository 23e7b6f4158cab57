import assert from "node:assert/strict";
import { test } from "node:test";
import { followClicker } from "../../assets/js/deck/clicker.js";
import { Tabs } from "../../assets/js/parts.js";
import { Player, readingTime } from "../../assets/js/player.js";
import { adoptViews } from "../../assets/js/views.js";
import { provide } from "./support/browser.js";

/** A player of four steps that last a second each, and the steps that it has shown since it was loaded. */
function loaded(context, step) {
  context.mock.timers.enable({ apis: ["setTimeout"] });
  const shown = [];
  const player = new Player(
    (now) => shown.push(now),
    () => 1000,
  );
  context.after(() => player.destroy());
  player.speed.value = 1;
  player.load(4, step);
  shown.length = 0;
  const wait = (seconds) => {
    for (let tenth = 0; tenth < 10 * seconds; tenth++) context.mock.timers.tick(100);
  };
  return { player, shown, wait };
}

test("a step is held within the frames, and the last is remembered as null", (context) => {
  const { player } = loaded(context, Infinity);
  assert.deepEqual([player.step, player.bookmark, player.counter.textContent], [3, null, "4 / 4"]);
  player.jump(-5);
  assert.deepEqual([player.step, player.bookmark], [0, 0]);
});

test("it plays to the end and stops, and from there starts again", (context) => {
  const { player, shown, wait } = loaded(context, 1);
  player.playOrPause();
  wait(10);
  assert.deepEqual([shown, player.playing], [[2, 3], false]);
  player.playOrPause();
  assert.deepEqual([player.step, player.playing], [0, true]);
});

test("speed shortens each step, and a step by hand pauses", (context) => {
  const { player, shown, wait } = loaded(context, 0);
  player.speed.value = 2;
  player.playOrPause();
  wait(1);
  player.move(-1);
  wait(5);
  assert.deepEqual(shown, [1, 2, 1]);
});

test("a step past either end is passed on, and shows nothing", (context) => {
  const { player, shown } = loaded(context, 0);
  const beyond = [];
  player.onbeyond = (direction) => beyond.push(direction);
  player.move(-1);
  player.jump(3);
  player.move(1);
  assert.deepEqual([beyond, shown], [[-1, 1], [3]]);
});

test("a clicker works from inside a field, where the arrows do not", (context) => {
  const { player, shown } = loaded(context, 1);
  const field = { closest: (selectors) => selectors.split(", ").includes("input") };
  const press = (key, target, more) => player.onkey({ key, target, preventDefault() {}, ...more });
  press("ArrowRight", field);
  press("ArrowLeft", {}, { altKey: true });
  assert.deepEqual(shown, []);
  press("PageDown", field);
  press("ArrowLeft", {});
  assert.deepEqual(shown, [2, 1]);
});

test("a sentence stays up for longer the more words it has", () => {
  assert.deepEqual(["", "So F = 5"].map(readingTime), [1200, 2100]);
});

test("a saved tab is found by its name or its place, and is otherwise the first", () => {
  const tabs = new Tabs({ set: "Set", axioms: "Rules" });
  assert.deepEqual(
    ["axioms", 1, 7, undefined].map((saved) => tabs.named(saved)),
    ["axioms", "axioms", "set", "set"],
  );
});

test("the keys run on into the next saved view, and back from the step that this one was saved at", (context) => {
  provide({ addEventListener() {} });
  const left = [];
  followClicker({ step: (direction) => left.push(direction) > 0, isOpening: () => false });
  adoptViews({}, "a saved view");
  const { player, shown } = loaded(context, 1);
  for (const direction of [1, 1, 1, -1, -1, -1]) player.press(direction);
  assert.deepEqual(shown, [2, 3, 2, 1]);
  assert.deepEqual(left, [1, -1]);
  player.move(-1);
  assert.equal(player.step, 0);
});
