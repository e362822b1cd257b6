/**
 * The shape of an edge of three or more vertices: a web, whose sides bend in towards its hub.
 * Two webs that share two vertices meet only at their tips, so an overlap never looks like an edge.
 */

import { between, centre, distance } from "./geometry.js";

/** @typedef {import("./geometry.js").Point} Point */

const FULLNESS = 0.58; // a side passes this far out on the way from the hub to the straight side
const WAIST = 7; // and no nearer to the hub than this

/**
 * The mean of the corners. Three corners in a row would make a line, so their hub steps aside.
 * @param {Point[]} corners
 * @returns {Point}
 */
export function hubOf(corners) {
  const hub = centre(corners);
  if (corners.length !== 3) return hub;
  const opposite = corners.map((_, i) => distance(corners.at(i - 1), corners.at(i - 2)));
  const longest = Math.max(...opposite, 1e-6);
  const i = opposite.indexOf(longest);
  const [a, b, middle] = [corners.at(i - 1), corners.at(i - 2), corners[i]];
  if (!middle) return hub;
  const normal = { x: (a.y - b.y) / longest, y: (b.x - a.x) / longest };
  const height = (middle.x - a.x) * normal.x + (middle.y - a.y) * normal.y;
  const aside =
    Math.max(Math.min(24, longest / 6) - 0.7 * Math.abs(height), 0) * (height < 0 ? 1 : -1);
  return { x: hub.x + aside * normal.x, y: hub.y + aside * normal.y };
}

/**
 * @param {Point[]} corners
 * @returns {Point[][]} each side as a parabola: its start, its control point and its end
 */
function sidesOf(corners) {
  const hub = hubOf(corners);
  const round = corners
    .map((corner) => ({ corner, angle: Math.atan2(corner.y - hub.y, corner.x - hub.x) }))
    .sort((a, b) => a.angle - b.angle);
  const waist = Math.min(WAIST, Math.max(...corners.map((p) => distance(p, hub))) / 8);
  return round.map(({ corner: to, angle }, i) => {
    const { corner: from, angle: earlier } = round.at(i - 1);
    const halfway = (angle + earlier) / 2 + (i ? 0 : Math.PI);
    const out = { x: Math.cos(halfway), y: Math.sin(halfway) };
    const middle = between(from, to, 0.5);
    const { x, y } = between(hub, middle, FULLNESS);
    const short = Math.max(waist - (x - hub.x) * out.x - (y - hub.y) * out.y, 0);
    return [from, between(middle, { x: x + short * out.x, y: y + short * out.y }, 2), to];
  });
}

/**
 * @param {Point[]} corners
 * @returns {import("./geometry.js").Path}
 */
export function webPath(corners) {
  const sides = sidesOf(corners);
  const curves = sides.map(([from, control, to]) => {
    const [p, q] = [from, to].map((end) => between(end, control, 2 / 3));
    return ["C", p.x, p.y, q.x, q.y, to.x, to.y];
  });
  return [["M", sides[0][0].x, sides[0][0].y], ...curves, ["Z"]];
}

/**
 * @param {Point[]} corners of an edge of any size
 * @returns {Point[]} a polygon that follows its shape
 */
export function polygonOf(corners) {
  if (corners.length < 3) return corners;
  const polygon = [];
  for (const [from, control, to] of sidesOf(corners))
    for (let share = 0; share < 0.9; share += 0.2)
      polygon.push(between(between(from, control, share), between(control, to, share), share));
  return polygon;
}

/**
 * @param {Point[]} polygon
 * @param {number} x
 * @param {number} y
 * @returns {number} how far (x, y) lies from the polygon; 0 inside it
 */
export function gapTo(polygon, x, y) {
  let [nearest, inside] = [Number.POSITIVE_INFINITY, false];
  let a = polygon[polygon.length - 1];
  for (const b of polygon) {
    const dx = b.x - a.x;
    const dy = b.y - a.y;
    const along = ((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy || 1);
    const share = Math.min(Math.max(along, 0), 1);
    nearest = Math.min(nearest, (a.x + share * dx - x) ** 2 + (a.y + share * dy - y) ** 2);
    if (a.y > y !== b.y > y && x < a.x + ((y - a.y) * dx) / dy) inside = !inside;
    a = b;
  }
  return inside && polygon.length > 2 ? 0 : Math.sqrt(nearest);
}

/**
 * @param {Point[]} polygon
 * @param {{x: number, y: number, half?: number}} place `half` widens a long label
 * @returns {number} how far the middle line of a vertex lies from the polygon
 */
export function gapToVertex(polygon, { x, y, half = 0 }) {
  let gap = gapTo(polygon, x, y);
  for (let off = half; off > 0; off -= 12)
    gap = Math.min(gap, gapTo(polygon, x - off, y), gapTo(polygon, x + off, y));
  return gap;
}
