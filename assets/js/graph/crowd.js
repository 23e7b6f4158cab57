// @ts-check
// Walkers on a graph, replayed along their simulated paths.

import { paint } from "../shapes.js";
import { palette, prefersStillness } from "../theme.js";

/** @import {GraphView} from "./view.js" */

export const STEPS_PER_SECOND = 2;

/**
 * Paint the walkers that are still out after `time` steps, and return their number.
 * @param {GraphView} view
 * @param {ArrayLike<number>[]} paths
 * @param {number} time
 */
export function paintWalkers(view, paths, time) {
  const step = Math.floor(time);
  const part = time % 1;
  const eased = part * part * (3 - 2 * part);
  const dots = paths.flatMap((path, walker) => {
    if (step >= path.length - 1) return [];
    const [[x1, y1], [x2, y2]] = [step, step + 1].map((at) => view.toScreen(path[at]));
    // Each keeps a little to one side, so that crowds show and a node's name stays legible.
    const turn = 2.4 * walker;
    const aside = 0.75 * view.radius;
    const x = x1 + (x2 - x1) * eased + aside * Math.cos(turn);
    const y = y1 + (y2 - y1) * eased + aside * Math.sin(turn);
    const r = Math.max(4, 0.34 * view.radius);
    return [{ kind: "circle", x, y, r, fill: palette.walker, stroke: "#fff", width: 1.5 }];
  });
  paint(view.cleared(view.moving), dots);
  return dots.length;
}

/** The walkers on a view, whose rounds of walks play over and over. With reduced motion they wait where they start. */
export class Crowd {
  /** @type {number[][][]} */
  rounds = [];
  round = 0;
  time = 0;
  frame = 0;

  /** @param {GraphView} view */
  constructor(view) {
    this.view = view;
    view.addEventListener("draw", () => this.rounds.length && this.paint());
  }

  /** @param {number[][][]} rounds none stops the walkers */
  walk(rounds = []) {
    if (rounds === this.rounds || !(rounds.length || this.rounds.length)) return;
    cancelAnimationFrame(this.frame);
    Object.assign(this, { rounds, round: 0, time: 0 });
    this.paint();
    if (rounds.length && !prefersStillness()) this.tick(performance.now());
  }

  /** @param {number} before when the last picture was painted */
  tick(before) {
    this.frame = requestAnimationFrame((now) => {
      // Stragglers hurry, or one lost walker would hold the picture for a minute.
      const hurry = Math.max(1, this.time / 4);
      this.time += (Math.min(Math.max(now - before, 0), 100) / 1000) * STEPS_PER_SECOND * Math.min(hurry, 4);
      if (this.rounds[this.round].every((path) => this.time >= path.length)) {
        Object.assign(this, { round: (this.round + 1) % this.rounds.length, time: 0 });
      }
      this.paint();
      this.tick(now);
    });
  }

  paint() {
    if (this.view.look && this.view.width) paintWalkers(this.view, this.rounds[this.round] ?? [], this.time);
  }
}
