// @ts-check
// The sinks on show by their full names, numbered as in the picture, with their shares of the walkers if it has those.

import { fill, h, number } from "../dom.js";
import { percent } from "../graph/layers.js";
import { namesFitInside } from "../graph/nodes.js";
import { sinkTag } from "../graph/tags.js";
import { groupColour } from "../theme.js";
import { opening, terms } from "../words/terms.js";

/** @import {GraphView} from "../graph/view.js" */

/** The list of the sinks that a view is showing. */
export class SinkList {
  /**
   * @param {GraphView} view
   * @param {(sink: number) => void} [onpick]
   */
  constructor(view, onpick) {
    this.view = view;
    this.onpick = onpick;
    this.title = h("span.title");
    this.aside = h("span.hint");
    this.list = h("ol.sink-list", { "aria-label": opening(terms.sink.many), tabIndex: 0 });
    this.element = h(".sinks", {}, h("header", {}, this.title, this.aside), this.list);
    view.addEventListener("show", () => this.show());
    view.addEventListener("hover", (event) => this.point(/** @type {CustomEvent} */ (event).detail));
  }

  show() {
    const { look } = this.view;
    if (!look) return;
    const { sinks = [], shares, numbered, sinkName = "sinks", optimal, score } = look.highlights;
    this.title.textContent = opening(sinkName) + (shares ? `: ${score}` : "");
    this.aside.textContent = shares ? `% of ${terms.walker.many}` : "";
    this.list.classList.toggle("so-is-optimal", Boolean(optimal));
    this.element.style.setProperty("--rows", String(sinks.length));
    if (!sinks.length || (numbered === false && sinks.length > 10)) {
      fill(this.list, h("li.hint", {}, sinks.length ? `${number(sinks.length)} nodes` : "None yet"));
      return;
    }
    const most = (shares ?? []).reduce((a, b) => Math.max(a, b), 0);
    const rows = sinks.map((sink, place) => {
      const badge = h("span.badge", {}, numbered !== false && !namesFitInside(look) && sinkTag(look.labels, place));
      const swatch =
        look.layer?.kind === "catchment" && h("span.swatch", { style: `background: rgb(${groupColour(place)})` });
      const parts = [badge, swatch, h("span.name", {}, look.labels[sink])];
      if (!shares) return h("li", {}, h(".sink-row", {}, parts));
      const row = h(
        shares[place] > most - 1e-9 ? "button.sink-row.most" : "button.sink-row",
        {
          type: "button",
          title: `Click for F without this ${terms.sink.one}, and its best substitute`,
          onclick: () => this.onpick?.(sink),
          onpointerenter: () => this.view.lightCatchment(sink),
          onpointerleave: () => this.view.lightCatchment(null),
        },
        parts,
        h("span.share", {}, percent(shares[place], 1)),
      );
      row.style.setProperty("--share", `${shares[place] / most}`);
      return h("li", {}, row);
    });
    fill(this.list, rows);
  }

  /** @param {number | null} node under the pointer in the picture */
  point(node) {
    const place = node === null ? undefined : this.view.look?.places.get(node);
    this.list.querySelector(".so-pointed")?.classList.remove("so-pointed");
    if (place !== undefined) this.list.children[place]?.classList.add("so-pointed");
  }
}
