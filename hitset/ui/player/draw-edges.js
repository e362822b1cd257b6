/** Edges as shapes: rounded hulls, bars and rings for a hypergraph, lines and arrows for a graph. */

import { badge, RADIUS, rimOf } from "./draw-vertices.js";
import { arrowPaths, between, centre, mix, offsetFrom, roundedHull, segment } from "./geometry.js";
import { belongsToSubject, litEdges, PICKED } from "./scene.js";

/**
 * @typedef {import("./scene.js").Moment} Moment
 * @typedef {import("./paint.js").Shape} Shape
 * @typedef {object} Canvas where and when to draw
 * @property {(v: number) => {x: number, y: number, half: number}} at `half` widens a long label
 * @property {import("./dom.js").Theme} theme
 * @property {number} match how far the first beat is
 * @property {number} effect and the second
 */

const BAR = 5.5;
const INSIDE = "#009e73";

/** Hulls get slightly different radii, so that their outlines can be told apart at a vertex. */
const hullRadius = (id) => RADIUS + 4 + (id % 4) * 2.2;

/**
 * @param {Moment} moment
 * @param {Canvas} canvas
 * @returns {Shape[]}
 */
export function edgeShapes(moment, canvas) {
  const { run, scene, edges, time } = moment;
  const { theme, match, effect } = canvas;
  // Where edges have colours of their own, a rule's colour would be mistaken for one of them.
  const colour = moment.colour && edges[0]?.colour !== undefined ? theme.muted : moment.colour;
  const labels = [];
  const draw = edgeDrawer(moment, canvas);
  const shapes = [];
  const ending = time === run.steps && run.pictured ? effect : 0;
  const crowd = Math.min(1, Math.sqrt(22 / edges.length)) ** (run.kind.shrinks ? 1 : 0.3);
  if (!scene.under.length) {
    // What is done stays as a trace. At the end it comes back, so that the answer can be checked.
    for (const edge of edges) {
      const done = mix(isDone(edge.before), isDone(edge.after), effect);
      if (!done || !edge.original) continue;
      const ghost = {
        colour: theme.edge,
        fillAlpha: ending * 0.16 * crowd,
        alpha: done * mix((run.pictured ? 0.2 : 0.42) * crowd, 0.45 * crowd, ending),
      };
      shapes.push(...draw(edge.members, ghost, edge.id));
    }
  }
  const lit = [];
  for (const edge of edges.toSorted((a, b) => b.before.members.length - a.before.members.length)) {
    const { before, after } = edge;
    const shown = mix(
      1 - isDone(before) - (before.status === "absent"),
      1 - isDone(after) - (after.status === "absent"),
      effect,
    );
    const own =
      edge.colour === undefined
        ? theme.edge
        : run.groupColours[edge.colour % run.groupColours.length];
    const changes = before.status !== after.status;
    const calm = colour && !changes && !ending ? mix(1, 0.25 + 0.45 * crowd, match) : 1;
    const style = {
      colour: own,
      fillAlpha: edge.colour === undefined ? 0.17 * crowd ** 1.5 : 0.26,
      alpha: shown * calm * mix(0.55, 0.9, crowd),
    };
    const status = effect > 0.5 ? after.status : before.status;
    if (status === "inside")
      Object.assign(style, { colour: INSIDE, fillAlpha: 0.3, width: 2.5, alpha: 1 });
    if (status === "cut")
      Object.assign(style, {
        colour: edge.colour !== undefined ? own : changes ? colour : "#d55e00",
        fillAlpha: 0.04,
        dashed: true,
        width: 2,
        alpha: 1,
      });
    const arrives = changes && after.status === "open";
    const marked = arrives || belongsToSubject(moment, edge);
    if (shown) shapes.push(...draw(before.members, style, edge.id, after.members));
    if (shown && edge.weight !== undefined && edges.length <= 60) {
      const { x, y } = centre(edge.members.map(canvas.at));
      labels.push(...badge(x, y, `${edge.weight}`, theme, shown));
    }
    if (marked) {
      const trail = { colour, fillAlpha: 0, dashed: true, width: 1.4, alpha: 0.75 * effect };
      if (!arrives && (changes || after.members.length < before.members.length))
        lit.push(...draw(before.members, trail, edge.id));
      lit.push(
        ...draw(
          before.members,
          { colour, fillAlpha: 0.2, width: 2, alpha: match * shown },
          edge.id,
          after.members,
        ),
      );
    }
  }
  const { strong, leaving, soft } = litEdges(moment);
  const glow = match * (1 - 0.45 * ending);
  for (const members of soft)
    lit.push(...draw(members, { colour, fillAlpha: 0.07, alpha: glow * 0.8 }));
  for (const members of leaving) {
    lit.push(
      ...draw(
        members,
        { colour, fillAlpha: mix(0.22, 0, effect), dashed: true, width: 2.2, alpha: glow },
        3,
      ),
    );
  }
  for (const members of strong) {
    lit.push(
      ...draw(
        members,
        { colour, fillAlpha: mix(0.42, 0.27, effect), width: 3, bold: true, alpha: glow },
        3,
      ),
    );
  }
  return [...shapes, ...underShapes(moment, canvas), ...lit, ...labels];
}

/** @type {(state: {status: string}) => number} */
const isDone = ({ status }) => +(status === "hit" || status === "gone");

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
      width: 1.5,
      alpha: mix(was ? 0.1 : 0.62, is ? 0.1 : 0.62, effect),
    };
  });
}

/**
 * @param {Moment} moment
 * @param {Canvas} canvas
 * @returns {(members: number[], style: any, id?: number, kept?: number[]) => Shape[]}
 *   draws an edge; the members that are not `kept` slide into it during the second beat
 */
function edgeDrawer({ run: { kind }, edges, scene, nodes }, { at, effect }) {
  // Over a graph, a triple is drawn as the face between the graph's own lines.
  const radiusFor = (size, id) =>
    [RADIUS + 8, BAR][size - 1] ?? (scene.under.length ? 2 : hullRadius(id));
  // The layout knows nothing of edges that a rule adds, so these bend round a vertex in their way.
  const added = new Set(
    edges.filter((edge) => !edge.original).map((edge) => `${edge.members.toSorted()}`),
  );
  const detour = ([u, v]) => {
    if (!added.has(`${[u, v].toSorted()}`)) return 0;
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
  return (
    members,
    { colour, fillAlpha, alpha, dashed, width = 1.2, bold },
    id = 0,
    kept = members,
  ) => {
    if (!kind.shrinks && members.length === 2) {
      const [a, b] = members.map(at);
      const twoWay =
        kind.directed && arcs.has(`${members.toReversed()}`) && (bold || arcs.has(`${members}`));
      const line = { stroke: colour, width: width * 1.3 + (twoWay ? 1.4 : 0.6), alpha, dashed };
      if (members[0] === members[1])
        return [{ ...line, path: roundedHull([{ x: a.x, y: a.y - RADIUS - 6 }], 11) }];
      const paths = arrowPaths(a, b, {
        bend: twoWay ? 17 : detour(members),
        head: kind.directed ? 8 + 1.5 * line.width : 0,
        clear: rimOf,
      });
      return [
        { ...line, path: paths.line },
        ...(kind.directed ? [{ path: paths.head, fill: colour, alpha }] : []),
      ];
    }
    const [from, to] = members.length >= kept.length ? [members, kept] : [kept, members];
    const share = from === members ? effect : 1 - effect;
    const barShare = mix(+(from.length === 2), +(to.length === 2), share);
    const face = scene.under.length ? mix(+(from.length > 2), +(to.length > 2), share) : 0;
    const target = centre(to.map(at));
    const points = from.flatMap((v) => {
      const leaves = to.includes(v) ? 0 : share;
      const { x, y } = between(at(v), target, leaves);
      const half = at(v).half * (1 - barShare) * (1 - leaves) * (1 - face);
      return half
        ? [
            { x: x - half, y },
            { x: x + half, y },
          ]
        : [{ x, y }];
    });
    const radius =
      mix(radiusFor(from.length, id), radiusFor(to.length, id), share) + (bold ? 1.5 : 0);
    const ring = mix(+(from.length === 1), +(to.length === 1), share);
    const filled = mix(fillAlpha, Math.min(fillAlpha * 2.3, 0.85), barShare);
    return [
      {
        path: roundedHull(points, radius),
        fill: colour,
        fillAlpha: filled + 0.09 * face * (1 - Boolean(dashed)),
        stroke: face === 1 && width < 1.3 ? undefined : colour,
        width: width + 1.6 * ring,
        dashed,
        alpha,
      },
    ];
  };
}
