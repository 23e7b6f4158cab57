// Seeded random numbers, and the graphs and appearances that tests make from them.

import { plainColouring } from "../../../assets/js/graph/layers.js";
import { PAPER_THEME } from "../../../assets/js/theme.js";

/** Call `check(below, seed)` for each seed. `below(n)` gives a whole number from 0 to n − 1. */
export function forSeeds(count, check) {
  for (let seed = 0; seed < count; seed++) {
    let state = seed;
    const below = (limit) => {
      state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
      return Math.floor((state / 2 ** 32) * limit);
    };
    below(1);
    try {
      check(below, seed);
    } catch (error) {
      throw new Error(`Seed ${seed} fails`, { cause: error });
    }
  }
}

/** A graph as in a workspace file, with no repeated edge. */
export function randomGraph(below, nodes) {
  const arcs = [];
  for (const u of nodes.keys()) {
    for (let v = 0; v < u; v++) {
      if (below(3) === 0) arcs.push([...(below(2) ? [u, v] : [v, u]), [null, 0, 2.5, 1e-9, 1e21][below(5)]]);
    }
  }
  return {
    name: "random",
    nodes,
    arcs,
    positions: nodes.map(() => [below(500), below(500)]),
    loops: [...nodes.keys()].filter(() => below(2)).map((node) => [node, node + 1]),
    attributes: [{ name: "own name", type: "text", values: [...nodes] }],
  };
}

/** The `Look` of a graph whose points are already on a screen of 600 by 400 pixels. */
export function lookOf(points, highlights = {}, changes = {}) {
  return {
    labels: points.map((_, node) => `Name ${node}`),
    shortNames: false,
    degrees: points.map(() => 1),
    marked: { kept: [], forbidden: [], walkers: null, attribute: null },
    arrows: [],
    highlights,
    places: new Map(highlights.sinks?.map((sink, place) => [sink, place])),
    colouring: plainColouring(points.length),
    lit: null,
    chosen: null,
    width: 600,
    height: 400,
    radius: 6,
    theme: PAPER_THEME,
    toScreen: (node) => points[node],
    ...changes,
  };
}

/** Numbers as Python's `packed` sends them. */
export const packed = (values, Type = Float32Array) => Buffer.from(Type.from(values).buffer).toString("base64");
