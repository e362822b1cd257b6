/** Vertices as shapes. A label stands inside its vertex, so labels never collide. */

import { figure } from "../dom.js";
import { arrowPaths, between, centre, distance, mix, roundedHull, segment } from "./geometry.js";
import { inkOn, textWidth } from "./paint.js";
import { ERASED, PICKED } from "./scene.js";
import { gapToVertex } from "./web.js";

/**
 * @typedef {import("./scene.js").Moment} Moment
 * @typedef {import("./paint.js").Shape} Shape
 * @typedef {import("./edges.js").Canvas} Canvas
 */

export const RADIUS = 15; // and the size of its label

/** @type {(label: string) => number} half the straight part of the pill that holds a label */
export const halfWidth = (label) => Math.max(0, textWidth(label, RADIUS) / 2 - 10);

/** @type {(place: any, angle: number) => number} from a vertex's centre to just outside it */
export const rimOf = ({ half = 0, radius = RADIUS }, angle) =>
  3 +
  Math.min(
    radius + half * Math.abs(Math.cos(angle)),
    radius / Math.max(Math.abs(Math.sin(angle)), 0.01),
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
  const arrow = arrowOf(moment, at);
  for (const node of moment.nodes.values()) {
    const { before, after } = node;
    const place = at(node.id);
    const { radius = RADIUS } = place;
    const named = node.named && match > 0;
    const share = (test) => mix(+test(before), +test(after), effect);
    const picked = share(({ state }) => state === PICKED);
    const erased = share(({ state }) => state >= ERASED);
    const idle = share(
      ({ state, busy }) => state !== PICKED && !busy && !node.more && node.core !== false,
    );
    const keepsPlace =
      moment.scene.under.length || node.group !== undefined || moment.time === run.steps;
    const alpha = named ? 1 - 0.25 * erased : mix(1, keepsPlace ? 0.85 : 0.5, idle);
    const fill = (after.state === PICKED ? after : before).colour;
    const body = pill(place, radius);
    if (node.group !== undefined) {
      const tint = run.groupColours[node.shade % run.groupColours.length];
      shapes.push({ path: pill(place, radius + 7), fill: tint, fillAlpha: 0.55 });
    }
    if (named && (node.group === undefined || node.id === frame.cues.vertex))
      shapes.push({
        path: pill(place, radius + 4.5),
        stroke: colour,
        width: 2.5,
        dashed: frame.cues.counted?.includes(node.id),
        alpha: match * (1 - erased),
      });
    shapes.push({ path: body, fill: theme.paper, vertex: node.name });
    shapes.push({
      path: body,
      stroke: named && erased ? colour : theme.ink,
      width: 1.6,
      dashed: erased > 0.5,
      alpha,
    });
    if (picked)
      shapes.push({
        path: pill({ ...place, half: place.half * picked }, (radius - 0.6) * picked),
        fill,
      });
    const ink = picked > 0.5 ? inkOn(fill) : theme.ink;
    shapes.push({ x: place.x, y: place.y, text: node.label, size: radius, fill: ink, alpha });
    if (erased && !keepsPlace) {
      const reach = (side) => ({ x: place.x + side * (place.half + 10), y: place.y - side * 10 });
      shapes.push({
        path: segment(reach(-1), reach(1)),
        stroke: theme.ink,
        width: 1,
        alpha: alpha * erased * 0.55,
      });
    }
    const below = noteBelow(node);
    if (below)
      badges.push(...badge(place.x, place.y + radius + 8, below, theme, node.value ? 1 : alpha));
    const groupName = frame.groupNames?.[node.group];
    const beside = node.more ? `+${figure(node.more)}` : groupName?.length <= 4 && groupName;
    if (beside) {
      const { x, y } = freeSpot(moment, node, at, beside, arrow?.points ?? []);
      badges.push(...badge(x, y, beside, theme, 1));
    }
  }
  if (arrow) {
    const { line, head } = arrow;
    shapes.push({ path: line, stroke: theme.paper, width: 7, alpha: match * 0.85 });
    shapes.push(
      { path: line, stroke: theme.ink, width: 2.6, alpha: match },
      { path: head, fill: theme.ink, alpha: match },
    );
  }
  return [...shapes, ...badges];
}

/** @type {(node: any) => string|null} */
const noteBelow = ({ value, weight }) =>
  value ?? (weight === undefined ? null : `w ${figure(weight)}`);

/**
 * The arrow of a swap, as from a dominated vertex. It takes the first of some bends that crosses no label.
 * @param {Moment} moment
 * @param {Canvas["at"]} at
 * @returns {{line: any, head: any, points: any[]}|undefined}
 */
function arrowOf({ frame: { cues }, nodes, edges }, at) {
  const ends = cues.arrow ?? [cues.vertex, cues.by];
  if (!ends.every((v) => nodes.has(v))) return undefined;
  const [a, b] = ends.map(at);
  const labels = [...nodes.values()].flatMap((node) => [
    ...(ends.includes(node.id) ? [] : [at(node.id)]),
    ...(noteBelow(node) ? [{ x: at(node.id).x, y: at(node.id).y + RADIUS + 4, half: 6 }] : []),
  ]);
  const length = distance(a, b);
  const own = edges.filter(
    ({ before }) => before.status === "open" && before.members.includes(ends[0]),
  );
  const { x, y } = centre([a, b, ...own.flatMap(({ before }) => before.members.map(at))]);
  const away = (x - a.x) * (b.y - a.y) > (y - a.y) * (b.x - a.x) ? -1 : 1; // from its edges
  const arrows = [1, -1, 0.5, -0.5, 0, 1.6, -1.6, 2.4, -2.4].map((share) => {
    const bend = away * share * Math.min(length * 0.45, 56);
    const clear = (end, angle) => rimOf(end, angle) + 3;
    const points = [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9].map((along) => {
      const { x, y } = between(a, b, along);
      const aside = (2 * along * (1 - along) * bend) / length;
      return { x: x + aside * (b.y - a.y), y: y - aside * (b.x - a.x) };
    });
    const curve = [a, ...points, b, ...points.toReversed()];
    const gap = Math.min(RADIUS + 9, ...labels.map((label) => gapToVertex(curve, label)));
    return { ...arrowPaths(a, b, { bend, head: 14, clear }), points, gap };
  });
  return arrows.reduce((best, arrow) => (arrow.gap > best.gap ? arrow : best));
}

/**
 * @param {Moment} moment
 * @param {any} node
 * @param {Canvas["at"]} at
 * @param {string} text
 * @param {import("./geometry.js").Point[]} arrow
 * @returns {import("./geometry.js").Point} next to a vertex, and far from its edges and the arrow
 */
function freeSpot({ edges, nodes }, node, at, text, arrow) {
  const place = at(node.id);
  const near = (to) => between(place, to, (place.half + 30) / (distance(place, to) || 1));
  const crowd = [
    ...edges.filter((e) => e.members.includes(node.id)).map((e) => near(centre(e.members.map(at)))),
    ...[...nodes.keys()].filter((v) => v !== node.id).map(at),
    ...(noteBelow(node) ? [{ x: place.x, y: place.y + RADIUS + 8 }] : []),
    ...arrow,
  ];
  const wide = place.half + textWidth(text, 12) / 2 + RADIUS + 6;
  const spots = [-1, -3, 1, 3, -2, 0, 4, 2].map((eighth) => {
    const angle = (eighth * Math.PI) / 4;
    const spot = { x: place.x + wide * Math.cos(angle), y: place.y + 28 * Math.sin(angle) };
    return { ...spot, room: Math.min(44, ...crowd.map((other) => distance(spot, other))) };
  });
  return spots.reduce((best, spot) => (spot.room > best.room ? spot : best));
}

/**
 * @param {number} x
 * @param {number} y
 * @param {string} text
 * @param {import("../dom.js").Theme} theme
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
