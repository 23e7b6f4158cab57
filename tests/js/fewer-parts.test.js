import "./support/browser.js";
import assert from "node:assert/strict";
import { test } from "node:test";
import { boxesAsBars } from "../../assets/js/charts/boxes.js";
import { joinedTraces, labelsAsTraces, pointByPoint } from "../../assets/js/charts/fewer-parts.js";
import { linesAsShapes } from "../../assets/js/charts/lines.js";

const THEME = { text: "#102030", paper: "#ffffff" };
const line = (x, color) => ({ mode: "lines", x: [x, x + 1], y: [0, 1], line: { color } });
const dot = (x, marker) => ({ mode: "markers", x: [x], y: [x], marker });

test("lines that look alike are joined with a gap, but not across a trace of another kind", () => {
  const joined = joinedTraces([line(0, "red"), line(2, "blue"), line(4, "red"), dot(0, {}), line(6, "red")]);
  assert.deepEqual(
    joined.map(({ x }) => x),
    [[0, 1, null, 4, 5], [2, 3], [0], [6, 7]],
  );
});

test("lines that take no hover become one path for each look and pair of axes, beneath the traces", () => {
  const plain = (x, more) => ({ ...line(x, "red"), hoverinfo: "skip", ...more });
  const broken = plain(0, { x: [0, 1, null, 2, 3, 4, null], y: [5, 6, null, 7, 8, 9, null] });
  const band = plain(1, { mode: "none", fill: "toself", fillcolor: "pink", line: undefined });
  const left = [{ ...dot(0, {}), hoverinfo: "skip" }, plain(9, { hoverinfo: "text" })];
  const others = [plain(5, { opacity: 0.3 }), plain(6, { xaxis: "x2", yaxis: "y2" }), band];
  const empty = plain(0, { x: [], y: [], line: { color: "blue" } });
  const { shapes, traces } = linesAsShapes([broken, ...left, ...others, empty, plain(7)]);
  assert.deepEqual(traces, left);
  assert.deepEqual(
    shapes.map(({ path, opacity, xref, yref, fillcolor, line }) => [path, opacity, xref + yref, fillcolor, line]),
    [
      ["M0,5L1,6M2,7L3,8L4,9M7,0L8,1", undefined, "xy", undefined, { color: "red" }],
      ["M5,0L6,1", 0.3, "xy", undefined, { color: "red" }],
      ["M6,0L7,1", undefined, "x2y2", undefined, { color: "red" }],
      ["M1,0L2,1", undefined, "xy", "pink", { width: 0 }],
    ],
  );
  assert.ok(shapes.every(({ layer }) => layer === "below"));
});

test("markers of different looks are joined, and each keeps its own", () => {
  const star = dot(1, { symbol: "star", size: 9, color: "red" });
  const ringed = dot(2, { size: 5, color: "blue", line: { width: 2, color: "black" } });
  const unseen = dot(3, { size: 1, opacity: 0 });
  const [shown, targets] = joinedTraces([star, unseen, ringed].map(pointByPoint));
  const outline = { width: [0, 2], color: ["red", "black"] };
  const looks = { symbol: ["star", "circle"], size: [9, 5], color: ["red", "blue"], line: outline, opacity: 1 };
  assert.deepEqual([shown.x, shown.marker, targets], [[1, 2], looks, unseen]);
});

test("only a label of one bare line leaves the annotations, and it keeps its looks", () => {
  const note = (more) => ({ x: 5, y: 7, text: "name", showarrow: false, font: { size: 12 }, ...more });
  const kept = [{ bgcolor: "white" }, { text: "a<br>b" }, { yanchor: "top" }, { hovertext: "a" }, { xshift: 2 }].map(
    note,
  );
  const faint = note({ xanchor: "right", opacity: 0.5, font: { size: 10, weight: 700 } });
  const { traces, annotations } = labelsAsTraces([note({}), ...kept, faint], THEME);
  assert.deepEqual(annotations, kept);
  assert.deepEqual(traces[0].textposition, ["middle center", "middle left"]);
  assert.deepEqual(traces[0].textfont, {
    size: [12, 10],
    color: ["#102030", "rgb(136,144,152)"],
    weight: ["normal", 700],
    style: ["normal", "normal"],
    lineposition: ["none", "none"],
  });
  assert.deepEqual(labelsAsTraces([note({})], { ...THEME, text: "black" }).traces, []);
});

test("a set's box becomes a bar that holds its text", () => {
  const looks = { name: "set", bgcolor: "#000000", bordercolor: "red", borderwidth: 2, borderpad: 1 };
  const notes = [
    { ...looks, x: 50, y: 40, text: "a&amp;b<br>c", font: { size: 100, lineposition: "through" } },
    { ...looks, x: 9, y: 8, text: "7", width: 22, opacity: 0.2, font: { size: 100 } },
  ];
  const behind = (boxes) => boxesAsBars(boxes, (text) => 10 * text.length, [2, 0.5]);
  const { traces, annotations } = labelsAsTraces(notes, THEME, behind);
  const [bars, words] = traces;
  assert.deepEqual(annotations, []);
  assert.deepEqual(bars.width, [(30 + 4) * 2, (22 + 4) * 2]);
  assert.deepEqual(bars.y, [(126 + 130 + 4) / 2, (126 + 4) / 2]);
  assert.deepEqual(bars.base, [40 - 65, 8 - 32.5]);
  assert.deepEqual(bars.marker.color, ["#000000", "rgb(204,204,204)"]);
  assert.deepEqual(words.textfont.lineposition, ["through", "none"]);
});
