// The graph on screen: one pan-and-zoom view over a drawing surface, with names and rings on a layer above.

import { clamp, fill, h, number, unpack } from "./dom.js";
import { GlSurface } from "./gl-surface.js";
import { labelShapes, legendShapes, nodeShapes, restingColour, ringShapes, scaleOf, trimmed } from "./marks.js";
import { followPointer } from "./pointer.js";
import { paint, save } from "./shapes.js";
import { EDGE, heat, themeOf } from "./theme.js";
import { VisSurface } from "./vis-surface.js";

export class GraphView {
  /** `gestures` may have click(node, point), and drag(node, point) and drop(node, target, point) for nodes. */
  constructor(gestures = {}) {
    this.below = h(".layer");
    this.above = h("canvas.layer");
    this.moving = h("canvas.layer");
    this.tip = h(".tip", { hidden: true });
    this.caption = h(".caption");
    this.element = h(".graph", { role: "img" }, this.below, this.above, this.moving, this.caption, this.tip);
    this.element.view = this;
    Object.assign(this, { marks: {}, arrays: [], scale: 1, centre: [0, 0], fitted: true, shadeIndex: 0, extra: () => [] });
    followPointer(this, gestures);
    this.observer = new ResizeObserver(() => this.resized());
    this.observer.observe(this.element);
  }

  async setGraph(graph, { keepView = false } = {}) {
    if (graph.key && graph.key === this.graph?.key) return;
    const Surface = graph.network ? VisSurface : GlSurface;
    if (!(this.surface instanceof Surface)) {
      this.surface?.destroy();
      this.surface = null;
      this.surface = await Surface.create(this.below, (context, node) => {
        if (node < this.look?.labels.length) paint(context, nodeShapes(this.look, node, 0, 0), this.look.theme.font);
      });
    }
    Object.assign(this, { graph, look: null });
    this.surface.load(graph);
    this.caption.textContent = graph.caption ?? "";
    this.fitted = !keepView;
    this.resized();
  }

  /** `arrays` are the scene's packed node values, which `marks.shades` point into. */
  show(marks, arrays = this.arrays, keys = null) {
    const shades = marks.shades ?? [];
    const shade = shades[Math.min(this.shadeIndex, shades.length - 1)];
    const sinks = new Set(marks.sinks);
    const unpacked = shades.map(({ array }) => unpack(arrays[array]));
    const values = unpacked[shades.indexOf(shade)];
    const scale = shade && scaleOf(values, sinks, shade);
    const { labels } = this.graph;
    const shares = labels.map((_, node) => (scale && Number.isFinite(values[node]) ? scale.share(values[node]) : NaN));
    const resting = restingColour(labels.length);
    const colours = shares.map((share) => (Number.isNaN(share) ? resting : heat(share)));
    const shortNames = labels.every((label) => label.length <= 3);
    Object.assign(this, { marks, arrays, unpacked, colourScale: scale });
    this.look = { marks, sinks, labels, keys, shade, values, shares, colours, shortNames };
    const names = [...sinks].slice(0, 30).map((node) => labels[node]).join(", ");
    this.element.setAttribute("aria-label", `Graph of ${labels.length} nodes. ${names ? `Sinks: ${names}` : "No sinks"}`);
    this.tip.hidden = true;
    this.draw();
    this.onshow?.();
  }

  resized() {
    const { clientWidth: width, clientHeight: height } = this.element;
    if (!width || !height || !this.graph) return;
    Object.assign(this, { width, height });
    if (this.fitted) this.fit();
    else this.draw();
  }

  /** Half the room that each node has at the fitted zoom sets its size. */
  fit() {
    const { points } = this.graph;
    const spread = (axis) => points.reduce(([low, high], p) => [Math.min(low, p[axis]), Math.max(high, p[axis])], [Infinity, -Infinity]);
    const [[left, right], [top, bottom]] = points.length ? [spread(0), spread(1)] : [[0, 0], [0, 0]];
    const area = Math.min(this.width, 1.5 * this.height) * this.height;
    this.baseRadius = clamp(0.19 * Math.sqrt(area / Math.max(points.length, 12)), 1.7, Math.max(17, this.height / 22));
    const margin = Math.max(this.baseRadius * 1.5, 9) + (points.length <= 16 ? 18 : 8) + (this.extraMargin ?? 0);
    const room = (side, span) => Math.max(side - 2 * margin, 20) / Math.max(span, 1);
    this.scale = this.fitScale = Math.min(room(this.width, right - left), room(this.height, bottom - top), points.length > 2 ? 4 : 1);
    this.centre = [(left + right) / 2, (top + bottom) / 2];
    this.fitted = true;
    this.draw();
  }

  pan(dx, dy) {
    this.centre = [this.centre[0] - dx / this.scale, this.centre[1] - dy / this.scale];
    this.fitted = false;
    this.drawSoon();
  }

  zoom(factor, [x, y]) {
    const [before, scale] = [this.toWorld([x, y]), clamp(this.scale * factor, this.fitScale / 4, this.fitScale * 60)];
    this.scale = scale;
    const after = this.toWorld([x, y]);
    this.pan((after[0] - before[0]) * scale, (after[1] - before[1]) * scale);
  }

  get radius() {
    return clamp(this.baseRadius * Math.sqrt(this.scale / this.fitScale), 1.5, Math.max(this.baseRadius, 14));
  }

  project = ([x, y]) => [(x - this.centre[0]) * this.scale + this.width / 2, (y - this.centre[1]) * this.scale + this.height / 2];
  toScreen = (node) => this.project(this.graph.points[node]);
  toWorld = ([x, y]) => [(x - this.width / 2) / this.scale + this.centre[0], (y - this.height / 2) / this.scale + this.centre[1]];

  nodeAt([x, y]) {
    let [found, nearest] = [null, Math.max(this.radius + 3, 8)];
    this.graph?.points.forEach((_, node) => {
      const [nx, ny] = this.toScreen(node);
      const distance = Math.hypot(nx - x, ny - y);
      if (distance < nearest) [found, nearest] = [node, distance];
    });
    return found;
  }

  hover(node, point) {
    this.tip.hidden = node === null || !this.look;
    if (this.tip.hidden) return;
    const values = (this.marks.shades ?? []).map(({ name }, i) => [name, this.unpacked[i][node]]);
    fill(this.tip, h("b", {}, this.graph.labels[node]),
      values.filter(([, value]) => Number.isFinite(value)).map(([name, value]) => h("div", {}, `${name}: ${number(value, 5)}`)));
    const left = clamp(point[0] + 14, 0, this.width - this.tip.offsetWidth);
    const top = point[1] + 16 + this.tip.offsetHeight > this.height ? point[1] - 12 - this.tip.offsetHeight : point[1] + 16;
    this.tip.style.transform = `translate(${left}px, ${top}px)`;
  }

  drawSoon() {
    this.frame ??= requestAnimationFrame(() => this.draw());
  }

  draw() {
    cancelAnimationFrame(this.frame);
    this.frame = null;
    if (!this.look || !this.width || !this.surface) return;
    const { width, height, radius, scale, centre, toScreen } = this;
    Object.assign(this.look, { width, height, radius, theme: themeOf(this.element), textScale: clamp(height / 420, 1, 1.4) });
    this.surface.draw({ scale, centre, width, height, radius, toScreen, colours: this.look.colours });
    const context = this.cleared(this.above);
    const { font } = this.look.theme;
    const measure = (text, size, bold) => {
      context.font = `${bold ? 700 : 400} ${size}px ${font}`;
      return context.measureText(text).width;
    };
    const sinks = this.graph.network ? [] : [...this.look.sinks];
    const small = sinks.length > 300; // a whole cover, as full-size squares, would hide the graph
    const squares = sinks.flatMap((node) => nodeShapes(this.look, node, ...toScreen(node)));
    if (small) squares.forEach((shape) => Object.assign(shape, { r: radius, stroke: null }));
    this.overlay = [...squares, ...ringShapes(this.look, toScreen), ...labelShapes(this.look, toScreen, measure)];
    paint(context, [...this.overlay, ...this.extra()], font);
    this.ondraw?.();
  }

  /** A layer's context, empty and measured in CSS pixels. */
  cleared(canvas) {
    const [width, height] = [this.width, this.height].map((side) => Math.round(side * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const context = canvas.getContext("2d");
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, this.width, this.height);
    return context;
  }

  save(format) {
    const edges = this.surface.lines().flatMap(({ from, to, width, arrows }) => {
      const points = trimmed([from, to].map(this.toScreen), this.radius);
      const heads = [arrows && points, arrows.includes("from") && [...points].reverse()].filter(Boolean);
      return [{ kind: "line", points, stroke: EDGE, width }, ...heads.map((ends) => arrowHead(ends, this.radius * 0.7))];
    });
    const nodes = this.look.labels.flatMap((_, node) => (this.graph.network || !this.look.sinks.has(node) ? nodeShapes(this.look, node, ...this.toScreen(node)) : []));
    save(format, "graph", [...edges, ...nodes, ...this.overlay, ...legendShapes(this.look, this.legendText?.() ?? [])], this.width, this.height + 28, this.look.theme);
  }

  destroy() {
    this.observer.disconnect();
    this.surface?.destroy();
    this.surface = null;
  }
}

function arrowHead([[x1, y1], [x2, y2]], size) {
  const angle = Math.atan2(y1 - y2, x1 - x2);
  const wing = (turn) => [x2 + size * Math.cos(angle + turn), y2 + size * Math.sin(angle + turn)];
  return { kind: "line", points: [wing(0.4), [x2, y2], wing(-0.4)], fill: EDGE };
}
