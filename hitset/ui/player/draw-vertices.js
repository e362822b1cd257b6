/** Vertices as shapes. A label stands inside its vertex, so labels never collide. */

import { figure } from "./dom.js";
import { arrowPaths, distance, mix, roundedHull, segment } from "./geometry.js";
import { inkOn, textWidth } from "./paint.js";
import { ERASED, PICKED } from "./scene.js";

/**
 * @typedef {import("./scene.js").Moment} Moment
 * @typedef {import("./paint.js").Shape} Shape
 * @typedef {import("./draw-edges.js").Canvas} Canvas
 */

export const RADIUS = 15;
const LABEL_SIZE = 15;

/** @type {(label: string) => number} half the straight part of the pill that holds a label */
export const halfWidth = (label) => Math.max(0, textWidth(label, LABEL_SIZE) / 2 - 10);

/** @type {(place: any, angle: number) => number} from a vertex's centre to just outside it */
export const rimOf = ({ half = 0 }, angle) =>
  3 +
  Math.min(
    RADIUS + half * Math.abs(Math.cos(angle)),
    RADIUS / Math.max(Math.abs(Math.sin(angle)), 0.01),
  );

/** @type {(place: any, radius: number) => import("./geometry.js").Path} */
export const pill = ({ x, y, half }, radius) =>
  roundedHull(
    [
      { x: x - half, y },
      { x: x + half, y },
    ],
    radius,
  );

/**
 * @param {Moment} moment
 * @param {Canvas} canvas
 * @returns {Shape[]}
 */
export function vertexShapes(moment, canvas) {
  const { run, frame, colour } = moment;
  const { at, theme, match, effect } = canvas;
  const shapes = [];
  const badges = [];
  for (const node of moment.nodes.values()) {
    const { before, after } = node;
    const place = at(node.id);
    const share = (test) => mix(+test(before), +test(after), effect);
    const picked = share(({ state }) => state === PICKED);
    const erased = share(({ state }) => state >= ERASED);
    const idle = share(({ state, busy }) => state !== PICKED && !busy && !node.more);
    const keepsPlace =
      moment.scene.under.length || node.group !== undefined || moment.time === run.steps;
    const alpha = node.named ? 1 - 0.25 * erased : mix(1, keepsPlace ? 0.85 : 0.5, idle);
    const fill = (after.state === PICKED ? after : before).colour;
    const body = pill(place, RADIUS);
    if (node.group !== undefined) {
      const tint = run.groupColours[node.shade % run.groupColours.length];
      shapes.push({ path: pill(place, RADIUS + 7), fill: tint, fillAlpha: 0.55 });
    }
    if (node.named && (node.group === undefined || node.id === frame.cues.vertex))
      shapes.push({
        path: pill(place, RADIUS + 4.5),
        stroke: colour,
        width: 2.5,
        alpha: match * (1 - erased),
      });
    shapes.push({ path: body, fill: theme.paper });
    shapes.push({
      path: body,
      stroke: node.named && erased ? colour : theme.ink,
      width: 1.6,
      dashed: erased > 0.5,
      alpha,
    });
    if (picked)
      shapes.push({
        path: pill({ ...place, half: place.half * picked }, (RADIUS - 0.6) * picked),
        fill,
      });
    const ink = picked > 0.5 ? inkOn(fill) : theme.ink;
    shapes.push({ x: place.x, y: place.y, text: node.label, size: LABEL_SIZE, fill: ink, alpha });
    if (erased && !keepsPlace) {
      const reach = (side) => ({ x: place.x + side * (place.half + 10), y: place.y - side * 10 });
      shapes.push({
        path: segment(reach(-1), reach(1)),
        stroke: theme.ink,
        width: 1,
        alpha: alpha * erased * 0.55,
      });
    }
    const below = node.value ?? (node.weight === undefined ? null : `w ${figure(node.weight)}`);
    if (below)
      badges.push(...badge(place.x, place.y + RADIUS + 8, below, theme, node.value ? 1 : alpha));
    if (node.more)
      badges.push(
        ...badge(
          place.x + place.half + 15,
          place.y - RADIUS - 7,
          `+${figure(node.more)}`,
          theme,
          1,
        ),
      );
    const groupName = frame.groupNames?.[node.group];
    if (groupName?.length <= 4 && !node.more)
      badges.push(...badge(place.x + place.half + 14, place.y - RADIUS - 4, groupName, theme, 1));
  }
  const { vertex, by } = frame.cues;
  if (moment.nodes.has(vertex) && moment.nodes.has(by)) {
    const bend = Math.min(distance(at(vertex), at(by)) * 0.45, 56);
    const { line, head } = arrowPaths(at(vertex), at(by), {
      bend,
      head: 14,
      clear: (end, angle) => rimOf(end, angle) + 3,
    });
    shapes.push({ path: line, stroke: theme.paper, width: 7, alpha: match * 0.85 });
    shapes.push(
      { path: line, stroke: theme.ink, width: 2.6, alpha: match },
      { path: head, fill: theme.ink, alpha: match },
    );
  }
  return [...shapes, ...badges];
}

/**
 * @param {number} x
 * @param {number} y
 * @param {string} text
 * @param {import("./dom.js").Theme} theme
 * @param {number} alpha
 * @returns {Shape[]}
 */
export function badge(x, y, text, theme, alpha) {
  const path = pill({ x, y, half: Math.max(textWidth(text, 12) / 2 - 4, 0) }, 8);
  return [
    { path, fill: theme.paper, stroke: theme.muted, width: 0.8, alpha },
    { x, y, text, size: 12, fill: theme.ink, alpha },
  ];
}
