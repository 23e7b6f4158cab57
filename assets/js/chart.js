// A Plotly figure from Python, shown as it stands at one step of a player.

import { boxesAsBars } from "./charts/boxes.js";
import { joinedTraces, labelsAsTraces, pointByPoint } from "./charts/fewer-parts.js";
import { linesAsShapes } from "./charts/lines.js";
import { download, h } from "./dom.js";
import { wrapped } from "./graph/labels.js";
import { measureIn } from "./graph/overlay.js";
import { library } from "./libraries.js";
import { PAPER_THEME, themeOf } from "./theme.js";

const CONFIG = { displayModeBar: false, doubleClick: false, showTips: false, typesetMath: false };

/** Raise every font in a part of a figure to the least size allowed. */
function legible(least, part) {
  for (const [name, value] of least ? Object.entries(part) : []) {
    if (!value || typeof value !== "object") continue;
    if (/font$/.test(name) && typeof value.size === "number") value.size = Math.max(value.size, least);
    else legible(least, value);
  }
  return part;
}

/** The length of a pixel along an axis of a figure with no margins, which is so many `pixels` long. */
function pixelOn({ range, domain = [0, 1] }, pixels) {
  return Math.abs(range[1] - range[0]) / ((domain[1] - domain[0]) * pixels);
}

export class Chart {
  /** `onclick(id, x)` gets the nearest clickable point's id, and the place on the x axis. Either may be null. */
  constructor(onclick) {
    this.plot = h(".plot");
    this.element = h(".chart", { role: "img", tabIndex: 0 }, this.plot);
    this.onclick = onclick;
    this.observer = new ResizeObserver(() => this.draw());
    this.observer.observe(this.element);
  }

  /** `track` 0 shows all alike; another dims what is not on it. `amend(data, notes, theme, layout)` may change the copies. */
  async show(figure, { step = Infinity, track = 0, amend } = {}) {
    this.state = { figure, step, track, amend };
    this.element.ariaLabel = figure.layout.meta.alt || this.title || "Chart";
    this.plotly ??= await library("plotly");
    await this.draw();
  }

  async draw() {
    if (!this.plotly || !this.element.clientWidth || !this.element.clientHeight) return;
    const { data, layout } = this.figureIn(themeOf(this.element), this.element.clientWidth, this.element.clientHeight);
    const drawn = JSON.stringify([data, layout]);
    if (drawn !== this.drawn) [this.drawn, this.drawing] = [drawn, this.plotly.react(this.plot, data, layout, CONFIG)];
    await this.drawing;
    if (this.onclick && !this.listening) {
      this.listening = true;
      this.plot.addEventListener("click", (event) => this.clicked(event), true);
    }
  }

  figureIn(theme, width, height) {
    const { figure, step, track, amend } = this.state;
    const { meta, ...layout } = structuredClone(figure.layout);
    let textScale = theme.unit;
    if (meta.design) {
      // Labels were fitted at the design's size. They grow with the room, and scroll rather than collide.
      const least = theme.least / Math.min(13, ...layout.annotations.map((note) => note.font.size));
      [width, height] = [Math.max(width, Math.max(0.75, least) * meta.design[0]), Math.max(height, Math.max(0.85, 0.9 * least) * meta.design[1])];
      textScale = Math.min(width / meta.design[0], height / meta.design[1], 1.6 * theme.unit);
    } else {
      for (const side in layout.margin) layout.margin[side] *= textScale;
    }
    const staged = (part, tag) => {
      const dimmed = track && tag.tracks && !tag.tracks.includes(track);
      const visible = step >= (tag.first ?? -Infinity) && step <= (tag.last ?? Infinity);
      return { ...part, visible, ...(dimmed && { opacity: 0.3 }), ...(tag.blank && { bgcolor: theme.paper }) };
    };
    const data = structuredClone(figure.data).map((trace, i) => staged(trace, meta.data[i]));
    const annotations = layout.annotations.map((note, i) => ({
      ...staged(note, meta.notes[i]),
      text: meta.notes[i].texts?.[track] ?? note.text,
      ...(note.width && { width: note.width * textScale }),
      ...(note.height && { height: note.height * textScale }),
      ...(note.borderpad && textScale < 0.95 && { borderpad: 1 }),
      font: { ...note.font, size: note.font.size * textScale },
    }));
    if (track) data.sort((a, b) => (a.opacity ?? 1) - (b.opacity ?? 1));
    amend?.(data, annotations, theme, layout);
    const isNarrow = width < 330;
    const isShown = (part) => part.visible !== false;
    const notes = annotations.filter(isShown).map((note) => legible(theme.least, note));
    const isCanvas = meta.design && layout.xaxis.visible === false;
    const shown = data.filter(isShown);
    const { traces, shapes } = isCanvas ? linesAsShapes(shown.map(pointByPoint)) : { traces: shown, shapes: [] };
    const bars = (boxes) => boxesAsBars(boxes, measureIn(theme.font), [pixelOn(layout.xaxis, width), pixelOn(layout.yaxis, height)]);
    const labels = isCanvas ? labelsAsTraces(notes, theme, bars) : { traces: [], annotations: notes };
    return legible(theme.least, { data: [...joinedTraces(traces), ...labels.traces], layout: {
      ...layout, width, height,
      shapes: [...(layout.shapes ?? []), ...shapes],
      annotations: labels.annotations,
      font: { family: theme.font, color: theme.text, size: (isNarrow && !meta.design ? 11 : 13) * textScale },
      legend: { ...layout.legend, itemclick: false, itemdoubleclick: false },
      hoverlabel: { bgcolor: theme.paper, bordercolor: theme.text, font: { color: theme.text, family: theme.font, size: 14 * theme.unit } },
      paper_bgcolor: theme.paper, plot_bgcolor: theme.paper, dragmode: false,
    } });
  }

  /** The nearest clickable point. Plotly's own click needs a hover first, which a tap does not give. */
  clicked(event) {
    const box = this.plot.getBoundingClientRect();
    const { xaxis, yaxis } = this.plot._fullLayout;
    let [found, nearest] = [null, 20];
    for (const trace of this.plot.data) {
      trace.customdata?.forEach((id, i) => {
        const dx = xaxis._offset + xaxis.d2p(trace.x[i]) - (event.clientX - box.left);
        const dy = yaxis._offset + yaxis.d2p(trace.y[i]) - (event.clientY - box.top);
        const distance = Math.hypot(dx / 2, dy);
        if (distance < nearest) [found, nearest] = [id, distance];
      });
    }
    const along = event.clientX - box.left - xaxis._offset;
    this.onclick(found, along >= 0 && along <= xaxis._length && !event.target.closest(".legend") ? xaxis.p2d(along) : null);
  }

  /** On white and under its title. A figure that the page has squeezed is given room. */
  async save(format, name, title) {
    const { data, layout } = this.figureIn(PAPER_THEME, Math.max(this.element.clientWidth, 480), Math.max(this.element.clientHeight, 290));
    const lines = title ? wrapped(title, Math.floor(layout.width / 8)) : [];
    const room = lines.length && 19 * lines.length + 12;
    const text = `<b>${lines.map((line) => line.replace(/[&<>$]/g, (sign) => `&#${sign.charCodeAt(0)};`)).join("<br>")}</b>`;
    layout.title = { text, font: { size: 14 }, x: 0, y: 1, xanchor: "left", yanchor: "top", pad: { l: 10, t: 10 } };
    layout.margin = { ...layout.margin, t: layout.margin.t + room };
    if (layout.legend.yref === "container") layout.legend.y = layout.height / (layout.height + room);
    const url = await this.plotly.toImage({ data, layout }, { format, scale: format === "png" ? 3 : 1, width: layout.width, height: layout.height + room });
    download(url, `${name ?? "figure"}.${format}`);
  }

  destroy() {
    this.observer.disconnect();
    this.plotly?.purge(this.plot);
    this.plotly = this.drawn = null;
  }
}
