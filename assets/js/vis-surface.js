// Small graphs are drawn by vis-network, with fixed positions. The view above it handles the pointer.

import { loopShapes, placedLoops } from "./graph/loops.js";
import { library } from "./libraries.js";
import { paint as paintShapes } from "./shapes.js";
import { EDGE } from "./theme.js";

/** The surfaces of views that have gone. The next page mostly shows the same graph, and vis is slow to build one. */
const spares = [];

export class VisSurface {
  /**
   * `paint(context, node)` draws one node at the origin, in screen pixels. `key` is that of the graph to come.
   * @returns {Promise<VisSurface>}
   */
  static async create(element, paint, key) {
    const vis = await library("vis");
    const surface = spares.find((spare) => spare.key === key) ?? new VisSurface(vis);
    for (const spare of spares.splice(0)) if (spare !== surface) spare.network.destroy();
    element.replaceChildren(surface.element);
    surface.paint = paint;
    return surface;
  }

  constructor(vis) {
    this.element = document.createElement("div");
    this.nodes = new vis.DataSet();
    this.edges = new vis.DataSet();
    const ctxRenderer = ({ ctx, id, x, y }) => ({
      drawNode: () => {
        ctx.save();
        ctx.translate(x, y);
        ctx.scale(1 / this.scale, 1 / this.scale);
        paintShapes(ctx, this.loopAt(id, [0, 0]));
        this.paint(ctx, id);
        ctx.restore();
      },
    });
    this.network = new vis.Network(this.element, { nodes: this.nodes, edges: this.edges }, {
      autoResize: false,
      physics: false,
      layout: { improvedLayout: false },
      nodes: { shape: "custom", ctxRenderer },
      edges: { smooth: false, chosen: false, arrowStrikethrough: false },
      interaction: { dragNodes: false, dragView: false, zoomView: false, selectable: false },
    });
    this.network.emit("_blockRedraw");
    this.element.querySelector(".vis-network").removeAttribute("tabindex");
  }

  load(graph) {
    this.styledAt = null;
    if (graph.key && graph.key === this.key) return;
    this.key = graph.key;
    this.links = graph.network.edges.filter(({ from, to }) => from !== to);
    this.loops = new Map(placedLoops(graph.network.edges, graph.points).map((loop) => [loop.from, loop]));
    this.edges.clear();
    this.nodes.clear();
    this.nodes.add(graph.network.nodes);
    this.edges.add(this.links.map(({ from, to }, id) => ({ id, from, to })));
  }

  lines() {
    return this.links.map(({ from, to, width, arrows }) => ({ from, to, width: width * this.thickness, arrows }));
  }

  /** The shapes of a node's loop, if it has one, for a node drawn `at` a point. */
  loopAt(node, at) {
    const loop = this.loops.get(node);
    return loop ? loopShapes({ ...loop, width: loop.width * this.thickness }, at, this.radius) : [];
  }

  draw({ scale, centre, width, height, radius }) {
    Object.assign(this, { scale, radius });
    if (this.size !== `${width}×${height}`) {
      this.size = `${width}×${height}`;
      this.network.setSize(`${width}px`, `${height}px`);
    }
    // vis scales lines with the zoom. They are set back to their width in pixels once zooming pauses.
    clearTimeout(this.timer);
    if (this.styledAt === null) this.restyle(scale, radius);
    else if (this.styledAt !== `${scale} ${radius}`) {
      this.timer = setTimeout(() => {
        this.restyle(scale, radius);
        this.redraw();
      }, 60);
    }
    this.network.moveTo({ position: { x: centre[0], y: centre[1] }, scale, animation: false });
    this.redraw();
  }

  /** vis would draw after each change, and again in the next frame. Two of its own events hold it to this one drawing. */
  redraw() {
    this.network.emit("_allowRedraw");
    this.network.redraw();
    this.network.emit("_blockRedraw");
  }

  /** All edges have the same arrows. Only those of another width than 1 are styled one by one, which is slow. */
  restyle(scale, radius) {
    this.styledAt = `${scale} ${radius}`;
    const crowded = this.links.length > 150;
    this.thickness = this.links.length <= 30 ? 2 : crowded ? 0.9 : 1.3;
    const arrows = this.links[0]?.arrows ?? "";
    const head = (end) => ({ enabled: arrows.includes(end), scaleFactor: Math.min(0.6, radius / 22) / scale });
    this.network.setOptions({
      nodes: { size: radius / scale },
      edges: {
        color: { color: EDGE, opacity: this.links.length > 1000 ? 0.22 : crowded ? 0.45 : 0.8, inherit: false },
        width: this.thickness / scale,
        arrows: { to: head("to"), from: head("from") },
      },
    });
    this.edges.update(this.links.flatMap(({ width }, id) => (width === 1 ? [] : { id, width: (width * this.thickness) / scale })));
    if (arrows) this.redraw(); // vis ends each line where its arrowhead began in the drawing before
  }

  /** Its network lasts until the next surface is made. */
  destroy() {
    clearTimeout(this.timer);
    this.element.remove();
    this.paint = null;
    spares.push(this);
  }
}
