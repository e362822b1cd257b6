/** What the shapes and colours of a view mean. */

import { el } from "./dom.js";
import { ERASED, litEdges, MERGED, MOST_LIT, PICKED } from "./drawing/scene.js";

/** @type {(look: string, text: string, colour?: string) => HTMLElement} */
const legendEntry = (look, text, colour) =>
  el("span", {}, el(`i.hs-${look}`, { style: colour && `--hs-rule:${colour}` }), text);

/**
 * @param {import("./drawing/scene.js").Moment} moment
 * @param {boolean} onMap
 * @returns {HTMLElement[]}
 */
export function legendOf(moment, onMap) {
  const { run, frame, nodes, edges, colour, answers } = moment;
  const colours = new Map(
    edges.filter((edge) => edge.colourName).map((edge) => [edge.colour, edge.colourName]),
  );
  const groups = [...(colours.size ? colours : (frame.groupNames ?? []).entries())]
    .slice(0, 6)
    .map(([i, name]) => legendEntry("tint", name, run.groupColours[i % run.groupColours.length]));
  const { counted, rows, witness } = answers ? {} : frame.cues;
  if (counted) {
    const lit = litEdges(moment).length;
    const which = lit < (rows ?? witness).length || lit === MOST_LIT ? "some of the" : "the";
    return [
      counted.length < frame.cues.mark.length && legendEntry("ring", "in the core", colour),
      counted.length && legendEntry("ring.hs-dashed", "in an earlier core", colour),
      legendEntry("tint", `${which} ${run.names.edge}s that force it`, colour),
      legendEntry("picked", "picked"),
    ].filter(Boolean);
  }
  if (onMap)
    return [
      legendEntry("dot", "in play; larger with more edges"),
      run.rules.some(({ picks }) => picks) && legendEntry("picked", "picked, in its rule's colour"),
      legendEntry("pale", "no longer needed"),
      ...groups,
    ].filter(Boolean);
  const happens = (...states) =>
    [...nodes.values()].some(({ events }) => events.some(([, state]) => states.includes(state)));
  const isWeb = edges.some(({ members }) => members.length > 2);
  const isPair = ({ after }) => after.status === "open" && after.members.length === 2;
  const shape = isWeb ? "web" : "bar";
  return [
    !colours.size && legendEntry(shape, run.names.edge),
    !colours.size && isWeb && edges.some(isPair) && legendEntry("bar", run.names.pair),
    run.kind.encloses && legendEntry(shape, "inside", "var(--hs-ink)"),
    happens(PICKED) && legendEntry("picked", "picked"),
    happens(ERASED, MERGED) && legendEntry("erased", "erased"),
    edges.some(({ after }) => after.status === "cut") && legendEntry("cut", "deleted"),
    frame.cues.add && !answers && legendEntry("bar", "new", colour),
    frame.cues.add && !answers && legendEntry("cut", "gone", colour),
    rows && legendEntry("tint", "some of the sets that prove the bound", colour),
    witness && legendEntry("tint", "witness: proves the bound", colour),
    ...groups,
  ].filter(Boolean);
}
