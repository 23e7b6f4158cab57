// The staircase beside ν. Each step is the range of ν that gives one m; a click moves ν onto it.

import { fill, svg } from "./dom.js";

const [WIDTH, HEIGHT, FLOOR] = [220, 68, 52];

export default class Staircase {
  constructor(root, host) {
    Object.assign(this, { root, host, parts: [] });
  }

  update({ steps, nu }) {
    // High steps are thin, so each gets a least width and the ν axis is stretched between their ends.
    const ends = [0, ...steps.map(({ top }) => top)];
    if (ends.at(-1) < 1) ends.push(1);
    const spare = WIDTH - 30 * (ends.length - 1);
    const xs = ends.map((end, i) => 30 * i + spare * end);
    const at = Math.max(1, ends.findIndex((end) => nu <= end + 1e-9));
    const marker = xs[at - 1] + ((xs[at] - xs[at - 1]) * (nu - ends[at - 1])) / (ends[at] - ends[at - 1] || 1);
    const rise = 28 / Math.max(2, steps.length - 1);
    const boxes = steps.map(({ m, pick, proved, fits, here, says }, i) => {
      const height = 18 + rise * i;
      const state = [here && "so-here", !fits && "so-beyond", !proved && "so-unproved"].filter(Boolean).join(" ");
      const narrow = xs[i + 1] - xs[i] < 40;
      const step = svg("g", { class: `so-step ${state}` }, svg("title", {}, says),
        svg("rect", { x: xs[i] + 0.5, y: FLOOR - height, width: xs[i + 1] - xs[i] - 1, height, rx: 2 }),
        svg("text", { x: (xs[i] + xs[i + 1]) / 2, y: FLOOR - height + 13 }, `${narrow ? "" : "m "}${proved ? (narrow ? "" : "= ") : "≤ "}${m}`));
      step.onclick = () => this.host.send("nu", { value: pick });
      return step;
    });
    const ticksTo = (places) => ends.map((end) => `${Math.floor(end * 10 ** places + 1e-6) / 10 ** places}`.replace("0.", "."));
    const ticks = [2, 3, 4].map(ticksTo).find((texts) => new Set(texts).size === texts.length) ?? ticksTo(4);
    fill(this.root, svg("svg", { viewBox: `-4 0 ${WIDTH + 8} ${HEIGHT}`, role: "img", "aria-label": "Which ν gives which m" }, boxes,
      svg("path", { class: "so-axis", d: `M0 ${FLOOR}H${WIDTH}` }),
      ends.map((end, i) => svg("text", { class: "so-tick", x: xs[i], y: HEIGHT - 2 }, ticks[i] === ticks[i - 1] ? "" : ticks[i])),
      svg("path", { class: "so-marker", d: `M${marker} ${FLOOR - 5}l4.5 8h-9z` })));
  }
}
