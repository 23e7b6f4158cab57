// @ts-check
// The Compare stage: the methods side by side, the trade-off in ν, and the guarantees.

import { Chart } from "../chart.js";
import { button, clamp, fill, h } from "../dom.js";
import { graphPanel } from "../graph/panel.js";
import { notices, panel, Tabs } from "../parts.js";
import { setView, viewOf } from "../views.js";
import { showGuarantees } from "./compare-guarantees.js";
import { headline } from "./headline.js";

/**
 * `figures/scenes/compare_types.py` says what each field holds.
 * @typedef {import("./headline.js").Chip} Chip
 * @typedef {{name: string, title: string, said: string, entries: number[], colour: string, members: number[],
 *   set: string, cost: string, best: boolean, optimal: boolean, gap: string, rank: string}} Row
 * @typedef {{name: string, refusal: string}} Refused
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
 * @property {string} glossary
 * @property {object} curves
 * @property {import("./compare-guarantees.js").Guarantees} guarantees
 * @property {{charts: {title: string, figure: object}[], text: string, rule: string} | null} tradeOff
 */

const TABS = { methods: "Methods", "trade-off": "Trade-off in ν", guarantees: "Guarantees" };
const ROW_KEYS = { ArrowUp: -1, ArrowDown: 1, Home: -Infinity, End: Infinity };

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
    this.table = h("table.table", {
      role: "grid",
      "aria-label": "Methods, best first",
      onkeydown: (/** @type {KeyboardEvent} */ event) => this.pressed(event),
    });
    this.footnote = h("p.hint");
    this.announcement = h(".announcement", { "aria-live": "polite" });
    // A projector has room for one figure beside the table.
    this.swap = button("Show F against K", () => this.swapFigure());
    this.swap.classList.add("so-swap");
    this.graph = graphPanel({});
    this.curves = new Chart();
    this.tradeOff = [0, 1, 2].map(() => new Chart());
    this.tradePanels = this.tradeOff.map((chart) => panel("trade", chart));
    this.tradeText = h("p.trade-text", { "aria-live": "polite" });
    this.tradeRule = h("p.hint.trade-rule");
    const curvePanel = panel("curves", this.curves);
    curvePanel.setTitle("F against K");
    const table = h("section.panel.methods", {}, this.table, this.footnote, this.announcement);
    this.figures = h(".column.figures", {}, this.graph.element, curvePanel.element, this.swap);
    const trades = this.tradePanels.map((one) => one.element);
    this.panes = {
      methods: h(".columns", {}, table, this.figures),
      "trade-off": h(".column", {}, this.tradeText, h(".trades", {}, trades), this.tradeRule),
      guarantees: h(".claims", { tabIndex: 0, role: "group", "aria-label": "Guarantees" }),
    };
    this.parts = [this.graph.view, this.curves, ...this.tradeOff];
    fill(root, this.top, Object.values(this.panes));
  }

  /** @param {Scene} scene */
  async update(scene) {
    await this.graph.view.setGraph(scene.graph);
    if (JSON.stringify(scene.guarantees) !== JSON.stringify(this.scene?.guarantees))
      showGuarantees(this.panes.guarantees, scene.guarantees);
    this.scene = scene;
    fill(this.top, this.tabs.element, headline(scene, this.host).elements, notices(scene.notices));
    const hadFocus = this.table.contains(document.activeElement);
    this.rows = scene.rows.map((row) => this.rowOf(row, scene));
    const titles = ["Method", "F", "Gap"].map((text) => h("th", {}, text));
    if (scene.ranked) titles.push(h("th.rank", {}, "Rank"));
    const refused = scene.refused.map((row) => refusedRow(row, titles.length));
    fill(this.table, h("thead", {}, h("tr", {}, titles)), h("tbody", {}, this.rows, refused));
    const rows = this.rows.length + refused.length;
    const lines = Math.floor(27 / rows) - 1; // as many as leave every row in view
    this.table.style.setProperty("--rows", String(rows));
    this.table.style.setProperty("--lines", String(lines));
    fill(this.footnote, h("span.glossary", {}, `${scene.glossary} `), scene.footnote);
    this.tradeRule.textContent = scene.tradeOff?.rule ?? "";
    this.tradeText.textContent = scene.tradeOff?.text ?? "Running the method at each ν…";
    this.tradePanels.forEach((one, i) => {
      one.element.hidden = !scene.tradeOff?.charts[i];
      one.setTitle(scene.tradeOff?.charts[i]?.title ?? "");
    });
    await this.show({});
    if (hadFocus) this.rows.find((row) => row.tabIndex === 0)?.focus();
  }

  swapFigure() {
    const showsCurves = this.figures.classList.toggle("so-shows-curves");
    this.swap.textContent = showsCurves ? "Show the graph" : "Show F against K";
  }

  /** @param {KeyboardEvent} event */
  pressed(event) {
    const by = ROW_KEYS[/** @type {keyof typeof ROW_KEYS} */ (event.key)];
    const from = this.rows.indexOf(/** @type {HTMLElement} */ (event.target));
    if (!by || from < 0) return;
    event.preventDefault();
    this.rows[clamp(from + by, 0, this.rows.length - 1)].focus();
  }

  /**
   * @param {Row} row
   * @param {Scene} scene
   */
  rowOf(row, scene) {
    const choose = () => {
      this.announcement.textContent = row.said;
      this.show({ row: row.entries[0] });
    };
    const element = h(
      row.best ? "tr.best" : "tr",
      { onclick: choose, onfocus: choose },
      h("td", { title: row.set }, h("b", {}, row.name), row.set ? h(".set", {}, row.set) : longSet(row, scene)),
      h("td", {}, row.cost),
      h(row.optimal ? "td.proved" : "td", {}, row.gap),
      scene.ranked && h("td.rank", {}, row.rank),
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
    for (const [i, element] of this.rows.entries())
      Object.assign(element, { ariaSelected: String(i === chosen), tabIndex: i === chosen ? 0 : -1 });
    this.graph.setTitle(row.title);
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
