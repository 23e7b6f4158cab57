// @ts-check
// The Compare stage: the methods side by side, the trade-off in ν, and the guarantees.

import { Chart } from "../chart.js";
import { fill, h } from "../dom.js";
import { graphPanel } from "../graph/panel.js";
import { chip, notices, panel, Tabs } from "../parts.js";
import { setView, viewOf } from "../views.js";
import { headline } from "./headline.js";

/**
 * `figures/scenes/types.py` says what each field holds.
 * @typedef {import("./headline.js").Chip} Chip
 * @typedef {{name: string, entries: number[], colour: string, members: number[], set: string, cost: string,
 *   best: boolean, optimal: boolean, gap: string, rank: string}} Row
 * @typedef {{name: string, refusal: string}} Refused
 * @typedef {{name: string, verdict: keyof typeof VERDICTS, hypothesis: string, conclusion: string, formula: string,
 *   working: string[]}} Claim
 * @typedef {object} Scene
 * @property {import("../graph/types.js").Drawing} graph
 * @property {string[]} notices
 * @property {Chip[]} headline
 * @property {boolean} proved
 * @property {Row[]} rows
 * @property {Refused[]} refused
 * @property {boolean} ranked
 * @property {number[]} greedy
 * @property {string} footnote
 * @property {object} curves
 * @property {{numbers: Chip[], claims: Claim[], refusal: string}} guarantees
 * @property {{charts: {title: string, figure: object}[], text: string} | null} tradeOff
 */

const TABS = { methods: "Methods", "trade-off": "Trade-off in ν", guarantees: "Guarantees" };
const VERDICTS = { holds: "✓", "does not apply": "✗", vacuous: "○", "too large to compute": "…" };
const SYMBOLS =
  "S* is the method's answer, S_g classic greedy's and O the optimum. ρ̄ is the rank; ρ is the same measured from F(∅).";

export default class Compare {
  /** @type {Scene | undefined} */
  scene;
  /** @type {HTMLElement[]} */
  rows = [];

  /**
   * @param {HTMLElement} root
   * @param {import("./headline.js").Host} host
   */
  constructor(root, host) {
    this.host = host;
    this.tabs = new Tabs(TABS, (/** @type {string} */ tab) => this.show({ tab }));
    this.top = h(".top");
    this.table = h("table.table");
    this.footnote = h("p.hint");
    this.graph = graphPanel({});
    this.curves = new Chart();
    this.tradeOff = [0, 1, 2, 3].map(() => new Chart());
    this.tradePanels = this.tradeOff.map((chart) => panel("trade", chart));
    this.tradeText = h("p.sentence");
    const curvePanel = panel("curves", this.curves);
    curvePanel.setTitle("F against K");
    const table = h("section.panel.methods", {}, this.table, this.footnote);
    const quarters = this.tradePanels.map((one) => one.element);
    this.panes = {
      methods: h(".columns", {}, table, h(".column", {}, this.graph.element, curvePanel.element)),
      "trade-off": h(".column", {}, h(".quarters", {}, quarters), this.tradeText),
      guarantees: h(".column.claims"),
    };
    this.parts = [this.graph.view, this.curves, ...this.tradeOff];
    fill(root, this.top, Object.values(this.panes));
  }

  /** @param {Scene} scene */
  async update(scene) {
    await this.graph.view.setGraph(scene.graph);
    if (JSON.stringify(scene.guarantees) !== JSON.stringify(this.scene?.guarantees)) this.showGuarantees(scene);
    this.scene = scene;
    fill(this.top, this.tabs.element, headline(scene, this.host).elements, notices(scene.notices));
    this.rows = scene.rows.map((row) => this.rowOf(row, scene));
    const titles = ["Method and its sinks", "F", "Gap", ...(scene.ranked ? ["Rank"] : [])].map((text) =>
      h("th", {}, text),
    );
    const refused = scene.refused.map((row) => refusedRow(row, titles.length));
    fill(this.table, h("thead", {}, h("tr", {}, titles)), h("tbody", {}, this.rows, refused));
    const lines = Math.floor(27 / (this.rows.length + refused.length)) - 1; // as many as leave every row in view
    this.table.style.setProperty("--lines", String(lines));
    this.footnote.textContent = scene.footnote;
    this.tradeText.textContent = scene.tradeOff?.text ?? "Running the method at each ν…";
    this.tradePanels.forEach((one, i) => {
      one.element.hidden = !scene.tradeOff?.charts[i];
      one.setTitle(scene.tradeOff?.charts[i]?.title ?? "");
    });
    await this.show({});
  }

  /**
   * News of the optimum arrives unasked, so a card that is being read stays open.
   * @param {Scene} scene
   */
  showGuarantees({ guarantees: { numbers, claims, refusal } }) {
    const pane = this.panes.guarantees;
    const wasOpen = Array.from(pane.querySelectorAll("details"), ({ open }) => open);
    const each = claims.map((claim, i) => Object.assign(card(claim), { open: Boolean(wasOpen[i]) }));
    const cards = h(".cards", {}, each, h("p.hint", {}, subscripted(SYMBOLS)));
    fill(pane, h(".top", {}, numbers.map(chip)), refusal ? h("p.sentence", {}, refusal) : cards);
  }

  /**
   * @param {Row} row
   * @param {Scene} scene
   */
  rowOf(row, scene) {
    const choose = () => this.show({ row: row.entries[0] });
    const element = h(
      row.best ? "tr.best" : "tr",
      { tabIndex: 0, onclick: choose, onfocus: choose },
      h("td", { title: row.set }, h("b", {}, row.name), row.set ? h(".set", {}, row.set) : longSet(row, scene)),
      h("td", {}, row.cost),
      h(row.optimal ? "td.bad" : "td", {}, row.gap),
      scene.ranked && h("td", {}, row.rank),
    );
    element.style.setProperty("--tone", row.colour);
    return element;
  }

  /**
   * A view's `row` is a method's place in the full list, so that it survives folding and sorting.
   * @param {{tab?: string, row?: number}} changes
   */
  async show(changes) {
    const { scene } = this;
    if (!scene) return;
    const view = { ...viewOf("compare"), ...changes };
    const tab = this.tabs.named(view.tab);
    const found = scene.rows.findIndex((row) => row.entries.includes(view.row));
    const chosen = Math.max(0, found);
    const row = scene.rows[chosen];
    setView("compare", found < 0 ? { tab } : { tab, row: view.row });
    this.tabs.mark(tab, this.panes);
    for (const [i, element] of this.rows.entries()) element.ariaSelected = String(i === chosen);
    this.graph.setTitle(row.name);
    const greedy = `${row.members}` === `${scene.greedy}` ? [] : scene.greedy;
    const marks = { sinks: row.members, optimal: row.optimal, greedy };
    this.graph.view.show(row.set ? marks : { ...marks, numbered: true });
    // The trade-off is slow, so the server works it out only while its tab is open.
    if ((tab === "trade-off") !== Boolean(scene.tradeOff)) this.host.send?.("tab", { tab });
    if (tab !== "trade-off") await this.curves.show(scene.curves, { track: found + 1 });
    else await Promise.all((scene.tradeOff?.charts ?? []).map(({ figure }, i) => this.tradeOff[i].show(figure)));
  }
}

/**
 * A set too long for its row is listed while the row is chosen, and otherwise told by what it shares with the first.
 * @param {Row} row
 * @param {Scene} scene
 */
function longSet({ members }, { rows, graph }) {
  const first = new Set(rows[0].members);
  const shared = members.filter((node) => first.has(node)).length;
  const summary =
    shared < members.length ? `shares ${shared} of ${members.length} sinks with the top set` : `${shared} sinks`;
  const names = members.map((node) => h("li", {}, graph.labels[node]));
  const fitTwoAbreast = members.every((node) => graph.labels[node].length <= 18);
  return [h(".set", {}, summary), h(fitTwoAbreast ? "ol.long-set.short" : "ol.long-set", {}, names)];
}

/**
 * @param {Refused} row
 * @param {number} colSpan
 */
function refusedRow({ name, refusal }, colSpan) {
  return h("tr.refused", {}, h("td", { colSpan, title: refusal }, h("b", {}, name), h(".set", {}, refusal)));
}

/**
 * S_g with its g lowered. Lines that name users' nodes, which are in braces, are left as they are.
 * @param {string} text
 */
function subscripted(text) {
  return text.startsWith("S = {") ? text : text.split(/_(\w)/).map((part, i) => (i % 2 ? h("sub", {}, part) : part));
}

/** @param {Claim} claim */
function card({ name, verdict, hypothesis, conclusion, formula, working }) {
  const state = h(`span.verdict.${verdict === "holds" ? "good" : "hint"}`, {}, `${VERDICTS[verdict]} ${verdict}`);
  const header = h("header", {}, h("b", {}, name), state);
  const lines = working.map((line) => h("div", {}, subscripted(line)));
  return h(
    "details.card",
    {},
    h("summary", {}, header, h("p.hint", {}, subscripted(`If: ${hypothesis}`)), h("p", {}, conclusion)),
    h(".formula", {}, h("b", {}, subscripted(formula)), lines),
  );
}
