// @ts-check
// How safe a set is: the few findings that matter, and then one kind of risk in full.

import { Chart } from "../chart.js";
import { fill, h, number, unbroken } from "../dom.js";
import { panel } from "../parts.js";

/** @import {Topic} from "../types/scenes.js" */

/** The pane that shows a set's risks. One topic is chosen, and perhaps one of its rows. */
export class Safety {
  /** @type {Topic[] | string} */
  topics = "";

  /** @param {(topic: string, row: number | null) => void} onchoose */
  constructor(onchoose) {
    this.onchoose = onchoose;
    this.findings = h(".findings");
    this.buttons = h(".topics", { role: "group", "aria-label": "Kind of risk" });
    this.list = h(".risks", { tabIndex: 0, role: "group", "aria-label": "The risks of this kind" });
    this.chart = new Chart();
    this.arrivals = panel("arrivals", this.chart);
    this.arrivals.setTitle("Walkers that have arrived by each step");
    this.details = h(".risk-details", {}, this.buttons, this.list, this.arrivals.element);
    this.element = h(".pane.safety", {}, this.findings, this.details);
  }

  /**
   * Returns what the graph should show, and say.
   * @param {Topic[] | string} topics or else why there are none
   * @param {unknown} wantedTopic
   * @param {unknown} wantedRow
   */
  show(topics, wantedTopic, wantedRow) {
    this.details.hidden = typeof topics === "string";
    if (typeof topics === "string") {
      fill(this.findings, h("p.hint", {}, topics));
      return { highlights: {}, text: "" };
    }
    const topic = [wantedTopic, "links", topics[0].name]
      .map((name) => topics.find((one) => one.name === name))
      .find(Boolean);
    const { name, rows, figure, heading, more } = /** @type {Topic} */ (topic);
    const row = name === wantedTopic && typeof wantedRow === "number" ? rows[wantedRow] : undefined;
    const focused = [...this.element.querySelectorAll("button")].indexOf(document.activeElement);
    /** @type {(kind: string, pressed: boolean, onclick: () => void, ...words: unknown[]) => HTMLElement} */
    const choice = (kind, pressed, onclick, ...words) =>
      h(`button.${kind}`, { type: "button", "aria-pressed": pressed, onclick }, ...words);
    /** @type {(kind: string, one: Topic, words: string) => HTMLElement} */
    const opener = (kind, one, words) => choice(kind, one === topic, () => this.onchoose(one.name, null), words);
    const leading = topics.filter(({ leads }) => leads);
    fill(
      this.findings,
      leading.map((one) => opener("finding", one, unbroken(one.text))),
    );
    fill(
      this.buttons,
      topics.map((one) => opener("topic", one, one.title)),
    );
    const lines = rows.map((one, at) => {
      const onclick = () => this.onchoose(name, one === row ? null : at);
      return choice("risk", one === row, onclick, h("span.name", {}, one.name), h("span.share", {}, one.value));
    });
    const { scrollTop } = this.list;
    const isSame = topics === this.topics && this.list.dataset.topic === name;
    fill(
      this.list,
      rows.length > 0 && h("p.hint.risk-heading", {}, heading),
      lines,
      more > 0 && h("p.hint", {}, `and ${number(more)} more`),
    );
    Object.assign(this.list, { hidden: Boolean(figure), scrollTop: isSame ? scrollTop : 0 });
    this.list.dataset.topic = name;
    this.topics = topics;
    this.arrivals.element.hidden = !figure;
    this.element.querySelectorAll("button")[focused]?.focus({ preventScroll: true });
    this.drawn = figure && this.chart.show(figure);
    return /** @type {Topic} */ (row ?? topic);
  }
}
