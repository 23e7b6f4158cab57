// A picture is a list of shapes. The same list is painted on a canvas and written out as SVG.

import { download, h, svg } from "./dom.js";
import { namesApart } from "./words/direction.js";

export function paint(context, shapes, font) {
  for (const shape of shapes) {
    const { kind, x, y, r } = shape;
    context.fillStyle = shape.fill ?? "transparent";
    context.strokeStyle = shape.stroke ?? "transparent";
    context.lineWidth = shape.width ?? 1;
    context.lineJoin = "round";
    context.setLineDash(shape.dash ?? []);
    if (kind === "text") {
      context.font = `${shape.bold ? 700 : 400} ${shape.size}px ${font}`;
      context.textAlign = shape.align ?? "center";
      context.textBaseline = "middle";
      if (shape.stroke) context.strokeText(namesApart(shape.text), x, y);
      context.fillText(namesApart(shape.text), x, y);
      continue;
    }
    context.beginPath();
    if (kind === "circle") context.arc(x, y, r, 0, 2 * Math.PI);
    else if (kind === "square") context.roundRect(x - r, y - r, 2 * r, 2 * r, r / 6);
    else shape.points.forEach((point) => context.lineTo(...point));
    if (shape.fill) context.fill();
    if (shape.stroke) context.stroke();
  }
}

export function svgElement(shape) {
  const { kind, x, y, r } = shape;
  const look = { fill: shape.fill ?? "none", stroke: shape.stroke ?? "none", "stroke-width": shape.width ?? 1 };
  // Drawing programs do not all read a colour's alpha digits.
  if (/^#\w{8}$/.test(look.stroke)) Object.assign(look, { stroke: look.stroke.slice(0, 7), "stroke-opacity": (parseInt(look.stroke.slice(7), 16) / 255).toFixed(2) });
  if (shape.dash) look["stroke-dasharray"] = shape.dash.join(" ");
  if (kind === "circle") return svg("circle", { cx: x, cy: y, r, ...look });
  if (kind === "square") return svg("rect", { x: x - r, y: y - r, width: 2 * r, height: 2 * r, rx: r / 6, ...look });
  if (kind === "line") return svg("polyline", { points: shape.points.join(" "), ...look });
  const type = { "font-size": shape.size, "font-weight": shape.bold ? 700 : 400, "text-anchor": shape.align ?? "middle" };
  return svg("text", { x, y: y + 0.35 * shape.size, "paint-order": "stroke", "stroke-linejoin": "round", ...type, ...look }, shape.text);
}

/** A line's two ends, each drawn in `by` pixels. */
export function trimmed(ends, by) {
  const [[x1, y1], [x2, y2]] = ends;
  const share = Math.min(0.5, by / (Math.hypot(x2 - x1, y2 - y1) || 1));
  const [dx, dy] = [(x2 - x1) * share, (y2 - y1) * share];
  return [[x1 + dx, y1 + dy], [x2 - dx, y2 - dy]];
}

export function toSvg(shapes, width, height, { paper, font }) {
  const page = svg("svg", { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": font },
    svg("rect", { width, height, fill: paper }));
  shapes.forEach((shape) => page.append(svgElement(shape)));
  return page;
}

/** Download the shapes as "svg" or "png". */
export function save(format, name, shapes, width, height, { paper, font }) {
  if (format === "svg") {
    const text = new XMLSerializer().serializeToString(toSvg(shapes, width, height, { paper, font }));
    return download(URL.createObjectURL(new Blob([text], { type: "image/svg+xml" })), `${name}.svg`);
  }
  const canvas = h("canvas", { width: 3 * width, height: 3 * height });
  const context = canvas.getContext("2d");
  context.scale(3, 3);
  context.fillStyle = paper;
  context.fillRect(0, 0, width, height);
  paint(context, shapes, font);
  download(canvas.toDataURL("image/png"), `${name}.png`);
}
