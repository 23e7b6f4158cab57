// A Plotly figure from Python, shown as it stands at one step of a player.

import { clamp, download, h } from "./dom.js";
import { library } from "./libraries.js";
import { themeOf } from "./theme.js";

const CONFIG = { displayModeBar: false, doubleClick: false, showTips: false };

export class Chart {
  constructor(onclick) {
    this.plot = h(".plot");
    this.element = h(".chart", {}, this.plot);
    this.onclick = onclick;
    this.observer = new ResizeObserver(() => this.draw());
    this.observer.observe(this.element);
  }

  /** `track` 0 shows all alike; another dims what is not on it. `amend(data, notes, theme, layout)` may change the copies. */
  async show(figure, { step = Infinity, track = 0, amend } = {}) {
    this.state = { figure, step, track, amend };
    this.plotly ??= await library("plotly");
    await this.draw();
  }

  async draw() {
    let { clientWidth: width, clientHeight: height } = this.element;
    if (!this.plotly || !width || !height) return;
    const { figure, step, track, amend } = this.state;
    const { meta, ...layout } = structuredClone(figure.layout);
    const theme = themeOf(this.element);
    let textScale = clamp(Math.min(innerHeight / 720, innerWidth / 1280), 1, 1.4);
    if (meta.design) {
      // Labels were fitted at the design's size. They grow with the room, and scroll rather than collide.
      [width, height] = [Math.max(width, 0.75 * meta.design[0]), Math.max(height, 0.85 * meta.design[1])];
      textScale = Math.min(width / meta.design[0], height / meta.design[1], 1.6);
    }
    const staged = (part, tag) => {
      const dimmed = track && tag.tracks && !tag.tracks.includes(track);
      const visible = step >= (tag.first ?? -Infinity) && step <= (tag.last ?? Infinity);
      return { ...part, visible, ...(dimmed && { opacity: 0.3 }), ...(tag.blank && { bgcolor: theme.paper }) };
    };
    const data = structuredClone(figure.data).map((trace, i) => staged(trace, meta.data[i]));
    const annotations = layout.annotations.map((note, i) => ({
      ...staged(note, meta.notes[i]),
      ...(note.width && { width: note.width * textScale }),
      ...(note.borderpad && textScale < 0.95 && { borderpad: 1 }),
      font: { ...note.font, size: note.font.size * textScale },
    }));
    if (track) data.sort((a, b) => (a.opacity ?? 1) - (b.opacity ?? 1));
    amend?.(data, annotations, theme, layout);
    await this.plotly.react(this.plot, data.filter((trace) => trace.visible !== false), {
      ...layout, width, height,
      annotations: annotations.filter((note) => note.visible !== false),
      font: { family: theme.font, color: theme.text, size: 13 * textScale },
      legend: { ...layout.legend, itemclick: false, itemdoubleclick: false },
      hoverlabel: { bgcolor: theme.paper, bordercolor: theme.text, font: { color: theme.text, family: theme.font, size: 14 } },
      paper_bgcolor: theme.paper, plot_bgcolor: theme.paper, dragmode: false,
    }, CONFIG);
    if (this.onclick && !this.listening) {
      this.listening = true;
      this.plot.addEventListener("click", (event) => this.clicked(event), true);
    }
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
    this.onclick(found);
  }

  /** The image cannot use the page's web font, so its labels are measured again in one that it can. */
  async save(format, name) {
    const { data, layout } = this.plot;
    const figure = { data, layout: { ...layout, font: { ...layout.font, family: "Arial, Helvetica, sans-serif" } } };
    const url = await this.plotly.toImage(figure, { format, scale: format === "png" ? 3 : 1, width: layout.width, height: layout.height });
    download(url, `${name ?? "figure"}.${format}`);
  }

  destroy() {
    this.observer.disconnect();
    this.plotly?.purge(this.plot);
    this.plotly = null;
  }
}
