import assert from "node:assert/strict";
import { test } from "node:test";
import { Crowd, paintWalkers } from "../../assets/js/graph/crowd.js";
import { provide } from "./support/browser.js";

/** A view of nodes that are 100 pixels apart on a line. `dots` has the x of each walker that was last painted. */
function lineView() {
  const view = Object.assign(new EventTarget(), {
    look: {},
    width: 600,
    radius: 0,
    toScreen: (node) => [100 * node, 0],
  });
  view.cleared = () => {
    view.dots = [];
    return { arc: (x) => view.dots.push(x), beginPath() {}, setLineDash() {}, fill() {}, stroke() {} };
  };
  return view;
}

/** Give the page a clock, and return the function that runs it for some frames of 100 ms. */
function animation({ reducedMotion }) {
  let now = 0;
  let waiting = null;
  provide({
    performance: { now: () => now },
    matchMedia: () => ({ matches: reducedMotion }),
    requestAnimationFrame(callback) {
      waiting = callback;
    },
    cancelAnimationFrame() {
      waiting = null;
    },
  });
  return (frames) => {
    for (let frame = 0; frame < frames; frame++) {
      now += 100;
      waiting?.(now);
    }
  };
}

test("a walker is painted along its path until it arrives", () => {
  const view = lineView();
  const paths = [[0, 1, 2], [3, 2], [2]];
  const at = (time) => [paintWalkers(view, paths, time), ...view.dots];
  assert.deepEqual([0, 0.5, 1, 2].map(at), [[2, 0, 300], [2, 50, 250], [1, 100], [0]]);
});

test("rounds follow each other, start again, and stop when asked", () => {
  const run = animation({ reducedMotion: false });
  const view = lineView();
  const crowd = new Crowd(view);
  crowd.walk([[[0, 1]], [[2, 1]]]);
  const rounds = [6, 6, 12].map((frames) => {
    run(frames);
    return crowd.round;
  });
  assert.deepEqual(rounds, [0, 1, 0]);
  crowd.walk();
  run(3);
  assert.deepEqual([view.dots, crowd.time], [[], 0]);
});

test("with reduced motion the walkers wait where they start", () => {
  const run = animation({ reducedMotion: true });
  const view = lineView();
  new Crowd(view).walk([[[3, 1]]]);
  run(3);
  assert.deepEqual(view.dots, [300]);
});
