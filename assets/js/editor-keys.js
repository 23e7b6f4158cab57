// The canvas from the keyboard. A cursor moves between nodes, and Space does what a click would.

import { freeSpot } from "./editor-geometry.js";
import { ARROWS, towards } from "./graph/cursor.js";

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
