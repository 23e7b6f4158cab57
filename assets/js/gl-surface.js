// Large graphs are drawn with WebGL: the positions go to the card once, and panning only changes a matrix.

import { clamp, h, unpack } from "./dom.js";
import { extents } from "./graph/nodes.js";

const VERTEX = `attribute vec2 at; attribute vec3 tint; uniform vec4 view; uniform float size; varying vec3 colour;
void main() { gl_Position = vec4((at - view.xy) * view.zw, 0., 1.); gl_PointSize = size; colour = tint; }`;
const FRAGMENT = `precision mediump float; uniform float line; varying vec3 colour;
void main() {
  if (line > 0.) { gl_FragColor = vec4(vec3(.54, .58, .63) * line, line); return; }
  float out_ = length(gl_PointCoord - .5);
  if (out_ > .5) discard;
  gl_FragColor = vec4(out_ > .36 ? colour * .72 : colour, 1.);
}`;

const MOST_LOSSES = 3;

/** How many edges cross an average pixel at scale 1. */
function overdraw(points, ends) {
  const [[left, right], [top, bottom]] = extents(points);
  let length = 0;
  for (let i = 0; i < ends.length; i += 2) {
    const [from, to] = [points[ends[i]], points[ends[i + 1]]];
    length += Math.hypot(from[0] - to[0], from[1] - to[1]);
  }
  return length / Math.max((right - left) * (bottom - top), 1);
}

export class GlSurface {
  static async create(element) {
    return new GlSurface(element);
  }

  constructor(element) {
    this.canvas = element.appendChild(h("canvas"));
    this.losses = 0;
    this.start();
  }

  /** The browser may take a context away at any time. A new canvas gets another, or does without after a few. */
  recover() {
    this.losses += 1;
    const { canvas: lost, graph, frame } = this;
    lost.replaceWith((this.canvas = h("canvas")));
    this.colours = null;
    this.start();
    if (graph) this.load(graph);
    if (frame) this.draw(frame);
  }

  start() {
    const gl = (this.gl = this.losses < MOST_LOSSES ? this.canvas.getContext("webgl", { antialias: false }) : null);
    if (!gl) return;
    this.canvas.addEventListener("webglcontextlost", () => this.gl === gl && this.recover());
    this.program = gl.createProgram();
    for (const [kind, source] of [[gl.VERTEX_SHADER, VERTEX], [gl.FRAGMENT_SHADER, FRAGMENT]]) {
      const shader = gl.createShader(kind);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(this.program, shader);
    }
    gl.linkProgram(this.program);
    gl.useProgram(this.program);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    this.buffers = { at: gl.createBuffer(), tint: gl.createBuffer(), ends: gl.createBuffer() };
  }

  load(graph) {
    const { gl } = this;
    Object.assign(this, { graph, points: graph.points, frame: null });
    this.ends = unpack(graph.edges, Uint16Array);
    this.overdraw = overdraw(this.points, this.ends);
    if (!gl) return;
    this.attribute("at", new Float32Array(graph.points.flat()), 2);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, this.buffers.ends);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, this.ends, gl.STATIC_DRAW);
  }

  lines() {
    const line = (_, i) => ({ from: this.ends[2 * i], to: this.ends[2 * i + 1], width: 1.5 * this.opacity, arrows: "" });
    return Array.from({ length: this.ends.length / 2 }, line);
  }

  attribute(name, values, width) {
    const { gl } = this;
    const place = gl.getAttribLocation(this.program, name);
    gl.bindBuffer(gl.ARRAY_BUFFER, this.buffers[name]);
    gl.bufferData(gl.ARRAY_BUFFER, values, gl.STATIC_DRAW);
    gl.enableVertexAttribArray(place);
    gl.vertexAttribPointer(place, width, gl.FLOAT, false, 0, 0);
  }

  draw(frame) {
    const { gl, canvas } = this;
    const { scale, centre, width, height, radius, colours } = frame;
    this.frame = frame;
    const [wide, high] = [width, height].map((side) => Math.round(side * devicePixelRatio));
    if (canvas.width !== wide || canvas.height !== high) Object.assign(canvas, { width: wide, height: high });
    this.opacity = clamp((0.45 * scale) / this.overdraw, 0.05, 0.35); // dense edges must not paint over the picture
    if (!gl) return this.drawWithoutGl(frame);
    if (this.colours !== colours) this.attribute("tint", Float32Array.from(colours.flat(), (part) => part / 255), 3);
    this.colours = colours;
    const uniform = (name) => gl.getUniformLocation(this.program, name);
    gl.viewport(0, 0, wide, high);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.uniform4f(uniform("view"), ...centre, (2 * scale) / width, (-2 * scale) / height);
    gl.uniform1f(uniform("size"), 2 * radius * devicePixelRatio);
    gl.uniform1f(uniform("line"), Math.min(this.opacity * devicePixelRatio, 0.5));
    gl.drawElements(gl.LINES, this.ends.length, gl.UNSIGNED_SHORT, 0);
    gl.uniform1f(uniform("line"), 0);
    gl.drawArrays(gl.POINTS, 0, this.points.length);
  }

  /** Slower, but a browser with WebGL turned off still gets its picture. */
  drawWithoutGl({ toScreen, width, height, radius, colours }) {
    const context = this.canvas.getContext("2d");
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.clearRect(0, 0, width, height);
    context.beginPath();
    this.ends.forEach((node, i) => context[i % 2 ? "lineTo" : "moveTo"](...toScreen(node)));
    context.strokeStyle = `rgba(138,148,160,${this.opacity})`;
    context.stroke();
    colours.forEach((colour, node) => {
      const [x, y] = toScreen(node);
      context.fillStyle = `rgb(${colour})`;
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      context.fill();
      context.strokeStyle = `rgb(${colour.map((part) => 0.72 * part)})`;
      context.stroke();
    });
  }

  destroy() {
    this.gl?.getExtension("WEBGL_lose_context")?.loseContext();
    this.gl = null;
    this.canvas.remove();
  }
}
