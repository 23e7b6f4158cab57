// Small graphs are drawn by vis-network, with fixed positions. The view above it handles the pointer.

import { loopShapes, placedLoops } from "./graph/loops.js";
import { library } from "./libraries.js";
import { paint as paintShapes } from "./shapes.js";
import { EDGE } from "./theme.js";

export class VisSurface {
  /** `paint(context, node)` draws one node at the origin, in screen pixels. */
  static async create(element, paint) {
    return new VisSurface(await library("vis"), element, paint);
  }

  constructor(vis, element, paint) {
    this.nodes = new vis.DataSet();
    this.edges = new vis.DataSet();
    const ctxRenderer = ({ ctx, id, x, y }) => ({
      drawNode: () => {
        ctx.save();
        ctx.translate(x, y);
        ctx.scale(1 / this.scale, 1 / this.scale);
        paintShapes(ctx, this.loopAt(id, [0, 0]));
        paint(ctx, id);
        ctx.restore();
      },
    });
    this.network = new vis.Network(element, { nodes: this.nodes, edges: this.edges }, {
      autoResize: false,
      physics: false,
      layout: { improvedLayout: false },
      nodes: { shape: "custom", ctxRenderer },
      edges: { smooth: false, chosen: false, arrowStrikethrough: false },
      interaction: { dragNodes: false, dragView: false, zoomView: false, selectable: false },
    });
    element.querySelector(".vis-network").removeAttribute("tabindex");
  }

  load(graph) {
    this.links = graph.network.edges.filter(({ from, to }) => from !== to);
    this.loops = new Map(placedLoops(graph.network.edges, graph.points).map((loop) => [loop.from, loop]));
    this.edges.clear();
    this.nodes.clear();
    this.nodes.add(graph.network.nodes);
    this.styledAt = null;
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
      this.network.redraw();
    }
    // vis scales lines with the zoom. They are set back to their width in pixels once zooming pauses.
    clearTimeout(this.timer);
    if (this.styledAt === null) this.restyle(scale, radius);
    else if (this.styledAt !== `${scale} ${radius}`) this.timer = setTimeout(() => this.restyle(scale, radius), 60);
    this.network.moveTo({ position: { x: centre[0], y: centre[1] }, scale, animation: false });
    this.network.redraw();
  }

  restyle(scale, radius) {
    this.styledAt = `${scale} ${radius}`;
    const crowded = this.links.length > 150;
    this.thickness = this.links.length <= 30 ? 2 : crowded ? 0.9 : 1.3;
    const head = { enabled: true, scaleFactor: Math.min(0.6, radius / 22) / scale };
    this.network.setOptions({
      nodes: { size: radius / scale },
      edges: { color: { color: EDGE, opacity: this.links.length > 1000 ? 0.22 : crowded ? 0.45 : 0.8, inherit: false } },
    });
    this.edges.update(this.lines().map(({ from, to, width, arrows }, id) => ({
      id, from, to, width: width / scale,
      arrows: { to: arrows ? head : false, from: arrows.includes("from") ? head : false },
    })));
  }

  destroy() {
    clearTimeout(this.timer);
    this.network.destroy();
  }
}
