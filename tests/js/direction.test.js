import assert from "node:assert/strict";
import { test } from "node:test";
import { namesApart } from "../../assets/js/words/direction.js";

test("a name from right to left is closed off from the number or name that follows it", () => {
  assert.equal(namesApart("תל אביב: 3 steps"), "תל אביב\u200e: 3 steps");
  assert.equal(namesApart("{دبي, مسقط}"), "{دبي\u200e, مسقط\u200e}");
});

test("other text, and a name by itself, are left as they are", () => {
  for (const text of ["Oslo: 3 steps", "北京: 3 steps", "רחוב 5"]) assert.equal(namesApart(text), text);
});
