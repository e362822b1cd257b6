/** A still picture with marks on it, in the shapes that the player draws. */

import { edgeShapes, litShapes } from "../player/drawing/edges.js";
import { LIVE, momentOf, PICKED } from "../player/drawing/scene.js";
import { pill, RADIUS, vertexShapes } from "../player/drawing/vertices.js";

/**
 * @typedef {import("../player/drawing/scene.js").Moment} Moment
 * @typedef {{pick?: number[], ring?: number[], arrow?: number[], lit?: number[][], bad?: number[][], values?: Record<number, string>}} Marks
 *   a `Point` of lesson.py
 */

export const TONES = { pick: "#008a62", lit: "#2b7de0", bad: "#e0455f" };

/**
 * The instance while the picked vertices change from `before` to `after`.
 * @param {any} figure from embed.py
 * @param {number[]} after
 * @param {number[]} [before]
 * @returns {Moment}
 */
export function stillOf(figure, after, before = after) {
  const events = (v) =>
    [before, after].map((picks, time) => [time, picks.includes(v) ? PICKED : LIVE, 0]);
  const nodes = figure.scene.nodes.map((node) => ({ ...node, events: events(node.id) }));
  const run = { ...figure, rules: [{ colour: TONES.pick }] };
  const moment = momentOf(run, { rule: -1, cues: {} }, { ...figure.scene, nodes }, 1);
  for (const node of moment.nodes.values()) node.before.busy = node.after.busy = true;
  return { ...moment, still: true };
}

/**
 * In a run, an edge that is hit fades to an empty outline. In a still, that outline is tinted.
 * @param {Moment} moment
 * @param {import("../player/drawing/edges.js").Canvas} canvas
 * @returns {import("../player/drawing/paint.js").Shape[]}
 */
function stillEdges(moment, canvas) {
  const colour = canvas.theme.dark ? "#4fe0b4" : TONES.pick;
  const sparse = Math.min(1, 14 / moment.edges.length); // many tints would add up to a blot
  const tinted = (shape) => ({
    ...shape,
    stroke: colour,
    fill: shape.fill && colour,
    fillAlpha: 0.3,
    width: shape.width * 1.3,
    alpha: shape.alpha * (1.5 + 1.5 * sparse),
  });
  return edgeShapes(moment, canvas).map((shape) => (shape.role === "done" ? tinted(shape) : shape));
}

/**
 * @param {Moment} moment
 * @param {Marks} marks
 * @param {import("../player/drawing/edges.js").Canvas} canvas
 * @returns {import("../player/drawing/paint.js").Shape[]}
 */
export function markedShapes(moment, marks, canvas) {
  const { ring = [], arrow = [], lit = [], bad = [], values = {} } = marks;
  const { run, frame } = moment;
  const edges = moment.edges.map((edge) => ({ ...edge, before: edge.after }));
  // An edge is lit as the player lights a witness.
  const glowing = (witness, colour) =>
    litShapes(
      { ...moment, edges, colour, frame: { cues: { witness } } },
      { ...canvas, match: 1, effect: 1 },
    );
  const cues = arrow.length ? { arrow } : frame.cues;
  const nodes = new Map(moment.nodes);
  for (const [v, value] of Object.entries(values)) nodes.set(+v, { ...nodes.get(+v), value });
  return [
    ...(moment.still && !run.kind.directed ? stillEdges : edgeShapes)(moment, canvas),
    ...glowing(lit, TONES.lit),
    ...glowing(bad, TONES.bad).map((shape) => ({ ...shape, dashed: true })),
    ...ring.map((v) => ({
      path: pill(canvas.at(v), RADIUS + 4.5),
      fill: canvas.theme.paper,
      stroke: canvas.theme.ink,
      width: 2.6,
    })),
    ...vertexShapes({ ...moment, nodes, frame: { ...frame, cues } }, canvas),
    ...run.captions.map((caption) => ({ ...caption, size: 14, fill: canvas.theme.muted })),
  ];
}
