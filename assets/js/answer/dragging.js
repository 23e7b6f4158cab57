// @ts-check
// Dragging a sink to another node. The visitor's set follows the pointer, and keeps the change when the sink is dropped.

/** @import {GraphView} from "../graph/view.js" */
/** @import {OwnSet} from "./own-set.js" */

const REACH = 60;

/**
 * The gestures for a graph view. A drag from any other node pans it.
 * @param {() => GraphView} viewOf
 * @param {OwnSet} own
 * @param {(isDropped: boolean) => void} onchange is told whether the change is there to stay
 */
export function sinkDragging(viewOf, own, onchange) {
  /** @type {number[] | null} the added sinks on show when the drag began */
  let before = null;

  function cancel() {
    const wasPreviewed = own.preview !== null;
    before = own.preview = null;
    if (wasPreviewed) onchange(false);
  }

  return {
    cancel,
    canDrag: (/** @type {number} */ node) =>
      Boolean(viewOf().look?.places.has(node) && !viewOf().look?.marked.kept.includes(node)),
    /** @type {(sink: number, point: import("../graph/types.js").Point) => void} */
    drag(sink, point) {
      const view = viewOf();
      if (!view.look) return;
      const { kept, forbidden } = view.look.marked;
      before ??= (view.highlights.sinks ?? []).filter((node) => !kept.includes(node));
      const barred = new Set([...kept, ...forbidden, ...before.filter((node) => node !== sink)]);
      const target = view.nearest(point, REACH, barred) ?? sink;
      const members = before.map((node) => (node === sink ? target : node));
      if (`${members}` === `${own.preview ?? before}`) return;
      own.preview = members;
      onchange(false);
    },
    drop() {
      if (!own.preview || `${own.preview}` === `${before}`) return cancel();
      before = null;
      own.choose(own.preview);
      onchange(true);
    },
  };
}
