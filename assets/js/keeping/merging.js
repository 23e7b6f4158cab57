// @ts-check
// How two versions of one drawing become one: its graph by its stamp, and each setting by a stamp of its own.

/** @import {Version} from "./storage.js" */

/**
 * The names whose stamps are later in one list than in another.
 * @param {Version["changed"]} changed
 * @param {Version["changed"]} than
 */
export function laterChanges(changed, than) {
  const stamps = Object.entries(changed ?? {});
  return stamps
    .filter(([name, stamp]) => Number.isSafeInteger(stamp) && stamp > (than?.[name] ?? 0))
    .map(([name]) => name);
}

/**
 * The later graph of two versions, with the settings of the `known` one but for those that `heard` changed later.
 * @param {Version | undefined} known
 * @param {Version} heard
 * @returns {Version}
 */
export function merged(known, heard) {
  const latest = known && known.stamp > heard.stamp ? known : heard;
  if (!known?.state?.settings || !heard.state?.settings) return latest;
  const settings = { ...heard.state.settings, ...known.state.settings };
  const options = { ...known.state.options };
  const changed = { ...known.changed };
  for (const name of laterChanges(heard.changed, known.changed)) {
    if (name in settings) settings[name] = heard.state.settings[name];
    else options[name] = heard.state.options?.[name];
    changed[name] = Number(heard.changed?.[name]);
  }
  return { ...latest, state: { ...heard.state, settings, options }, changed };
}
