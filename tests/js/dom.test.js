import "./support/browser.js";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fill, h, number, unbroken, unpack } from "../../assets/js/dom.js";
import { packed } from "./support/examples.js";

test("numbers are written as Python writes them", () => {
  for (const { value, digits, text } of JSON.parse(readFileSync(new URL("numbers.json", import.meta.url)))) {
    assert.equal(number(value, digits), text);
  }
});

test("packed arrays come back whole", () => {
  assert.deepEqual([...unpack(packed([1.5, Number.NaN, -Infinity]))], [1.5, Number.NaN, -Infinity]);
  assert.deepEqual([...unpack(packed([0, 255, 65535], Uint16Array), Uint16Array)], [0, 255, 65535]);
});

test("no line breaks inside an equation or a small set", () => {
  assert.deepEqual(unbroken("So {a, b} has F = 5").split(" "), ["So", "{a,\u00a0b}", "has", "F\u00a0=\u00a05"]);
  const large = "{Valjean, Myriel, Gavroche, Marius}";
  assert.equal(unbroken(large), large);
});

test("an element has its classes, and a label stays a text node", () => {
  const element = h("p.note.wide", { "aria-label": "Note", hidden: true }, "<b>name</b>");
  assert.deepEqual([element.tag, element.hidden, element.attributes], ["p", true, { "aria-label": "Note" }]);
  assert.ok(element.classList.has("so-note"));
  assert.deepEqual(element.childNodes, ["<b>name</b>"]);
});

test("a handler that returns false does not cancel its event", () => {
  assert.equal(h("button", { onclick: () => false }).onclick(), undefined);
});

test("children that are switched off are left out, but 0 is shown", () => {
  assert.deepEqual(fill(h("p"), false, null, "", ["a", undefined], 0).childNodes, ["a", 0]);
});
