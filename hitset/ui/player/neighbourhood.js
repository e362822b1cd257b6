/** Positions for the neighbourhood of a step. Vertices that were just on screen keep their place. */

import { centre, distance } from "./geometry.js";

/** @typedef {{x: number, y: number, half: number}} Place */

const STRIDE = 105;
const GOLDEN_ANGLE = 2.39996;

/**
 * Stress majorisation: distances in the picture follow distances in the hypergraph.
 * @param {import("./scene.js").Scene} scene
 * @param {Map<number, Place>} previous
 * @param {(label: string) => number} halfOf
 * @returns {Map<number, Place>}
 */
export function placeNeighbourhood({ nodes, edges }, previous, halfOf) {
  const hops = hopsBetween(nodes, edges);
  const fixed = nodes.map((node) => previous.has(node.id));
  const anchors = nodes
    .filter((node, i) => fixed[i] && node.core)
    .map((node) => previous.get(node.id));
  const middle = anchors.length ? centre(anchors) : { x: 0, y: 0 };
  const places = nodes.map((node, i) => {
    if (fixed[i]) return previous.get(node.id);
    const reach = STRIDE * (node.core ? 0.7 : 1.8);
    const angle = i * GOLDEN_ANGLE;
    return {
      x: middle.x + reach * Math.cos(angle) * 1.3,
      y: middle.y + reach * Math.sin(angle),
      half: halfOf(node.label),
    };
  });
  for (let round = 0; round < 90; round++) {
    places.forEach((place, i) => {
      if (fixed[i]) return;
      let [x, y, total] = [0, 0, 0];
      places.forEach((other, j) => {
        if (i === j) return;
        const cores = nodes[i].core + nodes[j].core;
        const apart = distance(place, other) || 1;
        const room = 64 + place.half + other.half;
        const wanted = Math.max(room, STRIDE * [0.8, 1.35, 1.25][cores] * hops[i][j] ** 0.85);
        const weight = (apart < room ? 12 : cores === 2 ? 5 : 1) / hops[i][j] ** 2;
        x += weight * (other.x + (1.08 * wanted * (place.x - other.x)) / apart);
        y += weight * (other.y + (0.95 * wanted * (place.y - other.y)) / apart);
        total += weight;
      });
      if (total) Object.assign(place, { x: x / total, y: y / total });
    });
  }
  separate(places, fixed);
  return new Map(nodes.map((node, i) => [node.id, places[i]]));
}

/**
 * @param {Place[]} places
 * @param {boolean[]} fixed
 */
function separate(places, fixed) {
  for (let round = 0; round < 30; round++) {
    places.forEach((place, i) => {
      for (const other of fixed[i] ? [] : places) {
        const across = place.x - other.x;
        const x = Math.sign(across) * Math.max(Math.abs(across) - place.half - other.half, 0);
        const y = place.y - other.y || 0.5;
        const short = 54 / Math.hypot(x, y) - 1;
        if (other !== place && short > 0)
          Object.assign(place, { x: place.x + x * short * 0.6, y: place.y + y * short * 0.6 });
      }
    });
  }
}

/**
 * @param {any[]} nodes
 * @param {any[]} edges
 * @returns {number[][]} by Floyd and Warshall; parts that are not joined count as three apart
 */
function hopsBetween(nodes, edges) {
  const index = new Map(nodes.map((node, i) => [node.id, i]));
  const hops = nodes.map(() => nodes.map(() => 3));
  for (const { members } of edges)
    for (const u of members) for (const v of members) hops[index.get(u)][index.get(v)] = 1;
  hops.forEach((via, k) => {
    for (const row of hops)
      for (let j = 0; j < row.length; j++) row[j] = Math.min(row[j], row[k] + via[j]);
  });
  return hops;
}
