// @ts-check
// Sets a file's page going: for a reader, or in the unseen frame that draws a deck's handout.

import { followClicker } from "../deck/clicker.js";
import { setAddresses } from "../libraries.js";
import { setPalette } from "../theme.js";
import { drawSheets, Handout, isDrawingSheets } from "./handout.js";
import { Page } from "./page.js";

/**
 * @param {import("../types/scenes.js").FileScene} content
 * @param {Record<string, string>} libraries their addresses
 * @param {string} source the whole file
 */
export async function start(content, libraries, source) {
  setPalette(content.palette);
  setAddresses(libraries);
  const page = new Page(content);
  document.querySelector(".so-summary")?.replaceWith(page.element, page.foot);
  document.body.classList.toggle("so-bare", content.bare);
  if (isDrawingSheets()) return drawSheets(page);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => page.stage?.restyle());
  if (page.isDeck) followClicker({ isOpening: () => page.isOpening, step: (direction) => page.step(direction) });
  const handout = new Handout(page, source);
  page.onprint = () => handout.print();
  await page.openView(0);
  handout.prepare();
}
