// @ts-check
// The board that a part's picture asks for, if any.

import { Chart } from "../chart.js";
import { h } from "../dom.js";
import { panel } from "../parts.js";
import { Standings } from "../stages/standings.js";
import { FamilyBoard } from "./family.js";
import { RankBoard } from "./ranks.js";

/**
 * @param {import("../types/scenes.js").Picture} picture
 * @param {import("./types.js").Lecturer} lecturer
 * @returns {import("./types.js").Board | null}
 */
export function boardOf({ boardTitle = "", ranks, family, course, chart: figure }, lecturer) {
  if (course) {
    const standings = new Standings(lecturer.point, course.lanes[0].stations.length);
    return {
      element: standings.element,
      show: ({ position }) => position && standings.show(course, position),
      destroy: () => standings.destroy(),
    };
  }
  if (figure) {
    const chart = new Chart();
    const { element, setTitle } = panel("bounds", chart);
    setTitle(boardTitle);
    return {
      element,
      show: (_, step) => chart.show(figure, { step }),
      draw: () => chart.draw(),
      destroy: () => chart.destroy(),
    };
  }
  const board = ranks ? new RankBoard(ranks, lecturer) : family && new FamilyBoard(family, lecturer);
  if (!board) return null;
  const element = h("section.panel", {}, h("header", {}, h("span.title", {}, boardTitle)), board.element);
  return { element, show: (slide) => board.show(slide) };
}
