// @ts-check
// Lists of the drawn sets, for those who cannot click the figure: one list, or two while sets are paired.

import { fill, h } from "../dom.js";

/** @import {LatticeCell} from "../types/scenes.js" */

/** The drop-down lists that choose a drawn set, or a pair of them. */
export class SetPickers {
  /** @type {unknown[]} what the lists were last filled for */
  filled = [];

  /** @param {(ids: number[]) => void} onpick */
  constructor(onpick) {
    const onchange = () => onpick(this.picked);
    /** @type {HTMLSelectElement[]} */
    this.lists = [0, 1].map(() => h("select.select", { onchange }));
    this.element = h("span.pickers", {}, this.lists);
  }

  get picked() {
    return this.lists.filter((list) => !list.hidden && list.value).map((list) => Number(list.value));
  }

  /**
   * @param {LatticeCell[]} cells
   * @param {number} step
   * @param {(number | undefined)[]} ids
   * @param {boolean} pairing
   */
  show(cells, step, ids, pairing) {
    const wanted = [cells, step, pairing];
    const isStale = wanted.some((part, i) => part !== this.filled[i]);
    if (isStale) this.fillLists(cells, step, pairing);
    this.filled = wanted;
    if (!isStale && `${this.picked}` === `${ids}`) return;
    for (const [i, list] of this.lists.entries()) list.value = String(ids[i] ?? "");
  }

  /**
   * @param {LatticeCell[]} cells
   * @param {number} step
   * @param {boolean} pairing
   */
  fillLists(cells, step, pairing) {
    const names = pairing ? ["First set", "Second set"] : ["Choose a set"];
    const offered = [...cells.entries()].filter(([, cell]) => cell.step <= step && (cell.feasible || !pairing));
    for (const [i, list] of this.lists.entries()) {
      const options = offered.map(([value, cell]) => h("option", { value }, cell.title));
      Object.assign(list, { hidden: !names[i], ariaLabel: names[i] ?? "" });
      fill(list, h("option", { value: "" }, names[i]), options);
    }
  }
}
