import "./support/browser.js";
import assert from "node:assert/strict";
import { test } from "node:test";
import { joinedTraces, labelsAsTrace, pointByPoint } from "../../assets/js/charts/fewer-parts.js";

const line = (x, color) => ({ mode: "lines", x: [x, x + 1], y: [0, 1], line: { color } });
const dot = (x, marker) => ({ mode: "markers", x: [x], y: [x], marker });

test("lines that look alike are joined with a gap, but not across a trace of another kind", () => {
  const joined = joinedTraces([line(0, "red"), line(2, "blue"), line(4, "red"), dot(0, {}), line(6, "red")]);
  assert.deepEqual(
    joined.map(({ x }) => x),
    [[0, 1, null, 4, 5], [2, 3], [0], [6, 7]],
  );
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
  const { traces, annotations } = labelsAsTrace([note({}), ...kept, faint], "#102030");
  assert.deepEqual(annotations, kept);
  assert.deepEqual(traces[0].textposition, ["middle center", "middle left"]);
  assert.deepEqual(traces[0].textfont, {
    size: [12, 10],
    color: ["rgba(16,32,48,1)", "rgba(16,32,48,0.5)"],
    weight: ["normal", 700],
    style: ["normal", "normal"],
  });
  assert.deepEqual(labelsAsTrace([note({})], "black").traces, []);
});
