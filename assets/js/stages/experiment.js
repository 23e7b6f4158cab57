// @ts-check
// Compare's "Many graphs": what to run, the finding in a sentence, and the picture of the gaps.

import { Chart } from "../chart.js";
import { button, fill, h, number, saveText, unbroken } from "../dom.js";
import { panel } from "../parts.js";
import { setView, viewOf } from "../views.js";
import { compareTabs, MANY } from "./compare-tabs.js";
import { accepts } from "./headline.js";

/** @import {ExperimentScene} from "../types/scenes.js" */

const NARROW = 560;
const NUMBERS = { nodes: "Nodes", k: "K", runs: "Graphs", seed: "Seed" };
/** @type {Record<string, string>} */
const WAYS_ON = { running: "Stop", stopped: "Go on", long: "Run it anyway" };

/** The stage of the experiment. In a file it only shows one that has been run. */
export default class Experiment {
  /** @type {ExperimentScene | undefined} */
  scene;

  /**
   * @param {HTMLElement} root
   * @param {import("./headline.js").Host} host
   */
  constructor(root, host) {
    this.host = host;
    const isLive = accepts(host, "ask");
    this.tabs = compareTabs(host, (tab) => this.leaveFor(tab));
    this.tabs.mark(MANY);
    const onchange = () => this.ask();
    /** @type {Record<string, HTMLInputElement>} */
    this.fields = { family: h("select.select", { onchange, disabled: !isLive }) };
    for (const name of Object.keys(NUMBERS))
      this.fields[name] = h("input.field", {
        type: "number",
        min: Number(name !== "seed"),
        onchange,
        disabled: !isLive,
      });
    const labels = Object.entries({ family: "Family", ...NUMBERS }).map(([name, text]) =>
      h("label", {}, text, this.fields[name]),
    );
    this.toggle = button("", () => host.send?.("run", { on: this.scene?.state !== "running", at: Date.now() }));
    this.toggle.classList.add("so-prove");
    this.done = h("span.hint");
    this.sentence = h("p.sentence");
    const open = (/** @type {number | null | undefined} */ id) =>
      typeof id === "number" && host.send?.("case", { id, at: Date.now() });
    this.chart = new Chart(isLive && open);
    this.figure = panel("spread", this.chart);
    this.remark = h("p.hint");
    this.worst = button("Open the worst loss", () => open(this.scene?.worst), "Where greedy won by most");
    this.list = h("select.select", { "aria-label": "Open a graph", onchange: () => open(Number(this.list.value)) });
    this.table = button("Table as CSV", () => saveText(this.scene?.csv ?? "", "experiment.csv", "text/csv"));
    const ways = isLive ? [this.worst, this.list] : [];
    this.parts = [this.chart];
    fill(
      root,
      isLive && h(".top", {}, this.tabs.element),
      h(".top.asked", {}, labels, this.done, this.toggle),
      this.sentence,
      this.figure.element,
      h(".player", {}, this.remark, ways, this.table),
    );
  }

  /** @param {string} tab */
  leaveFor(tab) {
    setView("compare", { tab });
    this.tabs.mark(tab);
    this.host.send?.("tab", { tab, at: Date.now() });
  }

  ask() {
    for (const [name, field] of Object.entries(this.fields)) field.value ||= String(this.scene?.asked[name]);
    const numbers = Object.keys(NUMBERS).map((name) => [name, Math.round(this.fields[name].valueAsNumber)]);
    const given = Object.fromEntries(numbers.filter(([, value]) => Number.isFinite(value)));
    this.host.send?.("ask", { ...given, family: this.fields.family.value, at: Date.now() });
  }

  /** @param {ExperimentScene} scene */
  async update(scene) {
    const { asked, families, state, outcomes } = scene;
    const { tab = MANY } = viewOf("compare");
    if (tab !== MANY) this.leaveFor(tab); // the server may have missed that
    const { family } = this.fields;
    if (!family.children.length) family.append(...families.map((name) => h("option", {}, name)));
    // Results come unasked, and must not undo what is being typed or chosen.
    for (const [name, field] of Object.entries(this.fields))
      if (field !== document.activeElement || asked[name] !== this.scene?.asked[name])
        field.value = String(asked[name]);
    if (this.list !== document.activeElement) {
      const options = outcomes.map(({ id, text }) => h("option", { value: id }, text));
      fill(this.list, h("option", { value: "", disabled: true, selected: true }, "Open a graph…"), options);
    }
    this.scene = scene;
    const isUnderWay = state === "running" || state === "stopped";
    fill(this.done, isUnderWay && `${number(outcomes.length)} of ${number(Number(asked.runs))}`);
    Object.assign(this.toggle, { textContent: WAYS_ON[state] ?? "", hidden: !(state in WAYS_ON) });
    this.sentence.ariaLive = state === "running" ? "off" : "polite";
    fill(this.sentence, unbroken(scene.text));
    fill(this.remark, scene.remark);
    this.worst.disabled = scene.worst === null;
    this.list.disabled = this.table.disabled = !outcomes.length;
    const title = `${asked.family} graphs of ${asked.nodes} nodes, K = ${asked.k}`;
    this.figure.setTitle(title, accepts(this.host, "case") ? "click a dot to watch that search" : "");
    this.figure.element.style.visibility = scene.figure ? "" : "hidden";
    const figure = this.chart.element.clientWidth < NARROW ? scene.narrowFigure : scene.figure;
    if (figure) await this.chart.show(figure);
  }
}
