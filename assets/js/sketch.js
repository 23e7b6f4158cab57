// The graph being drawn, as plain data with an undo history. Every edit makes a new graph.
//
// A graph is as in a workspace file: {name, nodes: [name], positions: [[x, y]], arcs: [[tail, head, weight or null]], two_way, ...}
// Its optional `attributes` are [{name, type, values: [a value or null for each node]}].

const MOST_UNDO = 200;

export const EMPTY = { name: "Drawing", nodes: [], positions: [], arcs: [], two_way: false, oriented: false };

export class History {
  past = [];
  future = [];
  graph = null;

  /** Edits that share a `run` (one spell of typing, say) are undone together. */
  push(graph, run = null) {
    if (this.graph && (run === null || run !== this.run)) this.past = [...this.past.slice(1 - MOST_UNDO), this.graph];
    Object.assign(this, { graph, run, future: [] });
  }

  /** The graph as it was before the edits that share `run`. */
  before(run) {
    return run === this.run ? this.past.at(-1) : this.graph;
  }

  undo() {
    return this.shift(this.past, this.future);
  }

  redo() {
    return this.shift(this.future, this.past);
  }

  shift(from, to) {
    if (!from.length) return false;
    to.push(this.graph);
    Object.assign(this, { graph: from.pop(), run: null });
    return true;
  }
}

const rounded = (point) => point.map(Math.round);

/** The graph's attributes with each list of values changed. One that no node has any more goes. */
const changedAttributes = (graph, change) => graph.attributes
  ?.map((attribute) => ({ ...attribute, values: change(attribute.values) }))
  .filter(({ values }) => values.some((value) => value !== null));

export function addNode(graph, point) {
  const names = new Set(graph.nodes);
  let number = 1;
  while (names.has(`${number}`)) number++;
  const attributes = changedAttributes(graph, (values) => [...values, null]);
  return { ...graph, nodes: [...graph.nodes, `${number}`], positions: [...graph.positions, rounded(point)], attributes };
}

export const moveNode = (graph, node, point) => ({ ...graph, positions: graph.positions.with(node, rounded(point)) });
export const renameNode = (graph, node, name) => ({ ...graph, nodes: graph.nodes.with(node, name) });

/** The graph's attributes, for a new list of its nodes. Values go with their node's name. */
export function attributesAmong(graph, nodes) {
  const places = new Map(graph.nodes.map((name, node) => [name, node]));
  return changedAttributes(graph, (values) => nodes.map((name) => values[places.get(name)] ?? null));
}

export function deleteNode(graph, node) {
  const renumber = (other) => other - (other > node);
  return {
    ...graph,
    nodes: graph.nodes.toSpliced(node, 1),
    positions: graph.positions.toSpliced(node, 1),
    arcs: graph.arcs.filter(([u, v]) => u !== node && v !== node).map(([u, v, weight]) => [renumber(u), renumber(v), weight]),
    loops: graph.loops?.filter(([at]) => at !== node).map(([at, weight]) => [renumber(at), weight]),
    attributes: changedAttributes(graph, (values) => values.toSpliced(node, 1)),
  };
}

export function findArc(graph, tail, head, directed) {
  return graph.arcs.findIndex(([u, v]) => (u === tail && v === head) || (!directed && u === head && v === tail));
}

export const addArc = (graph, tail, head) => ({ ...graph, arcs: [...graph.arcs, [tail, head, null]] });

/** Whether a weight was typed. A renamed node brings no new weight, so only the numbers are compared. */
export function hasNewWeight(before, after) {
  const left = new Map();
  for (const [, , weight] of before.arcs) left.set(weight, (left.get(weight) ?? 0) + 1);
  return after.arcs.some(([, , weight]) => weight !== null && left.set(weight, (left.get(weight) ?? 0) - 1).get(weight) < 0);
}

/** Without directions, two opposite arcs are one edge on screen, so both go. */
export function deleteArc(graph, arc, directed) {
  const [tail, head] = graph.arcs[arc];
  return { ...graph, arcs: graph.arcs.filter(([u, v], i) => i !== arc && (directed || u !== head || v !== tail)) };
}

/** Each two-way edge as two arcs, so that either can be edited alone. */
export function asArcs(graph) {
  if (!graph.two_way) return graph;
  return { ...graph, two_way: false, arcs: graph.arcs.flatMap(([u, v, weight]) => [[u, v, weight], [v, u, weight]]) };
}
