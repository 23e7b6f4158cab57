// @ts-check
// A small greedoid, from ∅ up. Its sets are buttons, and a click tests the rule that the slide is about.

import { fill, h, svg } from "../dom.js";

/** @import {Family, Slide} from "../types/scenes.js" */
/** @import {Lecturer} from "./types.js" */

/** The lesson's board for a greedoid, whose sets can be clicked. */
export class FamilyBoard {
  /** @type {Slide["task"]} */
  task;
  /** @type {number | null} the first of the two sets for G3 */
  first = null;

  /**
   * @param {Family} family
   * @param {Lecturer} lecturer
   */
  constructor(family, lecturer) {
    this.family = family;
    this.lecturer = lecturer;
    const sizes = family.sets.map(({ members }) => members.length);
    const places = sizes.map((size, i) => [
      `${(100 * (i - sizes.indexOf(size) + 0.5)) / sizes.filter((other) => other === size).length}%`,
      `${88 - (64 * size) / Math.max(...sizes)}%`,
    ]);
    this.lines = family.links.map(([i, j]) =>
      svg("line", { x1: places[i][0], y1: places[i][1], x2: places[j][0], y2: places[j][1] }),
    );
    this.buttons = family.sets.map(({ members, text }, i) => {
      const point = () => lecturer.point(members);
      const leave = () => lecturer.point(null);
      const listeners = { onclick: () => this.click(i), onpointerenter: point, onpointerleave: leave };
      return h("button", { type: "button", style: `left: ${places[i][0]}; top: ${places[i][1]}`, ...listeners }, text);
    });
    this.refused = h("s.left-out");
    this.element = h(".family", {}, svg("svg", { "aria-hidden": "true" }, this.lines), this.refused, this.buttons);
  }

  /** @param {Slide} slide */
  show({ task, move, lender, refused }) {
    Object.assign(this, { task, first: null });
    const roles = task === "borrow" ? ["borrows", "becomes"] : task === "lose" ? ["loses", "becomes"] : ["", ""];
    for (const [i, button] of this.buttons.entries()) {
      const isChosen = i === move?.[0] || i === lender;
      button.className = `so-stop ${isChosen ? "so-chosen" : ""} ${task && i === move?.[1] ? "so-reached" : ""}`;
      button.ariaPressed = String(isChosen);
      button.dataset.role = i === lender ? "lends" : (roles[move?.indexOf(i) ?? -1] ?? "");
    }
    for (const [i, link] of this.family.links.entries()) {
      this.lines[i].setAttribute("class", link.every((end) => move?.includes(end)) ? "so-taken" : "");
    }
    this.refused.hidden = !refused;
    fill(this.refused, refused);
  }

  /** @param {number} place of a set */
  click(place) {
    const { first, task, family } = this;
    const { members, text } = family.sets[place];
    /** @type {Slide | undefined} */
    const tested =
      task === "borrow"
        ? (family.moves[`${first} ${place}`] ?? family.moves[`${place} ${first}`])
        : family.moves[place];
    const waiting = `You chose ${text}. Now click a larger or a smaller set.`;
    const slide = tested ?? { text: waiting, highlights: { sinks: members }, task };
    this.show(slide);
    if (!tested) {
      this.first = place;
      this.buttons[place].classList.add("so-chosen");
      this.buttons[place].ariaPressed = "true";
    }
    this.lecturer.say(slide);
  }
}
