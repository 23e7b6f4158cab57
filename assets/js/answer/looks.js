// @ts-check
// The controls for how the graph looks: the nodes' size, which names are drawn, and the crop.

import { Popup } from "../controls/popup.js";
import { button, clamp, h } from "../dom.js";

/** @import {GraphView} from "../graph/view.js" */

const NAMES = { auto: "As room allows", sinks: "Sinks only", all: "All that fit", none: "None" };
const SETTLED_MS = 250;

/** A button, and the box of controls that it opens. Their values are kept in the page's view. */
export class Looks {
  timer = 0;
  crop = "";

  /**
   * @param {GraphView} view
   * @param {(changes: object) => void} remember
   */
  constructor(view, remember) {
    this.view = view;
    this.remember = remember;
    const slider = { type: "range", step: 0.05, oninput: () => this.changed() };
    this.size = h("input.scrubber", { ...slider, min: 0.4, max: 2.5 });
    const options = Object.entries(NAMES).map(([value, text]) => h("option", { value }, text));
    this.names = h("select.select", { onchange: () => this.changed() }, options);
    const zoom = () => view.zoom(2 ** this.zoom.value / view.zoomed, [view.width / 2, view.height / 2]);
    this.zoom = h("input.scrubber", { ...slider, min: 0, max: 5, oninput: zoom });
    const rows = Object.entries({ "Node size": this.size, Names: this.names, Zoom: this.zoom });
    this.popup = new Popup(
      "Looks",
      "The nodes' size, their names and the crop",
      rows.map(([name, control]) => h("label", {}, h("span", {}, name), control)),
      h("p.hint", {}, "Drag the graph to choose the crop. A saved figure is cropped the same way."),
      button("Show the whole graph", () => view.fit()),
    );
    this.element = this.popup.element;
    view.addEventListener("draw", () => {
      this.zoom.value = Math.log2(view.zoomed);
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.rememberCrop(), SETTLED_MS);
    });
  }

  /** @param {Record<string, unknown>} saved which may come from a damaged link */
  restore({ size, names, zoom, x, y }) {
    const { view } = this;
    this.size.value = view.size = typeof size === "number" ? clamp(size, 0.4, 2.5) : 1;
    this.names.value = view.names = typeof names === "string" && Object.hasOwn(NAMES, names) ? names : "auto";
    if (typeof zoom === "number" && typeof x === "number" && typeof y === "number") view.crop([x, y], zoom);
    else view.fit();
  }

  changed() {
    const looks = { size: Number(this.size.value), names: this.names.value };
    Object.assign(this.view, looks).drawSoon();
    this.remember(looks);
  }

  rememberCrop() {
    const { fitted, centre, zoomed } = this.view;
    const [x, y, zoom] = [...centre, zoomed].map((value) => (fitted ? null : Number(value.toPrecision(5))));
    if (this.crop !== `${[x, y, zoom]}`) this.remember({ x, y, zoom });
    this.crop = `${[x, y, zoom]}`;
  }

  destroy() {
    clearTimeout(this.timer);
    this.popup.destroy();
  }
}
