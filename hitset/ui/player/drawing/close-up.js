/** Positions for the close-up of a step, such that no lit edge covers a vertex that it lacks. */

import { centre, distance } from "./geometry.js";
import { belongsToSubject, keyOf, litEdges } from "./scene.js";
import { gapToVertex, hubOf, polygonOf } from "./web.js";

/**
 * @typedef {{x: number, y: number, half: number, radius?: number}} Place
 * @typedef {{members: number[], lit: boolean}} Part an edge or the arrow, by places in the scene
 */

const STRIDE = 112; // between the vertices of an edge
const ROOM = 62; // between any two vertices
const CLEAR = 34; // wanted between an edge and the centre of a vertex that it does not hold
const LEAST_CLEAR = 25; // and required, if the edge is lit

/**
 * The best of a few attempts. Vertices that were just on screen stay, unless that reads worse.
 * @param {import("./scene.js").Moment} moment
 * @param {Map<number, Place>} previous
 * @param {(label: string) => number} halfOf
 * @param {number} aspect the width of the room for it, by its height
 * @returns {Map<number, Place>}
 */
export function placeCloseUp(moment, previous, halfOf, aspect) {
  const { nodes } = moment.scene;
  const parts = partsOf(moment);
  const hops = hopsBetween(nodes.length, parts);
  const random = seeded(moment.time);
  const attempt = (kept) => {
    const fixed = nodes.map(({ id }) => kept.has(id));
    const anchors = nodes.filter(({ id }) => kept.has(id)).map(({ id }) => kept.get(id));
    const { x, y } = anchors.length ? centre(anchors) : { x: 0, y: 0 };
    const places = nodes.map(({ id, label }) => ({
      x: x + 300 * (random() - 0.5),
      y: y + 300 * (random() - 0.5),
      half: halfOf(label),
      ...kept.get(id),
    }));
    const sketch = new Arrangement(places, parts, hops, fixed, aspect);
    sketch.relax(!anchors.length);
    return sketch;
  };
  const best = (kept, tries) =>
    Array.from({ length: tries }, () => attempt(kept))
      .map((sketch) => ({ sketch, cost: sketch.cost() }))
      .reduce((a, b) => (b.cost < a.cost ? b : a))
      .sketch.improve(random);
  let chosen = best(new Map(), 6);
  if (nodes.some(({ id, core }) => core && previous.has(id))) {
    const steady = best(previous, 3);
    if (steady.isClear() && steady.cost() < chosen.cost() * 1.25 + 5) chosen = steady;
  }
  for (let more = 0; more < 3 && !chosen.isClear(); more++)
    chosen = best(new Map(), 4).improve(random);
  if (!chosen.isClear()) chosen.putOnEllipse();
  return new Map(nodes.map(({ id }, i) => [id, chosen.places[i]]));
}

/**
 * @param {import("./scene.js").Moment} moment
 * @returns {Part[]} all that the step draws, before and after it takes effect
 */
function partsOf(moment) {
  const index = new Map(moment.scene.nodes.map(({ id }, i) => [id, i]));
  const parts = new Map();
  const add = (members, lit) => {
    const key = keyOf(members);
    if (members.length > 1 && members.every((v) => index.has(v)) && (lit || !parts.has(key)))
      parts.set(key, { members: members.map((v) => index.get(v)), lit });
  };
  for (const edge of moment.edges)
    for (const { members } of [edge.before, edge.after])
      add(members, belongsToSubject(moment, edge));
  for (const { members } of litEdges(moment)) add(members, true);
  for (const line of moment.scene.under) add(line, false);
  add([moment.frame.cues.vertex, moment.frame.cues.by], true);
  return [...parts.values()];
}

/** Places for the vertices, and a cost that says how badly they read. */
class Arrangement {
  /**
   * @param {Place[]} places
   * @param {Part[]} parts
   * @param {number[][]} hops
   * @param {boolean[]} fixed
   * @param {number} aspect
   */
  constructor(places, parts, hops, fixed, aspect) {
    Object.assign(this, { places, hops, fixed, aspect });
    this.parts = parts.map((part) => ({ ...part }));
    this.own = places.map((_, i) => this.parts.filter(({ members }) => members.includes(i)));
  }

  /** @type {(i: number, j: number) => number} */
  wanted(i, j) {
    return STRIDE * this.hops[i][j] ** 0.8 + (this.places[i].half + this.places[j].half) * 0.7;
  }

  /**
   * Stress majorisation: distances in the picture follow distances in the hypergraph.
   * @param {boolean} turn whether to turn the result so that it fills the room
   */
  relax(turn) {
    const { places, hops } = this;
    const wanted = places.map((_, i) => places.map((_, j) => this.wanted(i, j)));
    for (let round = 0; round < 40; round++) {
      places.forEach((place, i) => {
        let [x, y, total] = [0, 0, 0];
        for (let j = 0; j < places.length; j++) {
          if (i === j) continue;
          const stretch = wanted[i][j] / (distance(place, places[j]) || 1);
          const weight = 1 / hops[i][j];
          x += weight * (places[j].x + stretch * (place.x - places[j].x));
          y += weight * (places[j].y + stretch * (place.y - places[j].y));
          total += weight;
        }
        if (total && !this.fixed[i]) [place.x, place.y] = [x / total, y / total];
      });
    }
    if (turn && places.length) {
      const { x, y } = centre(places);
      const sum = (term) => places.reduce((total, p) => total + term(p.x - x, p.y - y), 0);
      const long = Math.atan2(
        sum((a, b) => 2 * a * b),
        sum((a, b) => a * a - b * b),
      );
      const angle = (this.aspect < 1 ? Math.PI / 2 : 0) - long / 2;
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      for (const p of places)
        [p.x, p.y] = [(p.x - x) * cos - (p.y - y) * sin, (p.x - x) * sin + (p.y - y) * cos];
    }
    this.reshape(this.parts);
  }

  /** @param {any[]} parts those whose vertices have moved */
  reshape(parts) {
    for (const part of parts) {
      part.corners = part.members.map((i) => this.places[i]);
      part.polygon = polygonOf(part.corners);
      part.hub = hubOf(part.corners);
      part.reach = Math.max(...part.corners.map((p) => distance(p, part.hub)));
    }
  }

  /** @type {(part: any, i: number) => number} */
  gap(part, i) {
    const place = this.places[i];
    const far = distance(place, part.hub) > part.reach + place.half + CLEAR;
    return far || part.members.includes(i) ? CLEAR : gapToVertex(part.polygon, place);
  }

  /** @type {(part: any, i: number) => number} */
  covering(part, i) {
    const short = Math.max(CLEAR - this.gap(part, i), 0);
    if (short <= CLEAR - LEAST_CLEAR) return short * (part.lit ? 0.15 : 0.05);
    return part.lit ? 40 + short : 2 + short / 6;
  }

  /** @type {(i: number) => number} the part of the cost that changes when vertex i moves */
  costAt(i) {
    const { places } = this;
    let cost = 0;
    for (const part of this.parts) cost += this.covering(part, i);
    places.forEach((other, j) => {
      if (i === j) return;
      cost += Math.max(ROOM - apart(places[i], other), 0) * 2;
      cost += (3 * (distance(places[i], other) / this.wanted(i, j) - 1) ** 2) / this.hops[i][j];
      for (const part of this.own[i]) cost += this.covering(part, j);
    });
    for (const part of this.own[i]) {
      if (part.members.length === 3)
        cost += Math.max(55 - heightOf(part.corners), 0) * (part.lit ? 0.12 : 0.06);
      for (const other of this.parts)
        if (other !== part) cost += crossings(part, other) * (part.lit && other.lit ? 0.8 : 0.4);
    }
    return cost;
  }

  /** @returns {number} the room that the vertices take, as a height */
  extent() {
    const range = (values) => Math.max(...values) - Math.min(...values);
    const width = range(this.places.flatMap(({ x, half }) => [x - half, x + half]));
    return Math.max((width + 70) / this.aspect, range(this.places.map(({ y }) => y)) + 70);
  }

  /** @returns {number} */
  cost() {
    return this.places.reduce((sum, _, i) => sum + this.costAt(i) / 2, this.extent() / 25);
  }

  /** @returns {boolean} whether no lit edge covers a vertex, and no vertex another */
  isClear() {
    return this.places.every(
      (place, i) =>
        this.parts.every((part) => !part.lit || this.gap(part, i) >= LEAST_CLEAR) &&
        this.places.every((other) => other === place || apart(place, other) > ROOM * 0.8),
    );
  }

  /**
   * Local search: move one vertex at a time, far at first and then less.
   * @param {() => number} random
   * @returns {Arrangement}
   */
  improve(random) {
    for (const reach of [260, 160, 90, 50, 25]) {
      this.places.forEach((place, i) => {
        if (this.fixed[i]) return;
        const measure = () => this.costAt(i) + this.extent() / 25;
        let best = { x: place.x, y: place.y, cost: measure() };
        for (let tries = this.costAt(i) > 4 ? 12 : 2; tries > 0; tries--) {
          place.x = best.x + reach * (random() - random());
          place.y = best.y + reach * (random() - random());
          this.reshape(this.own[i]);
          const cost = measure();
          if (cost < best.cost) best = { x: place.x, y: place.y, cost };
        }
        [place.x, place.y] = [best.x, best.y];
        this.reshape(this.own[i]);
      });
    }
    return this;
  }

  /** The last resort. An edge stays within its corners' hull, so a wide ellipse is always clear. */
  putOnEllipse() {
    const { x, y } = centre(this.places);
    const angle = (p) => Math.atan2(p.y - y, p.x - x);
    const round = this.places.toSorted((a, b) => angle(a) - angle(b));
    for (let radius = 100; radius < 4000 && !this.isClear(); radius *= 1.08) {
      round.forEach((place, i) => {
        const turn = (2 * Math.PI * i) / round.length;
        place.x = x + radius * Math.cos(turn) * Math.max(this.aspect, 1);
        place.y = y + radius * Math.sin(turn);
      });
      this.reshape(this.parts);
    }
  }
}

/** @type {(a: Place, b: Place) => number} between the middle lines of two vertices */
const apart = (a, b) => Math.hypot(Math.max(Math.abs(a.x - b.x) - a.half - b.half, 0), a.y - b.y);

/** @type {(a: any, b: any, c: any) => number} twice the signed area of a triangle */
const turnOf = (a, b, c) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);

/** @type {(corners: Place[]) => number} a triangle's least height */
const heightOf = ([a, b, c]) =>
  Math.abs(turnOf(a, b, c)) / Math.max(distance(a, b), distance(b, c), distance(a, c), 1);

/** @type {(e: any, f: any) => number} how often lines from the hubs to the corners cross */
function crossings(e, f) {
  let found = 0;
  if (distance(e.hub, f.hub) > e.reach + f.reach) return found;
  for (const p of e.corners)
    for (const q of f.corners)
      if (p !== q && turnOf(e.hub, p, f.hub) * turnOf(e.hub, p, q) < 0)
        found += turnOf(f.hub, q, e.hub) * turnOf(f.hub, q, p) < 0;
  return found;
}

/**
 * @param {number} n
 * @param {Part[]} parts
 * @returns {number[][]} by Floyd and Warshall; vertices that are not joined count as three apart
 */
function hopsBetween(n, parts) {
  const hops = Array.from({ length: n }, () => Array(n).fill(3));
  for (const { members } of parts) for (const u of members) for (const v of members) hops[u][v] = 1;
  hops.forEach((via, k) => {
    for (const row of hops) for (let j = 0; j < n; j++) row[j] = Math.min(row[j], row[k] + via[j]);
  });
  return hops;
}

/** @type {(seed: number) => () => number} Park and Miller's, so that a step always looks the same */
function seeded(seed) {
  let state = 1 + ((seed * 7919 + 12345) % 2147483646);
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}
