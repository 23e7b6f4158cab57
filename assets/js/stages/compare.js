// @ts-check
// The Compare stage: the methods side by side, the trade-off in ν, and the guarantees.

import { Chart } from "../chart.js";
import { button, fill, h, painted } from "../dom.js";
import { graphPanel } from "../graph/panel.js";
import { panel } from "../parts.js";
import { setView, viewOf } from "../views.js";
import { showGuarantees } from "./compare-guarantees.js";
import { MethodsTable } from "./compare-table.js";
import { compareTabs, MANY } from "./compare-tabs.js";
import { accepts, headline } from "./headline.js";
import { notices } from "./notices.js";

/** @import {CompareRow, CompareScene} from "../types/scenes.js" */

/** The stage of the Compare page. */
export default class Compare {
  /** @type {CompareScene | undefined} */
  scene;

  /**
   * @param {HTMLElement} root
   * @param {import("./headline.js").Host} host
   */
  constructor(root, host) {
    this.host = host;
    this.tabs = compareTabs(host, (tab) => this.show({ tab }));
    this.top = h(".top", {}, this.tabs.element);
    this.table = new MethodsTable(
      (row) => this.choose(row),
      (run) => host.send?.("rest", { run, at: Date.now() }),
    );
    this.footnote = h("p.hint");
    this.announcement = h(".announcement", { "aria-live": "polite" });
    // A projector has room for one figure beside the table.
    this.swap = button("Show F against K", () => this.swapFigure());
    this.swap.classList.add("so-swap");
    this.graph = graphPanel({});
    this.curves = new Chart();
    const setNu = (/** @type {number | null | undefined} */ value) => value && host.send?.("nu", { value });
    const clicked = (/** @type {unknown} */ _, /** @type {number | null} */ x) =>
      setNu(this.scene?.tradeOff?.steps.find(({ left, right }) => x !== null && left < x && x <= right)?.nu);
    this.tradeOff = [0, 1, 2].map(() => new Chart(accepts(host, "nu") && clicked));
    this.useBetter = button("", () => setNu(this.scene?.tradeOff?.better));
    this.tradePanels = this.tradeOff.map((chart) => panel("trade", chart));
    this.tradeText = h("p.trade-text", { "aria-live": "polite" });
    this.tradeRule = h("p.hint.trade-rule");
    const curvePanel = panel("curves", this.curves);
    curvePanel.setTitle("F against K");
    const table = h("section.panel.methods", {}, this.table.element, this.footnote, this.announcement);
    this.figures = h(".column.figures", {}, this.graph.element, curvePanel.element, this.swap);
    const trades = this.tradePanels.map((one) => one.element);
    this.panes = {
      methods: h(".columns", {}, table, this.figures),
      "trade-off": h(
        ".column",
        {},
        h(".top", {}, this.tradeText, this.useBetter),
        h(".trades", {}, trades),
        this.tradeRule,
      ),
      guarantees: h(".claims", { tabIndex: 0, role: "group", "aria-label": "Guarantees" }),
    };
    this.parts = [this.graph.view, this.curves, ...this.tradeOff];
    fill(root, this.top, Object.values(this.panes));
  }

  /** @param {CompareScene} scene */
  async update(scene) {
    const before = this.scene;
    /** @param {(keyof CompareScene)[]} names */
    const changed = (...names) => names.some((name) => JSON.stringify(scene[name]) !== JSON.stringify(before?.[name]));
    if (changed("guarantees")) showGuarantees(this.panes.guarantees, scene.guarantees);
    if (changed("headline", "proved", "notices")) this.fillTop(scene);
    this.scene = scene;
    const hadFocus = this.table.show(scene);
    fill(this.footnote, h("span.glossary", {}, `${scene.glossary} `), scene.footnote);
    this.tradeRule.textContent = scene.tradeOff?.rule ?? "";
    this.tradeText.textContent = scene.tradeOff?.text ?? "Running the method at each ν…";
    this.tradePanels.forEach((one, i) => {
      one.element.hidden = !scene.tradeOff?.charts[i];
      one.setTitle(scene.tradeOff?.charts[i]?.title ?? "", accepts(this.host, "nu") && !i ? "click to set ν" : "");
    });
    this.useBetter.hidden = !(accepts(this.host, "nu") && scene.tradeOff?.better);
    this.useBetter.textContent = `Set ν = ${scene.tradeOff?.better}`;
    this.select(scene);
    if (hadFocus) this.table.refocus();
    // The figures are slow to draw, so the rows are painted first, unless that would show a page with empty panels.
    if (before || scene.pending.length) await painted();
    await this.graph.view.setGraph(scene.graph);
    await this.show({});
  }

  /**
   * Rows arrive unasked, so the tabs stay in place and keep the focus.
   * @param {CompareScene} scene
   */
  fillTop(scene) {
    const list = notices(scene.notices, this.host);
    while (this.tabs.element.nextSibling) this.tabs.element.nextSibling.remove();
    this.top.append(...headline(scene, this.host), list ?? "");
  }

  swapFigure() {
    const showsCurves = this.figures.classList.toggle("so-shows-curves");
    this.swap.textContent = showsCurves ? "Show the graph" : "Show F against K";
  }

  /** @param {CompareRow} row */
  choose(row) {
    this.announcement.textContent = row.said;
    this.show({ row: row.entries[0] });
  }

  /**
   * A view's `row` is a method's place in the full list, so that it survives folding and sorting.
   * @param {CompareScene} scene
   * @param {{tab?: string, row?: number}} changes
   */
  select(scene, changes = {}) {
    const view = { ...viewOf("compare"), ...changes };
    const tab = this.tabs.named(view.tab);
    const found = scene.rows.findIndex((row) => row.entries.includes(view.row));
    setView("compare", found < 0 ? { tab } : { tab, row: view.row });
    this.tabs.mark(tab, tab === MANY ? {} : this.panes);
    this.table.select(Math.max(0, found));
    return { tab, found };
  }

  /** @param {{tab?: string, row?: number}} changes */
  async show(changes) {
    const { scene } = this;
    if (!scene) return;
    const { tab, found } = this.select(scene, changes);
    if (tab === MANY) return this.host.send?.("tab", { tab, at: Date.now() });
    if (this.graph.view.graph.key !== scene.graph.key) return; // `update` comes back once it has the graph
    const row = scene.rows[Math.max(0, found)];
    this.graph.setTitle(row.title);
    const greedy = new Set([...row.members, ...scene.greedy]).size === row.members.length ? [] : scene.greedy;
    const highlights = { sinks: row.members, optimal: row.optimal, greedy, score: `F = ${row.cost}` };
    this.graph.view.show(row.set ? highlights : { ...highlights, numbered: true });
    // The trade-off is slow, so the server works it out only while its tab is open.
    if ((tab === "trade-off") !== Boolean(scene.tradeOff)) this.host.send?.("tab", { tab });
    if (tab !== "trade-off") await this.curves.show(scene.curves, { track: found + 1 });
    else await Promise.all((scene.tradeOff?.charts ?? []).map(({ figure }, i) => this.tradeOff[i].show(figure)));
  }
}
