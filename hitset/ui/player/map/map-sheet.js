/** The map at one time and in one view, in pixels: its edges, its dots and their labels. */

import { hyperedgeShape } from "../drawing/edges.js";
import { arrowPaths, roundedHull } from "../drawing/geometry.js";
import { inkOn, paint, textWidth } from "../drawing/paint.js";
import { ERASED, PICKED } from "../drawing/scene.js";
import { FAINT, INSIDE, OPEN } from "./map-state.js";
import { blend, rgbOf } from "./raster.js";

/** @typedef {import("../drawing/paint.js").Shape} Shape */

// Pixels of line in one drawing, and for each of its own pixels. More edges are left out.
const [MOST_LENGTH, MOST_LAYERS] = [1_300_000, 3.5];
const MOST_SHAPED = { edges: 320, length: 20_000 }; // so few edges are drawn in their own shapes
const MOST_LABELLED = 450; // dots in view, for labels beside them

export class MapSheet {
  /**
   * @param {import("./map-state.js").MapState} state
   * @param {{x: number, y: number, scale: number, zoom: number, width: number, height: number}} view
   *   (x, y) is the origin's pixel; `zoom` is 1 where all is in view
   * @param {import("../dom.js").Theme} theme
   * @param {any} layers a frame, for its groups
   */
  constructor(state, view, theme, layers) {
    Object.assign(this, { state, view, theme });
    // Dots grow more slowly than the map, so that zooming in makes room between them.
    this.dotScale = view.scale / Math.max(view.zoom, 1) ** 0.35;
    [this.x, this.y] = [new Float32Array(state.n), new Float32Array(state.n)];
    this.inView = new Uint8Array(state.n);
    /** @type {number[]} the vertices in view, largest first */
    this.seen = [];
    for (let i = 0; i < state.n; i++) {
      const v = state.order[i];
      const x = view.x + state.x[v] * view.scale;
      const y = view.y + state.y[v] * view.scale;
      this.x[v] = x;
      this.y[v] = y;
      this.inView[v] = x > -20 && y > -20 && x < view.width + 20 && y < view.height + 20;
      if (this.inView[v]) this.seen.push(v);
    }
    this.toneColours = [theme.edge, theme.edge, theme.edge, theme.ink, ...state.colours];
    this.lookOf = dotLooks(state, theme, layers);
  }

  /** @type {(v: number) => import("../drawing/close-up.js").Place} */
  place(v) {
    return { x: this.x[v], y: this.y[v], half: 0, radius: this.radiusOf(v) };
  }

  /** @type {(v: number, look?: any) => number} */
  radiusOf(v, { size, least } = this.lookOf(v)) {
    return Math.min(Math.max(this.state.radius[v] * this.dotScale * size, least), 24);
  }

  /**
   * Choose the edges that reach into the view. They come in a random order, so where their length
   * would pass the `most`, the first ones are a fair sample.
   * @param {number} most
   */
  chooseEdges(most) {
    const { starts, members, m } = this.state;
    const { x, y, inView } = this;
    const longest = this.view.width;
    const chosen = [];
    let [all, drawn, e] = [0, 0, 0];
    for (; e < m && drawn < most; e++) {
      let length = 0;
      let seen = 0;
      for (let i = starts[e], u = members[starts[e + 1] - 1]; i < starts[e + 1]; u = members[i++]) {
        const v = members[i];
        seen |= inView[v];
        length += Math.min(Math.max(Math.abs(x[v] - x[u]), Math.abs(y[v] - y[u])), longest) / 2 + 3;
      }
      all += seen * length;
      if (!seen || !this.state.lookAt(e)) continue;
      drawn += length;
      chosen.push(e);
    }
    // The ink thins out as the edges go, but more slowly, so that the last ones stand out.
    const room = Math.min(this.view.width * this.view.height, 3 * this.view.scale ** 2);
    const ink = Math.min((0.33 * Math.sqrt(drawn / all) * room) / drawn, 0.7) || 0;
    Object.assign(this, { chosen, ink, share: e / this.state.run.map.edgeCount || 1 });
    this.isSparse = chosen.length <= MOST_SHAPED.edges && drawn <= MOST_SHAPED.length;
  }

  /**
   * @param {CanvasRenderingContext2D} pen of a canvas as large as the raster
   * @param {import("./raster.js").Raster} raster
   */
  draw(pen, raster) {
    const { theme, x, y } = this;
    const ratio = raster.width / this.view.width;
    this.chooseEdges(Math.min(MOST_LENGTH, MOST_LAYERS * raster.width * raster.height) / ratio);
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    if (this.isSparse) {
      pen.fillStyle = theme.paper;
      pen.fillRect(0, 0, raster.width, raster.height);
      paint(pen, this.edgeShapes(this.chosen));
      raster.data.set(pen.getImageData(0, 0, raster.width, raster.height).data);
    } else {
      for (const e of this.chosen) this.inkEdge(raster, e, ratio);
      raster.develop(theme.paper, this.toneColours);
    }
    const paper = rgbOf(theme.paper);
    for (const v of this.dots()) {
      const look = this.lookOf(v);
      const radius = this.radiusOf(v, look) * ratio;
      if (radius > 2.5) raster.dot(x[v] * ratio, y[v] * ratio, radius + 0.8, paper);
      raster.dot(x[v] * ratio, y[v] * ratio, radius, look.rgb);
    }
    pen.putImageData(raster.image, 0, 0);
    paint(pen, this.labelShapes());
  }

  /** @type {(raster: any, e: number, ratio: number) => void} lines from its middle to its corners */
  inkEdge(raster, e, ratio) {
    const { state, x, y } = this;
    const { members, starts } = state;
    const tone = state.tones[e];
    const weight = this.ink * ratio * (tone === FAINT ? 0.3 : 1) + (tone === INSIDE ? 0.2 : 0);
    const shade = tone > OPEN ? tone : 0;
    let size = 0;
    let hubX = 0;
    let hubY = 0;
    let last = 0;
    for (let i = starts[e]; i < starts[e + 1]; i++) {
      if (!state.reaches(members[i], tone)) continue;
      last = members[i];
      size += 1;
      hubX += x[last] * ratio;
      hubY += y[last] * ratio;
    }
    if (size === 2) {
      const endX = x[last] * ratio;
      const endY = y[last] * ratio;
      raster.line(endX, endY, hubX - endX, hubY - endY, weight, shade);
    }
    for (let i = starts[e]; size > 2 && i < starts[e + 1]; i++) {
      const v = members[i];
      if (state.reaches(v, tone))
        raster.line(hubX / size, hubY / size, x[v] * ratio, y[v] * ratio, weight, shade);
    }
  }

  /** @returns {number[]} the vertices in view: those that are out of play first */
  dots() {
    const layers = [[], [], []];
    for (const v of this.seen) layers[this.lookOf(v).layer].push(v);
    return layers[0].concat(layers[1], layers[2]);
  }

  /**
   * @param {number[]} edges
   * @param {{colour: string, alpha: number}} [stress] overrules the edges' own look
   * @returns {Shape[]}
   */
  edgeShapes(edges, stress) {
    const { state } = this;
    const { kind, map } = state.run;
    const alphaOfOpen = this.isSparse ? Math.min(this.ink + 0.08, 0.7) : Math.max(this.ink, 0.02);
    const fillAlpha = this.isSparse || stress ? 0.3 : 0;
    return edges.flatMap((e) => {
      const [tone, members] = [state.tones[e], state.membersOf(e)];
      const corners = members.map((v) => this.place(v));
      const { colour, alpha } = stress ?? {
        colour: this.toneColours[tone],
        alpha: alphaOfOpen * (tone === FAINT ? 0.3 : tone === OPEN ? 1 : 1.4),
      };
      const isThere = !map.overGraph && tone > FAINT && !state.isCut(e);
      const edge = isThere && { members, names: members.map((v) => state.names[v]) };
      if (corners.length !== 2 || (kind.shrinks && !map.overGraph))
        return { ...hyperedgeShape(corners, { colour, alpha, fillAlpha, width: 0.7 }), edge };
      const { line, head } = arrowPaths(...corners, {
        head: kind.directed ? 7 : 0,
        clear: ({ radius }) => radius,
      });
      const arrow = kind.directed ? [{ path: head, fill: colour, alpha }] : [];
      return [{ path: line, stroke: colour, width: 1.1, alpha, edge }, ...arrow];
    });
  }

  /** @returns {Shape[]} */
  dotShapes() {
    return this.dots().map((v) => ({
      path: roundedHull([this.place(v)], this.radiusOf(v)),
      fill: this.lookOf(v).colour,
      vertex: this.state.names[v],
    }));
  }

  /** @returns {Shape[]} in the dots that are large enough and, where few are in view, beside them */
  labelShapes() {
    const { state, theme, seen } = this;
    const few = seen.slice(0, MOST_LABELLED);
    const hasRoom = seen.length <= (this.view.zoom < 1.2 ? 60 : MOST_LABELLED);
    const taken = few.map((v) => boxOf(this.place(v)));
    return few.flatMap((v) => {
      const inside = this.labelInside(v);
      const isPale = !this.lookOf(v).layer;
      if (inside.length || !hasRoom || (isPale && seen.length > MOST_LABELLED / 3)) return inside;
      const label = labelBeside(this.place(v), state.names[v], 11, taken, theme);
      return label.map((shape) => ({ ...shape, alpha: isPale ? 0.6 : 1 }));
    });
  }

  /** @type {(v: number) => Shape[]} nothing if it does not fit */
  labelInside(v) {
    const { x, y, radius } = this.place(v);
    const [text, size] = [this.state.names[v], Math.min(radius * 1.15, 14)];
    const fits = size >= 8.5 && textWidth(text, size) <= 2 * radius - 1;
    return fits ? [{ x, y, text, size, fill: inkOn(this.lookOf(v).colour) }] : [];
  }
}

/** @type {(place: import("../drawing/close-up.js").Place) => number[]} its middle and its reach */
export const boxOf = ({ x, y, radius }) => [x, y, radius, radius];

/**
 * @param {import("../drawing/close-up.js").Place} place
 * @param {string} name
 * @param {number} size
 * @param {number[][]} taken boxes of dots and labels, which gains this one's
 * @param {import("../dom.js").Theme} theme
 * @returns {Shape[]} a label next to its dot, or nothing where there is no room
 */
export function labelBeside({ x, y, radius }, name, size, taken, theme) {
  const text = name.length > 22 ? `${name.slice(0, 21)}…` : name;
  const [wide, high] = [textWidth(text, size) / 2 + 2, size / 2 + 1];
  const spot = [
    [x + radius + wide + 1, y],
    [x - radius - wide - 1, y],
    [x, y - radius - high - 1],
    [x, y + radius + high + 1],
  ].find(([a, b]) =>
    taken.every(
      (box) => Math.abs(a - box[0]) > wide + box[2] || Math.abs(b - box[1]) > high + box[3],
    ),
  );
  if (!spot) return [];
  taken.push([...spot, wide, high]);
  const ends = [-1, 1].map((side) => ({ x: spot[0] + side * (wide - high + 2), y: spot[1] }));
  return [
    { path: roundedHull(ends, high), fill: theme.paper, fillAlpha: 0.8 },
    { x: spot[0], y: spot[1], text, size, fill: theme.ink },
  ];
}

/**
 * In play is dark, picked is the rule's colour, and erased a pale tint of it.
 * @param {import("./map-state.js").MapState} state
 * @param {import("../dom.js").Theme} theme
 * @param {any} layers
 * @returns {(v: number) => {colour: string, rgb: number[], size: number, least: number, layer: number}}
 */
function dotLooks(state, theme, { groupsSince = 0, groupShades = [] }) {
  const { run, vertices, groups, time } = state;
  const look = (colour, size, least, layer) => ({ colour, rgb: rgbOf(colour), size, least, layer });
  const idle = look(blend(theme.paper, theme.edge, 0.38), 0.7, 0.45, 0);
  const inPlay = look(blend(theme.ink, theme.edge, 0.25), 1, 0.55, 2);
  const ended = time === run.steps;
  const picked = run.rules.map(({ colour }) => look(colour, 1.1, 1.1, ended ? 2 : 1));
  const erased = run.rules.map(({ colour }) =>
    ended ? idle : look(blend(theme.paper, colour, 0.36), 0.75, 0.5, 0),
  );
  const grouped = run.groupColours.map((colour) => look(colour, 1, 0.8, 1));
  return (v) => {
    if (vertices.state[v] === PICKED) return picked[vertices.rule[v]];
    if (groups.since[v] >= groupsSince)
      return grouped[(groupShades[groups.state[v]] ?? groups.state[v]) % grouped.length];
    if (vertices.state[v] >= ERASED) return erased[vertices.rule[v]];
    return state.isInPlay(v) && !(ended && run.kind.encloses) ? inPlay : idle;
  };
}
