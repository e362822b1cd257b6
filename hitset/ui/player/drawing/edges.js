/** Edges as shapes: webs, bars and rings for a hypergraph, lines and arrows for a graph. */

import { arrowPaths, between, centre, mix, offsetFrom, roundedHull, segment } from "./geometry.js";
import { belongsToSubject, keyOf, litEdges, PICKED } from "./scene.js";
import { badge, pill, RADIUS, rimOf } from "./vertices.js";
import { hubOf, webPath } from "./web.js";

/**
 * @typedef {import("./scene.js").Moment} Moment
 * @typedef {import("./paint.js").Shape} Shape
 * @typedef {object} Canvas where and when to draw
 * @property {(v: number) => import("./close-up.js").Place} at
 * @property {import("../dom.js").Theme} theme
 * @property {number} match how far the first beat is
 * @property {number} effect and the second
 * @typedef {{colour: string, fillAlpha: number, alpha: number, width?: number, dashed?: boolean, bold?: boolean}} Look
 */

/**
 * @param {Moment} moment
 * @param {Canvas} canvas
 * @returns {Shape[]} those of edges that are done have the role "done", and the step's "lit"
 */
export function edgeShapes(moment, canvas) {
  const { run, scene, edges, time } = moment;
  const { theme, match, effect } = canvas;
  const draw = edgeDrawer(moment, canvas);
  const ending = time === run.steps && !moment.close ? effect : 0;
  const crowd = Math.min(1, Math.sqrt(30 / edges.length)) ** (run.kind.shrinks ? 1 : 0.3);
  const lit = litShapes(moment, canvas, draw);
  const isLit = new Set(
    lit.filter(({ edge }) => edge && match > 0.5).map(({ edge }) => keyOf(edge.members)),
  );
  const [traces, shapes, labels] = [[], [], []];
  for (const edge of edges.toSorted((a, b) => b.before.members.length - a.before.members.length)) {
    const { before, after } = edge;
    // What is done stays as a trace. At the end it comes back, so that the answer can be checked.
    const done = mix(isDone(before), isDone(after), effect);
    if (done && (moment.close || (edge.original && !scene.under.length))) {
      const alpha = done * crowd * mix(moment.close ? 0.42 : 0.2, 0.45, ending);
      const trace = { colour: theme.edge, fillAlpha: ending * 0.2, alpha, width: 0.9 };
      traces.push(...draw(edge.members, trace).map((shape) => ({ ...shape, role: "done" })));
    }
    const shown = mix(isThere(before), isThere(after), effect);
    if (!shown) continue;
    const own = run.groupColours[edge.colour % run.groupColours.length];
    const calm = moment.colour && before.status === after.status ? 0.2 + 0.35 * crowd : 1;
    const look = {
      colour: own ?? theme.edge,
      fillAlpha: own
        ? 0.34
        : 0.28 * crowd * Math.min((1.1 * moment.nodes.size) / edges.length, 1) ** 1.7,
      alpha: shown * mix(1, calm, match * (1 - ending)) * mix(0.6, 0.95, crowd),
    };
    const now = effect > 0.5 ? after : before;
    if (now.status === "inside")
      Object.assign(look, { colour: theme.ink, fillAlpha: 0.3, width: 2, alpha: 0.9 });
    if (now.status === "cut") {
      const cut = { colour: own ?? now.colour, fillAlpha: 0.04, dashed: true, width: 2, alpha: 1 };
      Object.assign(look, cut);
    }
    const drawn = draw(before.members, look, after.members);
    const isNamed = now.status !== "cut" && !isLit.has(keyOf(now.members));
    shapes.push(...(isNamed ? tagged(drawn, now.members, moment) : drawn));
    const weight = edges.length <= 60 ? edge.weight : undefined;
    const note = edge.rest ? `+${edge.rest}` : weight;
    const { x, y } = hubOf(now.members.map(canvas.at));
    if (note !== undefined) labels.push(...badge(x, y, `${note}`, theme, shown));
  }
  return [...traces, ...underShapes(moment, canvas), ...shapes, ...lit, ...labels];
}

/** @type {(state: {status: string}) => number} */
const isDone = ({ status }) => +(status === "hit" || status === "gone");

/** @type {(state: {status: string}) => number} */
const isThere = (state) => 1 - isDone(state) - (state.status === "absent");

/** @type {(shapes: Shape[], members: number[], moment: Moment) => Shape[]} named for an export */
const tagged = ([first, ...others], members, { nodes }) => [
  { ...first, edge: { members, names: members.map((v) => nodes.get(v).name) } },
  ...others,
];

/**
 * The edges that a step lights.
 * @param {Moment} moment
 * @param {Canvas} canvas
 * @param {Function} [draw]
 * @returns {Shape[]}
 */
export function litShapes(moment, canvas, draw = edgeDrawer(moment, canvas)) {
  const { theme, match, effect } = canvas;
  // Where edges have colours of their own, a rule's colour would be mistaken for one of them.
  const colour = moment.edges[0]?.colour === undefined ? moment.colour : theme.muted;
  const named = litEdges(moment);
  const known = new Set(named.map(({ members }) => keyOf(members)));
  const shapes = [];
  for (const edge of moment.edges) {
    const { before, after } = edge;
    if (!belongsToSubject(moment, edge) || known.has(keyOf(before.members))) continue;
    const shrinks = after.members.length < before.members.length;
    const trail = { colour, fillAlpha: 0.05, dashed: true, width: 1.4, alpha: match * effect };
    const there = mix(isThere(before), isThere(after), effect);
    const width = before.status === "open" ? 1.8 : 1;
    const look = { colour, fillAlpha: 0.3, width, alpha: match * there };
    const [was, is] = [draw(before.members, trail), draw(before.members, look, after.members)];
    const members = (effect > 0.5 ? after : before).members;
    if (there <= 0.5) shapes.push(...tagged(was, before.members, moment), ...is);
    else shapes.push(...(shrinks ? was : []), ...tagged(is, members, moment));
  }
  const thin = Math.min(1, (12 / named.length) ** 0.4); // many would merge into one patch
  const looks = {
    soft: { fillAlpha: 0.2 * thin ** 2, width: 1.5 * thin },
    leaving: { fillAlpha: mix(0.3, 0.06, effect), dashed: true, width: 2 },
    strong: { fillAlpha: mix(0.6, 0.48, effect), width: 2.2, bold: true },
  };
  for (const { members, how } of named)
    shapes.push(...tagged(draw(members, { colour, alpha: match, ...looks[how] }), members, moment));
  return moment.colour ? shapes.map((shape) => ({ ...shape, role: "lit" })) : [];
}

/**
 * For a graph problem, the graph itself. A picked vertex is deleted, and its lines with it.
 * @param {Moment} moment
 * @param {Canvas} canvas
 * @returns {Shape[]}
 */
function underShapes({ scene, nodes }, { at, theme, effect }) {
  return scene.under.map(([u, v]) => {
    const [was, is] = ["before", "after"].map((when) =>
      [u, v].some((w) => nodes.get(w)[when].state === PICKED),
    );
    return {
      path: segment(at(u), at(v)),
      stroke: theme.ink,
      width: 1.2,
      alpha: mix(was ? 0.1 : 0.5, is ? 0.1 : 0.5, effect),
    };
  });
}

/**
 * @param {import("./close-up.js").Place[]} corners
 * @param {Look} look
 * @returns {Shape} a ring round one vertex, a bar between two, or a web
 */
export function hyperedgeShape(corners, { colour, fillAlpha, alpha, dashed, width = 1.1 }) {
  const line = { stroke: colour, width, alpha, dashed };
  const [a, b] = corners;
  if (corners.length > 2) return { ...line, path: webPath(corners), fill: colour, fillAlpha };
  if (b) return { ...line, path: segment(a, b), width: width * (dashed ? 1.8 : 3.2) };
  const ring = pill(a, (a.radius ?? RADIUS) + 9);
  return { ...line, path: ring, fill: colour, fillAlpha, width: width + 1.6 };
}

/**
 * @param {Moment} moment
 * @param {Canvas} canvas
 * @returns {(members: number[], look: Look, kept?: number[]) => Shape[]}
 *   draws an edge; the members that are not `kept` slide into it during the second beat
 */
function edgeDrawer(moment, canvas) {
  const { at, effect } = canvas;
  const drawLine = lineDrawer(moment, canvas);
  return (members, look, kept = members) => {
    if (!moment.run.kind.shrinks && members.length === 2) return drawLine(members, look);
    const [from, to] = members.length >= kept.length ? [members, kept] : [kept, members];
    const share = from.length === to.length ? 0 : from === members ? effect : 1 - effect;
    const target = centre(to.map(at));
    const sliding = from.map((v) => (to.includes(v) ? at(v) : between(at(v), target, share)));
    const shapes = [
      hyperedgeShape(sliding, { ...look, alpha: look.alpha * (1 - share ** 2) }),
      hyperedgeShape(to.map(at), { ...look, alpha: look.alpha * share ** 2 }),
    ];
    return share ? (share > 0.5 ? shapes.toReversed() : shapes) : [shapes[0]];
  };
}

/**
 * @param {Moment} moment
 * @param {Canvas} canvas
 * @returns {(ends: number[], look: Look) => Shape[]} draws an edge or an arc of a graph
 */
function lineDrawer({ run: { kind }, edges, nodes, close }, { at, effect }) {
  // The whole layout knows nothing of edges that a rule adds, so these bend round a vertex.
  const added = new Set(edges.filter((e) => !e.original && !close).map((e) => keyOf(e.members)));
  const detour = ([u, v]) => {
    if (!added.has(keyOf([u, v]))) return 0;
    const others = [...nodes.keys()].filter((w) => w !== u && w !== v);
    const offset = others
      .map((w) => offsetFrom(at(u), at(v), at(w)))
      .find((off) => Math.abs(off) < RADIUS + 5);
    return offset === undefined ? 0 : offset > 0 ? -52 : 52;
  };
  const when = effect > 0.5 ? "after" : "before";
  const arcs = new Set(
    kind.directed ? edges.filter((e) => e[when].status === "open").map((e) => `${e.members}`) : [],
  );
  return (ends, { colour, alpha, dashed, width = 1.2, bold }) => {
    const [a, b] = ends.map(at);
    const twoWay = arcs.has(`${ends.toReversed()}`) && (bold || arcs.has(`${ends}`));
    const thickness = width * (bold ? 1.8 : 1.3) + (twoWay ? 1.4 : 0.6);
    const line = { stroke: colour, width: thickness, alpha, dashed };
    if (ends[0] === ends[1])
      return [{ ...line, path: roundedHull([{ x: a.x, y: a.y - (a.radius ?? RADIUS) - 6 }], 11) }];
    const paths = arrowPaths(a, b, {
      bend: twoWay ? 17 : detour(ends),
      head: kind.directed ? 8 + 1.5 * thickness : 0,
      clear: rimOf,
    });
    const head = kind.directed ? [{ path: paths.head, fill: colour, alpha }] : [];
    return [{ ...line, path: paths.line }, ...head];
  };
}
