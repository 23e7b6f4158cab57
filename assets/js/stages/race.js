// @ts-check
// Greedy's graph and the method's side by side, over their standings. Before the race, the question takes their room.

import { fill, h, unbroken } from "../dom.js";
import { graphPanel } from "../graph/panel.js";
import { Standings } from "./standings.js";

/** @import {Drawing, Question, RaceFrame, RaceScene} from "../types/scenes.js" */

const NAMES = ["Classic greedy", "The method"];

/** The part of Watch that shows the opening question and the race. */
export class Race {
  /** Counts the frames asked for, since a graph may still be loading when the next one comes. */
  asked = 0;

  /** @param {HTMLElement[]} invitations the question's buttons */
  constructor(...invitations) {
    this.sides = NAMES.map(() => graphPanel());
    this.standings = new Standings();
    this.words = h(".words");
    this.invitation = h("section.invitation", {}, this.words, h(".invitations", {}, invitations));
    const panels = this.sides.map(({ element }) => element);
    this.contents = [h(".columns", {}, panels, this.invitation), this.standings.element];
    this.element = h(".race", { hidden: true });
    this.parts = [...this.sides.map(({ view }) => view), this.standings];
  }

  /**
   * @param {Drawing} graph
   * @param {Question} question
   */
  async ask(graph, question) {
    if (!(await this.open(graph, "question"))) return;
    fill(this.words, h("h2", {}, question.heading), h("p", {}, unbroken(question.lead)));
    this.sides[0].setTitle("");
    this.sides[0].view.show(question.highlights, []);
  }

  /**
   * @param {Drawing} graph
   * @param {string[]} arrays
   * @param {RaceScene} race
   * @param {RaceFrame} frame
   */
  async show(graph, arrays, race, frame) {
    if (!(await this.open(graph, frame.focus))) return;
    for (const [i, { view, setTitle }] of this.sides.entries()) {
      const { pick, stuck = [] } = frame.highlights[i];
      const isNew = view.highlights.pick !== pick;
      const waits = i === 1 && frame.focus === "left" && !frame.scores[i];
      setTitle(frame.scores[i] ? `${NAMES[i]}: ${frame.scores[i]}` : NAMES[i], waits ? "goes next" : "");
      view.show(frame.highlights[i], arrays);
      for (const node of pick != null && isNew ? [pick] : stuck) view.pointAt(node);
    }
    this.standings.show(race, frame);
  }

  /**
   * @param {Drawing} graph
   * @param {string} focus
   */
  async open(graph, focus) {
    const turn = ++this.asked;
    if (this.element.hidden) fill(this.element, this.contents).hidden = false;
    this.element.dataset.focus = focus;
    this.loading = this.load(graph, focus === "question" ? 1 : 2);
    await this.loading;
    return turn === this.asked;
  }

  /**
   * @param {Drawing} graph
   * @param {number} sides
   * @returns {Promise<void>}
   */
  async load(graph, sides) {
    await this.loading;
    for (const { view } of this.sides.slice(0, sides)) await view.setGraph(graph);
  }

  close() {
    this.asked++;
    fill(this.element).hidden = true;
    this.sides[0].view.crowd.walk();
  }
}
