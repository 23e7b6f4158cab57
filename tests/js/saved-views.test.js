import assert from "node:assert/strict";
import { test } from "node:test";
import { provide, Storage } from "./support/browser.js";

let tabs = 0;

function openTab(local) {
  provide({ localStorage: local, sessionStorage: new Storage(), addEventListener() {} });
  return import(`../../assets/js/keeping/saved-views.js?tab=${tabs++}`);
}

const order = (tab) =>
  tab
    .savedViews()
    .map(([id]) => id)
    .join("");

async function withThree(local, places = [1, 2, 3]) {
  const tab = await openTab(local);
  for (const [i, id] of [..."abc"].entries()) tab.keepView(id, { stamp: 5, place: places[i], title: id });
  return tab;
}

test("views are moved and deleted, and the next visit has them so", async () => {
  const local = new Storage();
  const tab = await withThree(local);
  const orders = [
    ["c", -1],
    ["c", -1],
    ["c", -1],
    ["a", 1],
  ].map((move) => tab.moveView(...move) ?? order(tab));
  assert.deepEqual(orders, ["acb", "cab", "cab", "cba"]);
  tab.replaceView("b", { deleted: true });
  tab.keepView("b", { stamp: 6, place: 2 });
  tab.changeView("b", { title: "typed as it was deleted" });
  assert.equal(order(await openTab(local)), "ca");
});

test("two tabs may give views one place, and they can still be moved", async () => {
  const tab = await withThree(new Storage(), [1, 1, 2]);
  tab.moveView("a", 1);
  assert.equal(order(tab), "bac");
});

test("an entry that is no JSON is listed, so that it can be deleted, and loses no other", async () => {
  const local = new Storage();
  await withThree(local);
  local.setItem("sinkopt.view.b", '{"stamp": 5, "tit');
  assert.equal(order(await openTab(local)), "bac");
});
