// The Lattice stage: the diagram, the graph that lights up beside it, a set's details and the axioms.

import { Chart } from "./chart.js";
import { fill, h, shorten } from "./dom.js";
import { graphPanel } from "./graph/panel.js";
import { key, notices, panel, Tabs } from "./parts.js";
import { Player } from "./player.js";
import { indexOr, setView, viewOf } from "./views.js";

const LEGEND = {
  starter: ["starter", "starter"],
  optimal: ["optimal", "optimal"],
  rank: ["scale", "higher rank"],
  extension: ["bold-line", "greedy extension"],
  ghost: ["ghost", "culled"],
  greedy: ["dotted-line", "classic greedy"],
};

export default class Lattice {
  constructor(root) {
    this.chart = new Chart((id) => this.choose(id));
    this.legend = h(".legend");
    this.diagram = panel("diagram", this.chart, this.legend);
    this.graph = graphPanel({});
    this.tabs = new Tabs({ set: "Set", axioms: "Axioms", exchange: "Try G3" }, (tab) => this.setTab(tab));
    this.details = h(".details", { "aria-live": "polite" });
    this.sentence = h("p.sentence", { "aria-live": "polite" });
    this.player = new Player(() => this.stepped());
    this.notes = h(".notes");
    this.player.element.append(this.notes);
    this.parts = [this.graph.view, this.player, this.chart];
    fill(root, h(".columns", {}, this.diagram.element,
      h(".column", {}, this.graph.element, h("section.panel.facts", {}, this.tabs.element, this.details))), this.sentence, this.player.element);
  }

  async update(scene) {
    this.player.pause();
    await this.graph.view.setGraph(scene.graph);
    this.scene = scene;
    const view = viewOf("lattice");
    const chosen = scene.cells.findIndex(({ title }) => title === view.chosen);
    Object.assign(this, { tab: this.tabs.named(view.tab), pair: [], restored: chosen < 0 ? null : chosen });
    fill(this.legend, scene.legend.map((name) => key(...LEGEND[name])));
    fill(this.notes, notices(scene.notices));
    this.diagram.setTitle(scene.title);
    await this.player.load(scene.frames.length, indexOr(view.step, scene.frames.length, Infinity));
    this.chart.element.scrollTop = this.chart.element.scrollHeight; // a tall lattice is read from ∅ up
  }

  stepped() {
    [this.chosen, this.restored] = [this.restored, null];
    return this.show();
  }

  setTab(tab) {
    Object.assign(this, { tab, pair: [] });
    this.show();
  }

  choose(id) {
    this.chosen = id;
    if (this.tab !== "exchange") this.tab = id === null ? this.tab : "set";
    else if (id === null) this.pair = [];
    else if (this.scene.cells[id].feasible) this.pair = [...(this.pair.length === 1 ? this.pair : []), id];
    this.show();
  }

  show() {
    const { scene, player } = this;
    const frame = scene.frames[player.step];
    const cell = scene.cells[this.chosen];
    const exchange = this.tab === "exchange" ? this.exchange() : null;
    const marks = exchange?.marks ?? (cell ? { sinks: cell.members, optimal: cell.optimal } : frame.marks);
    this.sentence.textContent = frame.text;
    this.tabs.mark(this.tab);
    fill(this.details, exchange?.words ?? (this.tab === "axioms" ? this.axioms() : this.describe(cell)));
    this.graph.view.show({ sinkName: "this set", ...marks, sinks: [...scene.kept, ...(marks.sinks ?? [])] }, [], scene.lettered ? scene.keys : null);
    setView("lattice", { step: player.bookmark, tab: this.tab, chosen: cell?.title ?? null });
    const outlined = exchange?.outlined ?? (cell ? [[this.chosen, ""], ...cell.witness.map((id, i) => [id, "XY"[i]])] : []);
    return this.chart.show(scene.figure, { step: player.step, amend: (...parts) => this.highlight(exchange ? null : cell, outlined, ...parts) });
  }

  /** Outline some sets; for a chosen one, also bring out its neighbours and its greedy path. */
  highlight(cell, outlined, data, notes, theme) {
    const { cells, byRank } = this.scene;
    const end = ({ spot: [x, y], reach }, other) => [x, y + reach * Math.sign(other.spot[1] - y)];
    const lines = (pairs, line) => {
      const ends = pairs.filter((pair) => pair.every((one) => one?.spot)).flatMap(([a, b]) => [end(a, b), end(b, a), [null, null]]);
      data.push({ x: ends.map(([x]) => x), y: ends.map(([, y]) => y), mode: "lines", line, hoverinfo: "skip", showlegend: false });
    };
    if (cell) {
      data.filter((trace) => trace.mode === "lines").forEach((trace) => (trace.opacity = 0.4));
      const path = [cell, ...cell.path.map((id) => cells[id])];
      lines([...cell.below, ...cell.above].map((id) => [cell, cells[id]]), { color: theme.text, width: 1.3 });
      lines(path.slice(1).map((next, i) => [path[i], next]), { color: theme.text, width: 4 });
    }
    for (const [id, letter] of outlined.filter(([one]) => cells[one]?.spot)) {
      const [x, y] = cells[id].spot;
      const marker = { symbol: "circle-open", size: 26, color: theme.text, line: { width: 2.5 } };
      if (byRank) data.push({ x: [x], y: [y], mode: "markers", marker, hoverinfo: "skip", showlegend: false });
      else Object.assign(notes[cells[id].pill], { bordercolor: theme.text, borderwidth: 3, visible: true });
      if (letter) notes.push({ x, y, text: `<b>${letter}</b>`, yshift: cells[id].reach + 15, showarrow: false, bgcolor: theme.text, font: { color: theme.paper, size: 12 } });
    }
  }

  describe(cell) {
    if (!cell) {
      const { keys, lettered, graph } = this.scene;
      const entries = Object.entries(lettered ? keys : {}).sort((a, b) => a[1].localeCompare(b[1]));
      return [
        h("p.hint", {}, `Click a set to see it on the graph${lettered ? "." : ", with its F, its neighbours and its greedy path."}`),
        h(".keys", {}, entries.map(([node, short]) => h("div", { title: graph.labels[node] }, h("b", {}, `${short} `), shorten(graph.labels[node], 18)))),
      ];
    }
    const links = (ids) => ids.map((id) => h("button.link", { type: "button", onclick: () => this.choose(id) }, this.scene.cells[id].name));
    const line = (name, content) => content.length > 0 && h("p", {}, h("span.hint", {}, `${name} `), content);
    return [
      h("p", {}, h("b", {}, cell.title)), h("p", {}, cell.facts), cell.why && h("p.why", {}, cell.why),
      line("Comes from", links(cell.below)), line("Leads to", links(cell.above)), line("Greedy path", cell.pathText),
    ];
  }

  axioms() {
    return this.scene.axioms.map(({ name, holds, text, checked }) =>
      h("p", {}, h(`b.${holds ? "good" : "bad"}`, {}, `${holds ? "✓" : "✗"} ${name} ${holds ? "holds" : "fails"}. `), text, h("span.hint", {}, ` ${checked}`)));
  }

  /** G3 for the two sets picked: the nodes of the larger by which the smaller can grow. */
  exchange() {
    const { cells, keys } = this.scene;
    const [y, x] = this.pair.map((id) => cells[id]).sort((a, b) => a.members.length - b.members.length);
    const rule = h("p.hint", {}, "G3: if X is larger than Y, some node of X can join Y and leave it feasible.");
    if (!x || x.members.length === y.members.length) {
      const ask = !y ? "Click two feasible sets of different sizes." : x ? "Those are the same size. Click two others." : `${y.name} is picked. Now click a set in another row.`;
      return { words: [rule, h("p", {}, ask)], outlined: this.pair.map((id) => [id, ""]), marks: { sinks: y?.members } };
    }
    const [node, ...others] = x.members.filter((member) => y.growth.includes(member));
    const members = [...y.members, node].sort((a, b) => a - b);
    const grown = cells.findIndex((cell) => `${cell.members}` === `${members}`);
    const also = others.length ? ` So can ${others.map((other) => keys[other]).join(" or ")}.` : "";
    return {
      words: [rule, h("p", {}, `X = ${x.name}, Y = ${y.name}`), h("p", {}, h("b", {}, `Node ${keys[node]} can join Y`), `: {${members.map((one) => keys[one]).join(", ")}} is feasible.${also}`)],
      outlined: [[grown, "Y + x"], [cells.indexOf(x), "X"], [cells.indexOf(y), "Y"]].filter(([id], i) => i || id !== cells.indexOf(x)),
      marks: { sinks: y.members, sinkName: "Y", rings: x.members.filter((member) => member !== node), ringName: "X", pick: node, pickName: "joins Y" },
    };
  }
}
