// The edge list beside the canvas: `a b`, `a b weight`, or a lone node, one to a line.

import { fill, h } from "./dom.js";

const TOKEN = /\s*(?:"((?:[^"\\]|\\.)*)"(?=[\s,]|$)|([^\s",#][^\s",]*)(?=[\s,]|$))\s*,?/y;
const NUMBER = /^\+?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

const quoted = (name) => (/^[^\s",#][^\s",]*$/.test(name) ? name : JSON.stringify(name));

export function parseWeight(text) {
  return NUMBER.test(text) && Number.isFinite(+text) ? +text : NaN;
}

export function write({ nodes, arcs, loops = [] }) {
  const rows = [...arcs];
  for (const [node, weight] of loops) {
    const first = rows.findIndex(([tail]) => tail === node);
    rows.splice(first < 0 ? rows.length : first, 0, [node, node, weight]);
  }
  const joined = new Set(rows.flatMap(([u, v]) => [u, v]));
  const lines = rows.map(([u, v, weight]) => [quoted(nodes[u]), quoted(nodes[v]), weight ?? ""].join(" ").trim());
  return [...lines, ...nodes.filter((_, node) => !joined.has(node)).map(quoted)].join("\n");
}

function tokens(line) {
  const found = [];
  for (let at = 0; !/^\s*(#|$)/.test(line.slice(at)); at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(line);
    if (!match) return null;
    try {
      found.push(match[2] ?? JSON.parse(`"${match[1]}"`));
    } catch {
      found.push(match[1]); // a backslash that escapes nothing is just a backslash
    }
  }
  return found;
}

/** The nodes and arcs in a text, or its faults by line. With `twoWay`, `a b` and `b a` are the same edge. */
export function parse(text, twoWay) {
  const [index, arcs, faults, seen] = [new Map(), [], new Map(), new Map()];
  text.split("\n").forEach((line, row) => {
    const words = tokens(line);
    if (words?.length === 0) return;
    const [tail, head, weight] = words ?? [];
    const pair = JSON.stringify(twoWay ? [tail, head].sort() : [tail, head]);
    const fault = !words ? "a quote is not closed, or a name is missing"
      : words.length === 4 && /\s\d+,\d+\s*$/.test(line) ? "write the weight with a point, as in 2.5"
      : words.length > 3 ? "too many words. Put a name with spaces in quotes"
      : !tail.trim() || head?.trim() === "" ? "a name is empty"
      : weight !== undefined && Number.isNaN(parseWeight(weight)) ? `the weight “${weight}” is not a number of 0 or more`
      : head !== undefined && seen.has(pair) ? `this edge is on line ${seen.get(pair) + 1} already` : null;
    if (fault) return faults.set(row, fault);
    const ends = words.slice(0, 2).map((name) => (index.has(name) ? index : index.set(name, index.size)).get(name));
    if (head === undefined) return;
    seen.set(pair, row);
    arcs.push([...ends, weight === undefined ? null : parseWeight(weight)]);
  });
  const loops = arcs.filter(([u, v]) => u === v).map(([node, , weight]) => [node, weight]);
  return { nodes: [...index.keys()], arcs: arcs.filter(([u, v]) => u !== v), loops, faults };
}

export class EdgeText {
  /** `onedit(text)` is called as the user types. */
  constructor(onedit) {
    this.backdrop = h(".backdrop", { "aria-hidden": "true" });
    this.box = h("textarea", {
      "aria-label": "Edge list", spellcheck: false, wrap: "off", placeholder: "a b\nb c 2.5",
      oninput: () => onedit(this.box.value),
      onscroll: () => (this.backdrop.style.top = `${-this.box.scrollTop}px`),
    });
    this.message = h("p.fault", { role: "alert" });
    this.element = h("section.panel.edge-text", {}, h("header", {}, h("span.title", {}, "Edge list: from, to, weight")),
      h(".sheet", {}, this.backdrop, this.box), this.message);
  }

  /** The graph's text, with any changes that are still `waiting` for a typo to be mended. */
  show(graph, waiting) {
    this.applied = write(graph);
    const lines = this.applied.split("\n").filter((line) => !waiting?.removed.includes(line));
    this.box.value = [...lines, ...(waiting?.added ?? [])].filter(Boolean).join("\n");
    this.mark(waiting ? parse(this.box.value, graph.two_way).faults : new Map());
  }

  mark(faults) {
    fill(this.backdrop, [...faults.keys()].slice(0, 200).map((row) => h("i", { style: `top: calc(${row} * var(--line))` })));
    const [first] = faults;
    this.box.ariaInvalid = Boolean(first);
    this.message.textContent = first ? `Line ${first[0] + 1}: ${first[1]}. The drawing waits until it is mended.` : "";
  }
}
