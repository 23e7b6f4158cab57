// @ts-check
// The what-if marks on the graph being drawn. They are found by name, since places change with each edit.

/**
 * @param {{nodes: string[], attributes?: {name: string, values: unknown[]}[]}} graph
 * @param {{keep: string[], forbid: string[], sources: string[] | string | null}} settings
 * @returns {import("../types/scenes.js").Marked}
 */
export function markedOf({ nodes, attributes }, { keep, forbid, sources }) {
  const places = (/** @type {string[]} */ names) => names.map((name) => nodes.indexOf(name)).filter((at) => at >= 0);
  const marks = { kept: places(keep), forbidden: places(forbid) };
  if (typeof sources !== "string") {
    return { ...marks, walkers: sources && nodes.map((name) => Number(sources.includes(name))), attribute: null };
  }
  const values = attributes?.find(({ name }) => name === sources)?.values ?? [];
  return { ...marks, walkers: values.map((value) => Number(value) || 0), attribute: sources };
}
