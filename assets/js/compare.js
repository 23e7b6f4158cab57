// The Compare stage: the methods side by side, the trade-off in ν, and the guarantees.

import { Chart } from "./chart.js";
import { fill, h } from "./dom.js";
import { chip, graphPanel, notices, panel, Tabs } from "./parts.js";
import { setView, viewOf } from "./views.js";

const VERDICTS = { holds: "✓", "does not apply": "✗", vacuous: "○", "too large to compute": "…" };
const SYMBOLS = "S* is the method's answer, S_g classic greedy's and O the optimum. ρ̄ is the rank; ρ is the same measured from F(∅).";

export default class Compare {
  constructor(root, host) {
    this.host = host;
    this.tabs = new Tabs({ methods: "Methods", "trade-off": "Trade-off in ν", guarantees: "Guarantees" }, (tab) => this.show({ tab }));
    this.notes = h(".notes");
    this.table = h("table.table");
    this.footnote = h("p.hint");
    this.graph = graphPanel({});
    this.curves = new Chart();
    this.curvePanel = panel("curves", this.curves);
    this.tradeOff = [0, 1, 2, 3].map(() => new Chart());
    this.tradePanels = this.tradeOff.map((chart) => panel("trade", chart));
    this.tradeText = h("p.sentence");
    this.panes = {
      methods: h(".columns", {}, h("section.panel.methods", {}, this.table, this.footnote), h(".column", {}, this.graph.element, this.curvePanel.element)),
      "trade-off": h(".column", {}, h(".quarters", {}, this.tradePanels.map((one) => one.element)), this.tradeText),
      guarantees: h(".column.claims"),
    };
    this.parts = [this.graph.view, this.curves, ...this.tradeOff];
    fill(root, h(".top", {}, this.tabs.element, this.notes), Object.values(this.panes));
  }

  async update(scene) {
    await this.graph.view.setGraph(scene.graph);
    this.scene = scene;
    fill(this.notes, notices(scene.notices));
    this.rows = scene.rows.map((row, i) => this.rowOf(row, i));
    const titles = ["Method and its sinks", "F", scene.gapTitle, "Rank", "Time"];
    fill(this.table, h("thead", {}, h("tr", {}, titles.map((title) => h("th", {}, title)))), h("tbody", {}, this.rows));
    this.footnote.textContent = scene.footnote;
    this.tradeText.textContent = scene.tradeOff?.text ?? "Running the method at each ν…";
    this.tradePanels.forEach((one, i) => {
      one.element.hidden = !scene.tradeOff?.charts[i];
      one.setTitle(scene.tradeOff?.charts[i]?.title ?? "");
    });
    const { numbers, claims, refusal } = scene.guarantees;
    fill(this.panes.guarantees, h(".top", {}, numbers.map(chip)),
      refusal ? h("p.sentence", {}, refusal) : h(".cards", {}, claims.map(card), h("p.hint", {}, subscripted(SYMBOLS))));
    await this.show({});
  }

  rowOf(row, i) {
    if (row.refusal) return h("tr.refused", {}, h("td", { colSpan: 5, title: row.refusal }, h("b", {}, row.name), h(".set", {}, row.refusal)));
    const choose = () => this.show({ row: i });
    const element = h("tr", { tabIndex: 0, onclick: choose, onfocus: choose },
      h("td", { title: row.set }, h("b", {}, row.name), h(".set", {}, row.set)),
      h("td", {}, row.cost), h(row.optimal ? "td.bad" : "td", {}, row.gap), h("td", {}, row.rank), h("td", {}, row.time));
    element.style.setProperty("--tone", row.colour);
    return element;
  }

  show(changes) {
    const { scene } = this;
    const view = { ...viewOf("compare"), ...changes };
    const tab = this.tabs.named(view.tab);
    const chosen = scene.rows[view.row]?.members ? view.row : scene.rows.findIndex((row) => row.members);
    const row = scene.rows[chosen];
    setView("compare", { tab, row: chosen });
    this.tabs.mark(tab, this.panes);
    this.rows.forEach((element, i) => (element.ariaSelected = i === chosen));
    this.graph.setTitle(row.name);
    this.curvePanel.setTitle(`F against K: ${row.name} among the rest`);
    this.graph.view.show({ sinks: row.members, optimal: row.optimal, rings: `${row.members}` === `${scene.greedy}` ? [] : scene.greedy, ringName: "classic greedy's" });
    // The trade-off is slow, so the server works it out only while its tab is open.
    if ((tab === "trade-off") !== Boolean(scene.tradeOff)) this.host.send?.("tab", { tab });
    if (tab === "trade-off" && !scene.tradeOff) return;
    if (tab === "trade-off") return Promise.all(scene.tradeOff.charts.map(({ figure }, i) => this.tradeOff[i].show(figure)));
    return this.curves.show(scene.curves, { track: chosen + 1 });
  }
}

/** S_g with its g lowered. Lines that name users' nodes, which are in braces, are left as they are. */
function subscripted(text) {
  return text.startsWith("S = {") ? text : text.split(/_(\w)/).map((part, i) => (i % 2 ? h("sub", {}, part) : part));
}

function card({ name, verdict, hypothesis, conclusion, formula, working }) {
  const state = h(`span.verdict.${verdict === "holds" ? "good" : "hint"}`, {}, `${VERDICTS[verdict]} ${verdict}`);
  return h("details.card", {},
    h("summary", {}, h("header", {}, h("b", {}, name), state), h("p.hint", {}, subscripted(`If: ${hypothesis}`)), h("p", {}, conclusion)),
    h(".formula", {}, h("b", {}, subscripted(formula)), working.map((line) => h("div", {}, subscripted(line)))));
}
