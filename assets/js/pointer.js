// Mouse, pen and touch on a graph view: hover, click, drag, pan, wheel and pinch.

const SLOP = 6;

export function followPointer(view, gestures) {
  const { element } = view;
  const down = new Map();
  let press = null;

  const pointOf = (event) => {
    const box = element.getBoundingClientRect();
    return [event.clientX - box.left - element.clientLeft, event.clientY - box.top - element.clientTop];
  };
  const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

  element.addEventListener("pointerdown", (event) => {
    if (event.button || !view.look) return;
    const point = pointOf(event);
    element.setPointerCapture(event.pointerId);
    down.set(event.pointerId, point);
    press = down.size === 1 ? { start: point, node: view.nodeAt(point), moved: false } : null;
    if (press) press.drags = press.node !== null && gestures.drag && (gestures.canDrag?.(press.node) ?? true);
    else gestures.cancel?.();
  });

  element.addEventListener("pointermove", (event) => {
    const [point, before] = [pointOf(event), down.get(event.pointerId)];
    if (!before) {
      const node = view.nodeAt(point);
      element.style.cursor = node !== null && gestures.click ? "pointer" : "";
      return view.hover(node, point);
    }
    if (press && !press.moved && apart(point, press.start) < SLOP) return;
    view.hover(null);
    down.set(event.pointerId, point);
    if (press) press.moved = true;
    if (down.size === 2) {
      const [other] = [...down].filter(([id]) => id !== event.pointerId).map(([, at]) => at);
      view.zoom(apart(point, other) / (apart(before, other) || 1), other);
    } else if (press?.drags) gestures.drag(press.node, point);
    else view.pan(point[0] - before[0], point[1] - before[1]);
  });

  element.addEventListener("pointerup", (event) => {
    const [point, ended] = [pointOf(event), press];
    down.delete(event.pointerId);
    press = null;
    if (!ended) return;
    if (ended.moved) {
      if (ended.drags) gestures.drop?.(ended.node, view.nodeAt(point), point);
    } else if (gestures.click) gestures.click(ended.node, ended.start);
    else view.hover(ended.node, point); // a tap stands in for hovering
  });

  element.addEventListener("pointercancel", (event) => {
    down.delete(event.pointerId);
    press = null;
    gestures.cancel?.();
  });
  element.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && view.hover(null));
  element.addEventListener("wheel", (event) => {
    event.preventDefault();
    if (view.look) view.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), pointOf(event));
  }, { passive: false });
}
