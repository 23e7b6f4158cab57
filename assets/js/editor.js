// The drawing canvas. The browser owns the graph while it is edited: each edit is stored whole and the keeper
// passes it on, so edits that outrun the server are never lost, and the server's replies only bring the sinks.

import { button, clamp, fill, h, isBehindDialog } from "./dom.js";
import { EdgeText, parse, parseWeight, write } from "./edge-text.js";
import { arcAt, decorations, freeSpot } from "./editor-geometry.js";
import { KEY_HELP, onCanvasKey } from "./editor-keys.js";
import { journalOf } from "./editor/journal.js";
import { markedOf } from "./editor/marked.js";
import { formerNames } from "./editor/renaming.js";
import { walkedWeight, withWeight } from "./editor/weights.js";
import { GraphView } from "./graph/view.js";
import { chip } from "./parts.js";
import { notices } from "./stages/notices.js";
import * as sketch from "./sketch.js";

const HELP = "Click empty space: node · Drag or click node to node: edge · Drag a node aside: move · Click one: edit";

export default class Editor {
  constructor(root, host) {
    Object.assign(this, { host, selection: null, cursor: null, pending: null, known: new Map() });
    this.view = new GraphView({
      click: (node, point) => this.click(node, point),
      drag: (node, point) => this.preview({ node, point }),
      drop: (node, target, point) => this.drop(node, target, point),
      cancel: () => this.preview(null),
    });
    Object.assign(this.view, { extra: () => decorations(this), extraMargin: 30 });
    Object.assign(this.view.element, { tabIndex: 0, role: "application", onkeydown: (event) => onCanvasKey(this, event) });
    this.view.element.addEventListener("pointerdown", () => Object.assign(this, { cursor: null, leavesField: this.field === document.activeElement }));
    this.text = new EdgeText((text) => this.typed(text));
    this.buttons = {
      undo: button("Undo", () => this.travel("undo"), "Ctrl+Z"),
      redo: button("Redo", () => this.travel("redo"), "Ctrl+Shift+Z"),
      tidy: button("Tidy", () => this.host.send("tidy", {}), "Lay the graph out afresh"),
      fit: button("Fit", () => this.fit(), "Show the whole graph"),
      clear: button("Clear", () => this.commit(sketch.EMPTY), "Start again. Undo brings it back"),
    };
    [this.inspector, this.help, this.status] = [h(".inspector"), h("p.help"), h(".top.verdict-line", { "aria-live": "polite" })];
    this.onkey = (event) => {
      const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
      if (!["z", "y"].includes(key) || event.target.closest("input, textarea") || isBehindDialog()) return;
      event.preventDefault();
      this.travel(key === "y" || event.shiftKey ? "redo" : "undo");
    };
    document.addEventListener("keydown", this.onkey);
    this.parts = [this.view, { destroy: () => document.removeEventListener("keydown", this.onkey) }];
    fill(root, h(".columns", {}, h("section.panel.canvas", {}, h(".toolbar", {}, Object.values(this.buttons), this.inspector), this.view.element, this.help), this.text.element), this.status);
  }

  get history() {
    return this.journal.history;
  }

  get graph() {
    return this.scene.directed ? (this.expanded ??= sketch.asArcs(this.history.graph)) : this.history.graph;
  }

  async update(scene) {
    const [first, journal] = [!this.scene, journalOf(scene.id)];
    const replaced = journal.follow(scene) || journal !== this.journal;
    const restyled = scene.directed !== this.scene?.directed || scene.loops !== this.scene.loops;
    if (journal !== this.journal) this.known.clear();
    if (replaced) this.selection = null;
    Object.assign(this, { scene, journal });
    if (first || replaced || restyled) {
      this.expanded = null;
      this.text.show(this.graph, this.journal.draft);
      await this.view.setGraph(this.drawing(), { keepView: !first && !replaced });
      this.select(null);
      if (first || replaced) this.fit();
    }
    const fixes = scene.fixes.map((label, i) => button(label, () => this.host.send("fix", { index: i })));
    fill(this.status, scene.headline.map(chip), h("span.status", { title: scene.status }, scene.status), fixes, notices(scene.notices, this.host));
    this.refresh();
  }

  fit() {
    this.view.fit();
    this.view.fitted = false; // from here on, nothing but the user moves the view
  }

  drawing() {
    const { nodes, positions, arcs } = this.graph;
    const arrows = this.scene.directed ? "to" : "";
    const loops = (this.scene.loops && this.graph.loops?.map(([node]) => [node, node])) || [];
    const network = { nodes: positions.map(([x, y], id) => ({ id, x, y })), edges: [...arcs, ...loops].map(([from, to]) => ({ from, to, arrows, width: 1 })) };
    const degrees = nodes.map(() => 0);
    for (const [from, to] of arcs) for (const end of [from, to]) degrees[end] += 1;
    return { labels: nodes, points: positions, degrees, network };
  }

  commit(graph, run = null, weighed = false) {
    if (graph.nodes.length > this.scene.mostNodes || graph.arcs.length > this.scene.mostArcs * (this.scene.directed ? 2 : 1)) {
      this.help.textContent = `The canvas holds ${this.scene.mostNodes} nodes and ${this.scene.mostArcs} edges at most. Use “Open a file” for more.`;
      return;
    }
    this.history.push(graph.nodes.length ? graph : sketch.EMPTY, run);
    this.changed(run === "typing", weighed);
  }

  travel(way) {
    if (!this.history[way]()) return;
    this.changed();
    const outside = ([x, y]) => x < 0 || y < 0 || x > this.view.width || y > this.view.height;
    if (this.graph.positions.map(this.view.project).some(outside)) this.fit();
  }

  changed(typing = false, weighed = false) {
    this.journal.store(weighed);
    this.expanded = null;
    if (!typing) this.text.show(this.graph, this.journal.draft);
    this.view.setGraph(this.drawing(), { keepView: true });
    if (!this.graph.nodes.length) this.fit();
    this.select(null);
  }

  refresh() {
    const sinks = this.scene.sinks.map((name) => this.graph.nodes.indexOf(name)).filter((node) => node >= 0);
    this.view.graph.marked = markedOf(this.graph, this.scene.state.settings);
    this.view.show({ sinks, optimal: this.scene.optimal });
    this.buttons.undo.disabled = !this.history.past.length;
    this.buttons.redo.disabled = !this.history.future.length;
    this.buttons.clear.disabled = this.buttons.tidy.disabled = !this.graph.nodes.length;
    this.help.textContent = this.view.element.matches(":focus-visible") || this.cursor !== null ? KEY_HELP : HELP;
  }

  click(node, point) {
    if (this.leavesField) return this.help.querySelector(".so-bad") || this.select(null);
    const arc = node === null ? arcAt(this.view, this.graph, point) : null;
    if (node !== null) this.pick(node);
    else if (arc !== null) this.select({ arc });
    else this.addNode(this.view.toWorld(point));
  }

  pick(node) {
    const from = this.selection?.node;
    if (from === undefined) this.select({ node });
    else if (from === node) this.select(null);
    else this.join(from, node);
  }

  drop(node, target, point) {
    this.pending = null;
    if (target !== null && target !== node) return this.join(node, target);
    const { width, height, radius } = this.view;
    this.moveNode(node, this.view.toWorld([clamp(point[0], radius, width - radius), clamp(point[1], radius, height - radius)]));
  }

  addNode(point) {
    this.commit(sketch.addNode(this.graph, point));
  }

  moveNode(node, point, run) {
    this.commit(sketch.moveNode(this.history.graph, node, point), run);
  }

  /** Joining two nodes that are joined already selects their edge. */
  join(tail, head) {
    const arc = sketch.findArc(this.graph, tail, head, this.scene.directed);
    if (arc < 0) this.commit(sketch.addArc(this.graph, tail, head));
    else this.select({ arc });
  }

  remove(fallback = null) {
    const { node = fallback, arc } = this.selection ?? {};
    if (arc !== undefined) this.commit(sketch.deleteArc(this.graph, arc, this.scene.directed));
    else if (node !== null) this.commit(sketch.deleteNode(this.graph, node));
    this.view.element.focus({ preventScroll: true });
  }

  select(selection) {
    this.selection = selection;
    if (this.field) this.field.onchange = null; // removing a focused field fires its change
    const { node, arc } = selection ?? {};
    const [label, value] = arc === undefined ? ["Name", this.graph.nodes[node]] : ["Weight", walkedWeight(this.graph, arc, this.scene.directed) ?? ""];
    this.field = selection && h("input.field", {
      value, placeholder: "1", "aria-label": label,
      onchange: () => this.apply(this.field.value.trim()),
      onkeydown: ({ key }) => ["Enter", "Escape"].includes(key) && this.leaveField(key === "Escape" ? value : null),
    });
    fill(this.inspector, selection && [h("label", {}, label, this.field), button("Delete", () => this.remove())]);
    this.refresh();
  }

  editField(fallback) {
    if (!this.selection && fallback !== null) this.select({ node: fallback });
    this.field?.focus();
    this.field?.select();
  }

  leaveField(original) {
    if (original !== null) this.field.value = original;
    setTimeout(() => this.view.element.focus({ preventScroll: true }));
  }

  apply(text) {
    const { graph, selection: { node, arc } } = this;
    const weight = text ? parseWeight(text) : null;
    const fault = arc !== undefined ? Number.isNaN(weight) && `“${text}” is not a weight. Use a number of 0 or more, such as 2.5.`
      : !text ? "A node needs a name." : graph.nodes.some((name, other) => name === text && other !== node) && `There is a node “${text}” already.`;
    if (fault) fill(this.help, h("b.bad", {}, fault));
    else if (arc === undefined) this.commit(sketch.renameNode(this.history.graph, node, text));
    else this.commit(withWeight(graph, arc, weight, this.scene.directed), null, weight !== null);
  }

  /** A name that goes and comes back in the course of typing returns to its place, with its attributes. So does a renamed node. */
  typed(text) {
    const { graph } = this;
    const { nodes, arcs, loops, faults } = parse(text, graph.two_way);
    this.text.mark(faults);
    const applied = new Set(this.text.applied.split("\n"));
    const sound = new Set(write({ nodes, arcs, loops }).split("\n"));
    const [added, removed] = [text.split("\n").filter((line) => !applied.has(line)), write(graph).split("\n").filter((line) => !sound.has(line))];
    this.journal.setDraft(faults.size ? { added, removed } : null);
    if (faults.size) return;
    this.text.applied = text;
    graph.nodes.forEach((name, node) => this.known.set(name, graph.positions[node]));
    const untyped = this.history.before("typing");
    const former = formerNames(parse(write(this.scene.directed ? sketch.asArcs(untyped) : untyped), graph.two_way), { nodes, arcs, loops });
    const positions = former.map((name) => this.known.get(name));
    positions.forEach((known, node) => {
      if (known) return;
      const near = arcs.filter(([u, v]) => u === node || v === node).map(([u, v]) => positions[u + v - node]);
      positions[node] = freeSpot(this.view, [...positions.filter(Boolean), ...untyped.positions], near.filter(Boolean)).map(Math.round);
    });
    const typedGraph = { ...graph, nodes, positions, arcs, loops, attributes: sketch.attributesAmong(untyped, former) };
    this.commit(typedGraph, "typing", sketch.hasNewWeight(graph, typedGraph));
  }

  preview(pending) {
    this.pending = pending;
    this.view.drawSoon();
  }
}
