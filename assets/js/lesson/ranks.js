// @ts-check
// Sets as dots, in a row for each size and placed by rank, with the threshold ν as a line that is dragged across them.

import { fill, h, number, svg } from "../dom.js";

/** @import {RankedSet, Slide} from "../types/scenes.js" */
/** @import {Lecturer} from "./types.js" */

const REACH_PX = 14;
/** Spreads a row's dots evenly, so that equal ranks do not hide each other. */
const GOLDEN = 0.618034;

const percent = (/** @type {number} */ share) => `${100 * share}%`;

/** The lesson's board for ranks, on which ν can be dragged. */
export class RankBoard {
  /**
   * @param {RankedSet[]} sets
   * @param {Lecturer} lecturer
   */
  constructor(sets, lecturer) {
    this.sets = sets;
    this.lecturer = lecturer;
    this.sizes = [...new Set(sets.map(({ members }) => members.length))];
    const rows = this.sizes.length;
    this.heights = sets.map(({ members }, i) => (rows - members.length + 0.3 + 0.6 * ((i * GOLDEN) % 1)) / rows);
    this.dots = sets.map(({ rank }, i) => svg("circle", { cx: percent(rank), cy: percent(this.heights[i]) }));
    this.ring = h("i.ring", { hidden: true });
    this.handle = h("b");
    this.line = h(".threshold", {}, this.handle);
    this.slider = h("input", { type: "range", min: 0, max: 1, step: 0.01, "aria-label": "Threshold ν" });
    this.slider.oninput = () => this.setThreshold(Number(this.slider.value));
    this.rows = this.sizes.map(() => h("span"));
    const ticks = [0, 0.5, 1].map((at) => h("span", {}, at === 0.5 ? "rank 0.5" : `${at}`));
    const dots = svg("svg", { role: "img", "aria-label": "Larger sets tend to have a higher rank" }, this.dots);
    this.field = h(".rank-field", {}, h(".rank-rows", {}, this.rows), dots, this.ring, this.slider, this.line);
    this.field.onpointermove = (/** @type {PointerEvent} */ event) => this.point(event);
    this.field.onpointerleave = () => this.point(null);
    this.element = h(".ranks", {}, this.field, h(".rank-ticks", {}, ticks));
  }

  /** @param {Slide} slide */
  show({ nu, rings }) {
    this.ringed = rings;
    this.placeRing(rings);
    if (nu === undefined) this.draw(0, null);
    else this.setThreshold(nu);
  }

  /** @param {number} nu */
  setThreshold(nu) {
    const reaching = this.sets.filter(({ rank }) => rank >= nu - 1e-9);
    const m = reaching[0]?.members.length;
    const smallest = reaching.filter(({ members }) => members.length === m);
    this.draw(nu, smallest);
    if (!m) {
      this.lecturer.say({
        text: `At ν = ${nu} none of these sets will do, so m is over ${this.sizes.length}.`,
        highlights: {},
      });
      return;
    }
    const best = smallest.reduce((a, b) => (b.rank > a.rank ? b : a));
    const how = smallest.length > 1 ? `There are ${smallest.length}, in blue` : "There is one, in blue";
    const text = `At ν = ${nu} the smallest sets that reach the line have m = ${m} node${m > 1 ? "s" : ""}. ${how}.`;
    this.ringed = this.sets.indexOf(best);
    this.placeRing(this.ringed);
    this.lecturer.say({
      text: `${text} Drag the line.`,
      highlights: { sinks: best.members, sinkName: this.nameOf(best) },
    });
  }

  /**
   * @param {number} nu
   * @param {RankedSet[] | null} smallest the near-optimal sets of size m, or null before ν is in the story
   */
  draw(nu, smallest) {
    this.slider.value = nu;
    this.line.hidden = !smallest;
    this.line.style.left = percent(nu);
    fill(this.handle, `ν = ${nu}`);
    for (const [i, dot] of this.dots.entries()) {
      const isNear = smallest && this.sets[i].rank >= nu - 1e-9;
      dot.setAttribute("class", smallest?.includes(this.sets[i]) ? "so-smallest" : isNear ? "so-near" : "");
    }
    for (const [row, size] of this.sizes.toReversed().entries()) {
      const isM = smallest?.[0]?.members.length === size;
      fill(this.rows[row], h(isM ? "b" : "span", {}, `${isM ? "m = " : ""}${size} node${size > 1 ? "s" : ""}`));
    }
  }

  /** @param {RankedSet} set */
  nameOf = ({ cost, rank }) => `F = ${number(cost, 4)}, rank ${Math.floor(1000 * rank) / 1000}`;

  /** @param {number | undefined} place of a set */
  placeRing(place) {
    this.ring.hidden = place === undefined;
    if (place === undefined) return;
    Object.assign(this.ring.style, { left: percent(this.sets[place].rank), top: percent(this.heights[place]) });
  }

  /** @param {PointerEvent | null} event */
  point(event) {
    const { left, top, width, height } = this.field.getBoundingClientRect();
    const distances = this.sets.map(({ rank }, i) =>
      event && !event.buttons
        ? Math.hypot(left + rank * width - event.clientX, top + this.heights[i] * height - event.clientY)
        : Infinity,
    );
    const least = Math.min(...distances);
    const place = least < REACH_PX ? distances.indexOf(least) : undefined;
    this.placeRing(place ?? this.ringed);
    if (place === undefined) this.lecturer.point(null);
    else this.lecturer.point(this.sets[place].members, this.nameOf(this.sets[place]));
  }
}
