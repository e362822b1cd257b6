/** Outlines as lists of SVG commands, so that the canvas and every export draw the same thing. */

/** @typedef {{x: number, y: number}} Point */
/** @typedef {(string|number)[][]} Path such as [["M", x, y], ["L", x, y], ["C", …], ["Z"]] */

/** @type {(a: number, b: number, share: number) => number} */
export const mix = (a, b, share) => a + (b - a) * share;

/** @type {(a: Point, b: Point, share: number) => Point} */
export const between = (a, b, share) => ({ x: mix(a.x, b.x, share), y: mix(a.y, b.y, share) });

/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);

/** @type {(points: Point[]) => Point} */
export const centre = (points) => ({
  x: points.reduce((sum, p) => sum + p.x, 0) / points.length,
  y: points.reduce((sum, p) => sum + p.y, 0) / points.length,
});

/**
 * The convex hull, by Andrew's monotone chain.
 * @param {Point[]} points
 * @returns {Point[]}
 */
function convexHull(points) {
  const sorted = points
    .toSorted((a, b) => a.x - b.x || a.y - b.y)
    .filter((p, i, all) => !i || distance(p, all[i - 1]) > 0.01);
  if (sorted.length < 3) return sorted;
  const half = (list) => {
    const chain = [];
    for (const p of list) {
      while (chain.length > 1) {
        const [a, b] = chain.slice(-2);
        if ((b.x - a.x) * (p.y - a.y) > (b.y - a.y) * (p.x - a.x)) break;
        chain.pop();
      }
      chain.push(p);
    }
    return chain.slice(0, -1);
  };
  return [...half(sorted), ...half(sorted.toReversed())];
}

/**
 * All within `radius` of the points' hull: a disc for one point, a bar for two, and so on.
 * @param {Point[]} points
 * @param {number} radius
 * @returns {Path}
 */
export function roundedHull(points, radius) {
  const hull = convexHull(points);
  const outward = (a, b) => Math.atan2(a.x - b.x, b.y - a.y);
  const path = [];
  hull.forEach((corner, i) => {
    const from = outward(hull.at(i - 1), corner);
    const to = outward(corner, hull[(i + 1) % hull.length]);
    const sweep = hull.length === 1 ? 2 * Math.PI : (to - from + 4 * Math.PI) % (2 * Math.PI);
    const at = (angle, along = 0) => [
      corner.x + radius * (Math.cos(angle) - along * Math.sin(angle)),
      corner.y + radius * (Math.sin(angle) + along * Math.cos(angle)),
    ];
    path.push([i ? "L" : "M", ...at(from)]);
    const parts = Math.ceil(sweep / 1.6);
    const handle = (4 / 3) * Math.tan(sweep / parts / 4);
    for (let part = 0; part < parts; part++) {
      const [a, b] = [part, part + 1].map((k) => from + (sweep * k) / parts);
      path.push(["C", ...at(a, handle), ...at(b, -handle), ...at(b)]);
    }
  });
  return [...path, ["Z"]];
}

/**
 * A curve from a to b, and the head of an arrow at its end.
 * @param {Point} a
 * @param {Point} b
 * @param {{bend?: number, head?: number, clear?: (end: Point, angle: number) => number}} [style]
 *   `clear` says how far from an end the curve should stop, when it leaves it at an angle
 * @returns {{line: Path, head: Path}}
 */
export function arrowPaths(a, b, { bend = 0, head = 9, clear = () => 0 } = {}) {
  const length = distance(a, b) || 1;
  const middle = between(a, b, 0.5);
  const pull = {
    x: middle.x + ((b.y - a.y) / length) * bend,
    y: middle.y - ((b.x - a.x) / length) * bend,
  };
  const step = (from, angle, by) => ({
    x: from.x + Math.cos(angle) * by,
    y: from.y + Math.sin(angle) * by,
  });
  const [out, back] = [a, b].map((end) => Math.atan2(pull.y - end.y, pull.x - end.x));
  const start = step(a, out, clear(a, out));
  const tip = step(b, back, clear(b, back));
  const end = step(tip, back, head * 0.8);
  const [p, q] = [between(start, pull, 2 / 3), between(end, pull, 2 / 3)];
  const [left, right] = [0.42, -0.42].map((turn) => step(tip, back + turn, head));
  return {
    line: [
      ["M", start.x, start.y],
      ["C", p.x, p.y, q.x, q.y, end.x, end.y],
    ],
    head: [["M", tip.x, tip.y], ["L", left.x, left.y], ["L", right.x, right.y], ["Z"]],
  };
}

/** @type {(a: Point, b: Point) => Path} */
export const segment = (a, b) => [
  ["M", a.x, a.y],
  ["L", b.x, b.y],
];

/** @type {(path: Path) => string} */
export const pathText = (path) =>
  path
    .map(([command, ...numbers]) => command + numbers.map((n) => +n.toFixed(2)).join(" "))
    .join("");

/**
 * @param {Point} a
 * @param {Point} b
 * @param {Point} p
 * @returns {number} how far p lies beside the segment, on the side of a positive bend; NaN past its ends
 */
export function offsetFrom(a, b, p) {
  const length = distance(a, b);
  const along = ((p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y)) / length;
  const beside = ((p.x - a.x) * (b.y - a.y) - (p.y - a.y) * (b.x - a.x)) / length;
  return along > 0 && along < length ? beside : Number.NaN;
}
