// Beat the algorithm: click nodes to choose sinks. The squares appear at once; the server scores them.

import { button, fill, h } from "./dom.js";
import { graphPanel } from "./graph/panel.js";
import { chip, notices } from "./parts.js";
import { setView, viewOf } from "./views.js";

export default class Challenge {
  constructor(root, host) {
    this.host = host;
    this.graph = graphPanel({ click: (node) => node !== null && this.toggle(node) });
    this.side = h("section.panel.side", { "aria-live": "polite" });
    this.notes = h(".player");
    this.parts = [this.graph.view];
    fill(root, h(".columns", {}, this.graph.element, this.side), this.notes);
  }

  async update(scene) {
    const sameGame = this.scene?.graph.key === scene.graph.key && this.scene.k === scene.k;
    this.notes.hidden = !scene.notices.length;
    fill(this.notes, notices(scene.notices));
    await this.graph.view.setGraph(scene.graph);
    // A score for an earlier click must not undo a later one.
    if (!(sameGame && this.waiting) || `${this.mine}` === `${scene.mine}`) Object.assign(this, { mine: scene.mine, waiting: false });
    this.scene = scene;
    this.show();
  }

  toggle(node) {
    const { mine } = this;
    const { kept, forbidden } = this.scene.graph.marked;
    if (kept.includes(node)) return this.show("That sink is kept, so everyone has it.");
    if (forbidden.includes(node)) return this.show("That node is forbidden, so nobody may choose it.");
    if (mine.includes(node)) return this.choose(mine.filter((other) => other !== node));
    if (mine.length < this.scene.k) return this.choose([...mine, node]);
    this.show(`You have all ${this.scene.k}. Click one of your sinks to free it first.`);
  }

  choose(members) {
    this.mine = [...members].sort((a, b) => a - b);
    this.waiting = `${this.mine}` !== `${this.scene.mine}` || this.waiting;
    this.host.send("choice", { nodes: this.mine.map((node) => this.scene.graph.labels[node]) });
    this.show();
  }

  show(warning) {
    const { scene, mine } = this;
    const { hints, shown } = viewOf("challenge");
    const set = (changes) => () => {
      setView("challenge", changes);
      this.show();
    };
    const revealed = [shown].flat().filter((name) => scene.rivals.some((rival) => rival.name === name));
    const rival = scene.rivals.find(({ name }) => name === revealed.at(-1));
    const { kept } = scene.graph.marked;
    const shades = scene.shades.slice(hints ? 1 : 0, hints ? 2 : 1);
    this.graph.view.show({ sinks: [...kept, ...mine], sinkName: kept.length ? "kept and yours" : "yours", shades, other: rival?.members, otherName: rival?.name.toLowerCase() }, scene.arrays);
    this.graph.setTitle(warning ?? "Click a node to make it a sink; click it again to free it.");

    const row = ({ name, value, set: members, verdict, optimal }) => {
      const reveal = set({ shown: [...revealed.filter((other) => other !== name), name] });
      if (!revealed.includes(name)) return h("li", {}, h("b", {}, name), button("Reveal", reveal));
      return h("li.revealed", { onclick: reveal, title: members }, h("b", {}, name + (optimal ? " ★" : "")), h("span", {}, value), h("span.hint", {}, verdict));
    };
    const move = ({ text, change, good, members }) => h("li", {}, button(text, () => this.choose(members)), h(good ? "span.good" : "span.hint", {}, change));
    fill(this.side,
      h("h3", {}, `Your sinks: ${mine.length} of ${scene.k}`, mine.length > 0 && button("Clear", () => this.choose([]))),
      chip({ name: "You", tone: "sink", ...(scene.score ?? { value: "no sinks yet" }) }),
      h("h3", {}, "To beat"), h("ul.rows", {}, scene.rivals.map(row)),
      h("h3", {}, "Moves", button(hints ? "Hide" : "Show what they gain", set({ hints: !hints }))),
      hints && h("ul.rows", {}, scene.moves.length ? scene.moves.map(move) : h("li.hint", {}, "Choose a first sink.")));
  }
}
