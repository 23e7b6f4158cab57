// The canvas from the keyboard. A cursor moves between nodes, and Space does what a click would.

import { freeSpot } from "./editor-geometry.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export const KEY_HELP = "N: new node · Arrows: choose · Space: select, then join · Shift+arrows: move · Enter: rename · Del: delete";

export function onCanvasKey(editor, event) {
  const { graph, view } = editor;
  const arrow = ARROWS[event.key];
  const cursor = editor.cursor !== null && editor.cursor < graph.nodes.length ? editor.cursor : null;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key.toLowerCase() === "n") {
    const { selection } = editor;
    editor.cursor = graph.nodes.length;
    editor.addNode(freeSpot(view, graph.positions, cursor === null ? [] : [graph.positions[cursor]]));
    editor.select(selection); // so that Space joins it to the new node
  } else if (arrow && event.shiftKey && cursor !== null) {
    editor.moveNode(cursor, graph.positions[cursor].map((at, axis) => at + (12 * arrow[axis]) / view.scale), `move ${cursor}`);
  } else if (arrow && graph.nodes.length) editor.cursor = cursor === null ? 0 : towards(graph.positions, cursor, arrow);
  else if (event.key === " " && cursor !== null) editor.pick(cursor);
  else if (event.key === "Enter" || event.key === "F2") editor.editField(cursor);
  else if (event.key === "Delete" || event.key === "Backspace") editor.remove(cursor);
  else if (event.key === "Escape") editor.select(null);
  else return;
  event.preventDefault();
  editor.refresh();
}

/** The nearest node in a direction, favouring those straight ahead. */
function towards(positions, from, [dx, dy]) {
  let [best, least] = [from, Infinity];
  positions.forEach(([x, y], node) => {
    const [across, down] = [x - positions[from][0], y - positions[from][1]];
    const ahead = across * dx + down * dy;
    const cost = ahead + 2 * Math.abs(across * dy - down * dx);
    if (ahead > 0 && cost < least) [best, least] = [node, cost];
  });
  return best;
}
