// @ts-check
// The graph on screen: one pan-and-zoom view over a drawing surface, with sinks and names on a layer above.

import { clamp, fill, h, unpack } from "../dom.js";
import { GlSurface } from "../gl-surface.js";
import { followPointer } from "../pointer.js";
import { paint } from "../shapes.js";
import { prefersStillness, themeOf } from "../theme.js";
import { VisSurface } from "../vis-surface.js";
import { coastlines, coastShapes } from "./coast.js";
import { Crowd } from "./crowd.js";
import { layersOf, plainColouring } from "./layers.js";
import { circleShapes, closeGap, extents, inView, surfaceColours } from "./nodes.js";
import { measureIn, overlayOf } from "./overlay.js";

/** @import {Column, Highlights, Marked} from "../types/scenes.js" */
/** @import {Box, Graph, Group, Layer, Look, Point, Rgb, Shape} from "./types.js" */

/** @type {Marked} */
const UNMARKED = { kept: [], forbidden: [], walkers: null, attribute: null };

/**
 * A graph on screen, which can be panned and zoomed and shows one step's highlights.
 * It sends "show" when those or its colouring change, "light", "draw", and "hover" with a node or null.
 */
export class GraphView extends EventTarget {
  /** @type {Graph} */
  graph = { labels: [], points: [] };
  /** @type {VisSurface | GlSurface | null} */
  surface = null;
  /** @type {Look | null} */
  look = null;
  /** @type {Highlights} */
  highlights = {};
  /** @type {(string | Float32Array)[]} */
  arrays = [];
  /** @type {Column[]} */
  columns = [];
  /** @type {Layer[]} */
  layers = [];
  /** @type {string | null} the id of the layer to colour by, at the steps that have it */
  wantedLayer = null;
  /** @type {Rgb[]} */
  colours = [];
  /** @type {Shape[]} */
  overlay = [];
  /** @type {Map<number, import("./nodes.js").Square>} */
  squares = new Map();
  /** @type {() => Shape[]} */
  extra = () => [];
  /** @type {Point} */
  centre = [0, 0];
  /** @type {Point[][]} */
  coast = [];
  /** A saved figure's title, where that is not the panel's. */
  heading = "";
  /** The nodes' size, as a multiple of what their room gives. */
  size = 1;
  /** Which names are drawn: "auto", "sinks", "all" or "none". */
  names = "auto";
  extraMargin = 0;
  width = 0;
  height = 0;
  scale = 1;
  fitScale = 1;
  baseRadius = 1;
  fitted = true;
  frame = 0;

  /** @param {object} gestures may have click(node, point), and canDrag(node), drag(node, point) and drop(node, target, point) */
  constructor(gestures = {}) {
    super();
    this.map = h("canvas.layer", { hidden: true });
    this.below = h(".layer");
    this.moving = h("canvas.layer");
    this.above = h("canvas.layer");
    this.tip = h(".tip", { hidden: true });
    this.caption = h(".caption");
    this.element = h(".graph", { role: "img" }, this.map, this.below, this.moving, this.above, this.caption, this.tip);
    this.element.view = this;
    /** @type {HTMLElement[]} what lies over the picture, for names to keep clear of */
    this.covers = [this.caption];
    this.crowd = new Crowd(this);
    followPointer(this, gestures);
    this.element.addEventListener("contextrestored", () => this.drawSoon(), true); // a plain canvas comes back blank
    this.observer = new ResizeObserver(() => this.resized());
    this.observer.observe(this.element);
  }

  /** @param {HTMLElement} element it lies over the picture, but under the sinks, and names keep clear of it */
  inset(element) {
    this.above.before(element);
    this.covers.push(element);
  }

  /** @param {Graph} graph */
  async setGraph(graph, { keepView = false } = {}) {
    if (graph.coast !== this.graph.coast) this.coast = coastlines(graph.coast ?? "");
    if (graph.key && graph.key === this.graph.key) {
      this.graph = graph;
      return;
    }
    const Surface = graph.network ? VisSurface : GlSurface;
    if (!(this.surface instanceof Surface)) {
      this.surface?.destroy();
      this.surface = null;
      this.surface = await Surface.create(this.below, this.paintNode, graph.key);
    }
    this.crowd.walk();
    this.graph = graph;
    this.look = null;
    this.surface.load(graph);
    this.caption.textContent = graph.caption ?? "";
    this.fitted = !keepView;
    this.resized();
  }

  /** @type {(context: CanvasRenderingContext2D, node: number) => void} */
  paintNode = (context, node) => {
    const { look, colours } = this;
    if (look && colours[node]) paint(context, circleShapes(look, node, [0, 0], colours[node]), look.theme.font);
  };

  /**
   * @param {Highlights} highlights
   * @param {(string | Float32Array)[]} arrays node values, packed or not, which `highlights.shades` point into
   */
  show(highlights, arrays = this.arrays) {
    const { labels, degrees, marked = UNMARKED } = this.graph;
    const layers = layersOf(highlights, arrays, this.columns, labels);
    const layer = layers.find(({ id }) => id === this.wantedLayer) ?? layers.find(({ kind }) => kind === "shade");
    Object.assign(this, { highlights, arrays, layers });
    this.look = {
      labels,
      shortNames: labels.every((label) => label.length <= 3),
      degrees: typeof degrees === "string" ? unpack(degrees, Uint16Array) : (degrees ?? labels.map(() => 0)),
      marked,
      arrows: this.graph.network?.edges.filter(({ arrows }) => arrows) ?? [],
      highlights,
      places: new Map(highlights.sinks?.map((sink, place) => [sink, place])),
      layer,
      colouring: layer?.colouring() ?? plainColouring(labels.length),
      lit: null,
      chosen: this.look?.chosen ?? null,
      toScreen: this.toScreen,
      ...this.sizeAndTheme(),
    };
    const names = (highlights.sinks ?? []).slice(0, 30).map((node) => labels[node]);
    const sinks = names.length ? `Sinks: ${names.join(", ")}` : "No sinks";
    this.element.setAttribute("aria-label", `Graph of ${labels.length} nodes. ${sinks}`);
    this.tip.hidden = true;
    this.dispatchEvent(new Event("show"));
    this.draw();
    this.crowd.walk(highlights.walks);
  }

  sizeAndTheme() {
    return {
      width: this.width,
      height: this.height,
      radius: this.radius,
      names: this.names,
      theme: themeOf(this.element),
    };
  }

  /** @param {string} id */
  colourBy(id) {
    this.wantedLayer = id;
    this.show(this.highlights);
  }

  /** @param {Group | null} group the nodes to light, while the rest fade */
  light(group) {
    if (!this.look || this.look.lit === group) return;
    this.look.lit = group;
    this.dispatchEvent(new Event("light"));
    this.drawSoon();
  }

  /** @param {number | null} node a sink, whose catchment is lit where the step has catchments */
  lightCatchment(node) {
    const place = node === null ? undefined : this.look?.places.get(node);
    const catchments = this.layers.find(({ kind }) => kind === "catchment");
    if (place === undefined || !catchments) this.light(null);
    else if (!this.look?.lit?.has(Number(node))) this.light(catchments.colouring().groups?.[place] ?? null);
  }

  /** @param {number | null} node it is ringed and named, and brought into view */
  choose(node) {
    if (!this.look || this.look.chosen === node) return;
    this.look.chosen = node;
    if (node !== null && !inView(this.look, this.toScreen(node))) this.centre = this.graph.points[node];
    this.drawSoon();
  }

  /** @param {number} node a ring closes in on it, to lead the eye */
  pointAt(node) {
    if (prefersStillness()) return;
    const [x, y] = this.squares.get(node)?.at ?? this.toScreen(node);
    const ring = h(".pointer", { style: `left: ${x}px; top: ${y}px`, onanimationend: () => ring.remove() });
    this.element.append(ring);
  }

  resized() {
    const { clientWidth: width, clientHeight: height } = this.element;
    if (!width || !height || !this.surface) return;
    Object.assign(this, { width, height });
    if (this.fitted) this.fit();
    else this.draw();
  }

  /** Half the room that each node has at the fitted zoom sets its size. */
  fit() {
    const { points } = this.graph;
    const [[left, right], [top, bottom]] = extents(points);
    const area = Math.min(this.width, 1.5 * this.height) * this.height;
    const { unit, least } = themeOf(this.element);
    const largest = Math.max(17, 0.8 * least, Math.min(this.height, this.width / 1.3) / 22);
    this.baseRadius = clamp(0.19 * Math.sqrt(area / Math.max(points.length, 12)), 1.7, largest);
    const hasLoops = this.graph.network?.edges.some(({ from, to }) => from === to);
    const aside = Math.max(this.extraMargin, hasLoops ? 0.6 * this.baseRadius : 0);
    const margin = Math.max(this.baseRadius * 1.4, 9) + (points.length <= 16 ? 16 * unit : 8) + aside;
    /** @type {(side: number, span: number) => number} */
    const scaleToFit = (side, span) => Math.max(side - 2 * margin, 20) / Math.max(span, 1);
    const foot = this.caption.offsetHeight;
    const scales = [scaleToFit(this.width, right - left), scaleToFit(this.height - foot, bottom - top)];
    this.scale = Math.min(...scales, points.length > 2 ? 4 : 1);
    this.fitScale = this.scale;
    // Nodes shrink where they crowd, so that edges show. A few stay large enough to hold their names.
    const smallest = points.length <= 60 ? Math.max(12, 0.8 * least) : 2.6 * unit;
    const gap = closeGap(points) * this.scale;
    this.baseRadius = Math.min(this.baseRadius, Math.max((points.length <= 60 ? 0.35 : 0.25) * gap, smallest));
    this.centre = [(left + right) / 2, (top + bottom + foot / this.scale) / 2];
    this.fitted = true;
    this.draw();
  }

  /**
   * @param {number} dx
   * @param {number} dy
   */
  pan(dx, dy) {
    this.centre = [this.centre[0] - dx / this.scale, this.centre[1] - dy / this.scale];
    this.fitted = false;
    this.drawSoon();
  }

  /**
   * @param {number} factor
   * @param {Point} point which stays still
   */
  zoom(factor, point) {
    const before = this.toWorld(point);
    this.scale = clamp(this.scale * factor, this.fitScale / 4, this.fitScale * 60);
    const after = this.toWorld(point);
    this.pan((after[0] - before[0]) * this.scale, (after[1] - before[1]) * this.scale);
  }

  /**
   * @param {Point} centre
   * @param {number} zoomed
   */
  crop(centre, zoomed) {
    this.fit();
    Object.assign(this, { centre, scale: this.fitScale * clamp(zoomed, 1 / 4, 60), fitted: false });
    this.draw();
  }

  /** How many times larger the picture is than when it is fitted. */
  get zoomed() {
    return this.scale / this.fitScale;
  }

  get radius() {
    return this.size * clamp(this.baseRadius * Math.sqrt(this.zoomed), 1.5, Math.max(this.baseRadius, 14));
  }

  /** @type {(point: Point) => Point} */
  project = ([x, y]) => [
    (x - this.centre[0]) * this.scale + this.width / 2,
    (y - this.centre[1]) * this.scale + this.height / 2,
  ];
  /** @type {(node: number) => Point} */
  toScreen = (node) => this.project(this.graph.points[node]);
  /** @type {(point: Point) => Point} */
  toWorld = ([x, y]) => [
    (x - this.width / 2) / this.scale + this.centre[0],
    (y - this.height / 2) / this.scale + this.centre[1],
  ];

  /** @param {Point} point */
  nodeAt([x, y]) {
    for (const [node, { at, r }] of this.look ? this.squares : []) {
      if (Math.max(Math.abs(at[0] - x), Math.abs(at[1] - y)) <= r) return node;
    }
    return this.nearest([x, y], Math.max(this.radius + 3, 8));
  }

  /**
   * @param {Point} point
   * @param {number} reach in pixels
   * @param {Set<number>} [barred]
   */
  nearest([x, y], reach, barred) {
    let found = null;
    let nearest = reach;
    for (const [node, point] of this.graph.points.entries()) {
      const [nx, ny] = this.project(point);
      const distance = Math.hypot(nx - x, ny - y);
      if (distance < nearest && !barred?.has(node)) {
        found = node;
        nearest = distance;
      }
    }
    return found;
  }

  /**
   * @param {number | null} node
   * @param {Point} point
   */
  hover(node, point = [0, 0]) {
    this.tip.hidden = node === null || !this.look;
    this.lightCatchment(node);
    this.dispatchEvent(new CustomEvent("hover", { detail: node }));
    if (node === null || !this.look) return;
    const shown = this.layers.filter((layer) => layer.kind !== "attribute" || layer === this.look?.layer);
    const values = shown.map(({ name, text }) => text(node) && h("div", {}, `${name}: ${text(node)}`));
    fill(this.tip, h("b", {}, this.graph.labels[node]), values);
    this.place(this.tip, point);
  }

  /**
   * Put a box beside a point, within the picture.
   * @param {HTMLElement} box
   * @param {Point} point
   */
  place(box, [x, y]) {
    const left = clamp(x + 14, 0, this.width - box.offsetWidth);
    const top = y + 16 + box.offsetHeight > this.height ? Math.max(0, y - 16 - box.offsetHeight) : y + 16;
    box.style.transform = `translate(${left}px, ${top}px)`;
  }

  drawSoon() {
    this.frame ||= requestAnimationFrame(() => this.draw());
  }

  draw() {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    if (!this.look || !this.width || !this.surface) return;
    const look = Object.assign(this.look, this.sizeAndTheme());
    this.colours = surfaceColours(look);
    const picture = { ...look, scale: this.scale, centre: this.centre, colours: this.colours };
    this.map.hidden = !this.coast.length;
    if (this.coast.length) paint(this.cleared(this.map), coastShapes(this.coast, this.project), look.theme.font);
    this.surface.draw(picture);
    const { squares, shapes } = overlayOf(look, measureIn(look.theme.font), this.coveredBoxes());
    Object.assign(this, { squares, overlay: shapes });
    paint(this.cleared(this.above), [...shapes, ...this.extra()], look.theme.font);
    this.dispatchEvent(new Event("draw"));
  }

  /** @returns {Box[]} */
  coveredBoxes() {
    const { x, y } = this.element.getBoundingClientRect();
    const boxes = this.covers.map((cover) => cover.getBoundingClientRect());
    return boxes.map(({ left, top, right, bottom }) => [left - x, top - y, right - x, bottom - y]);
  }

  /**
   * A layer's context, empty and measured in CSS pixels.
   * @param {HTMLCanvasElement} canvas
   */
  cleared(canvas) {
    const [width, height] = [this.width, this.height].map((side) => Math.round(side * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, this.width, this.height);
    return context;
  }

  destroy() {
    this.observer.disconnect();
    this.crowd.walk();
    this.surface?.destroy();
    this.surface = null;
  }
}
