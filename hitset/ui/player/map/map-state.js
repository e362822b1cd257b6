/** The arrays of map.py, and the state of every vertex and edge at one time. */

import { CUT, ERASED, edgeStatus, LIVE, PICKED } from "../drawing/scene.js";

/** How an edge is drawn. From `COLOURED` on, a tone is a place in `MapState.colours`. */
export const [HIDDEN, FAINT, OPEN, INSIDE, COLOURED] = [0, 1, 2, 3, 4];

/** @type {(packed: [string, string]) => any} */
function unpacked([type, data]) {
  const text = atob(data);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new window[type](bytes.buffer);
}

/** Events in the order of time. Going forwards applies them; going back starts again. */
class Log {
  /**
   * @param {Record<string, [string, string]>} packed
   * @param {number} size how many items there are
   */
  constructor(packed, size) {
    this.events = Object.fromEntries(Object.keys(packed).map((k) => [k, unpacked(packed[k])]));
    this.state = new Uint32Array(size);
    this.rule = new Uint16Array(size);
    this.since = new Int32Array(size).fill(-1);
    this.done = 0;
  }

  /** @param {number} until */
  goTo(until) {
    const { time, item, state, rule } = this.events;
    if (time[this.done - 1] > until) {
      this.state.fill(0);
      this.since.fill(-1);
      this.done = 0;
    }
    for (; this.done < time.length && time[this.done] <= until; this.done++) {
      const i = item[this.done];
      this.state[i] = state[this.done];
      this.rule[i] = rule[this.done];
      this.since[i] = time[this.done];
    }
  }
}

export class MapState {
  /** @param {any} run */
  constructor(run) {
    const { map } = run;
    Object.assign(this, { run, names: map.names, n: map.names.length });
    for (const key of ["x", "y", "radius", "idleAt", "settledAt", "members"])
      this[key] = unpacked(map[key]);
    const sizes = unpacked(map.sizes);
    this.m = sizes.length;
    this.starts = new Uint32Array(this.m + 1);
    for (let e = 0; e < this.m; e++) this.starts[e + 1] = this.starts[e] + sizes[e];
    this.vertices = new Log(map.vertexLog, this.n);
    this.groups = new Log(map.groupLog, this.n);
    this.edges = new Log(map.edgeLog, this.m);
    this.edgeColours = map.edgeColours && unpacked(map.edgeColours);
    this.colours = [...run.groupColours, ...run.rules.map(({ colour }) => colour)];
    this.tones = new Uint8Array(this.m);
    /** Largest first, which is the order in which dots are drawn and labelled. */
    this.order = Uint32Array.from(this.names.keys()).sort(
      (u, v) => this.radius[v] - this.radius[u],
    );
  }

  /** @param {number} time */
  goTo(time) {
    if (time === this.time) return;
    this.time = time;
    for (const log of [this.vertices, this.groups, this.edges]) log.goTo(time);
  }

  /**
   * Only the edges that are drawn are looked at. `tones` keeps what was found for them.
   * @param {number} e
   * @returns {number}
   */
  lookAt(e) {
    const { starts, members, time } = this;
    const { state } = this.vertices;
    let left = 0;
    let picked = 0;
    let busy = 0;
    for (let i = starts[e]; i < starts[e + 1]; i++) {
      left += state[members[i]] < ERASED;
      picked += state[members[i]] === PICKED;
      busy += this.idleAt[members[i]] > time;
    }
    // A line of a graph goes with a picked end, and matters while both ends are in a triple.
    if (this.run.map.overGraph) this.tones[e] = picked ? HIDDEN : busy === 2 ? OPEN : FAINT;
    else this.tones[e] = this.toneOf(e, left, picked, time === this.run.steps);
    return this.tones[e];
  }

  /** @type {(e: number, left: number, picked: number, ended: boolean) => number} */
  toneOf(e, left, picked, ended) {
    const { kind, groupColours } = this.run;
    const size = this.starts[e + 1] - this.starts[e];
    const status = edgeStatus(kind, this.edges.state[e], size, left, picked);
    if (status === "open" && this.edgeColours)
      return COLOURED + (this.edgeColours[e] % groupColours.length);
    if (status === "cut" && !this.edgeColours)
      return Math.min(COLOURED + groupColours.length + this.edges.rule[e], 255);
    if (status === "open") return OPEN;
    if (status === "inside") return INSIDE;
    return ended && status !== "absent" ? FAINT : HIDDEN;
  }

  /** @type {(e: number) => boolean} */
  isCut(e) {
    return this.edges.state[e] === CUT;
  }

  /** @type {(v: number, tone: number) => boolean} whether an edge drawn in this tone still reaches v */
  reaches(v, tone) {
    return tone === FAINT || this.vertices.state[v] < ERASED || this.run.map.overGraph;
  }

  /** @type {(e: number) => number[]} */
  membersOf(e) {
    const all = [...this.members.subarray(this.starts[e], this.starts[e + 1])];
    const kept = all.filter((v) => this.reaches(v, this.tones[e]));
    return kept.length ? kept : all;
  }

  /** @type {(v: number) => boolean} */
  isInPlay(v) {
    const open = this.idleAt[v] > this.time || this.run.kind.encloses;
    return open && this.vertices.state[v] === LIVE;
  }

  /** @type {(v: number) => number[]} the edges of v that are still there */
  edgesOf(v) {
    const found = [];
    for (let e = 0; e < this.m; e++)
      for (let i = this.starts[e]; i < this.starts[e + 1]; i++)
        if (this.members[i] === v && this.lookAt(e) && this.reaches(v, this.tones[e]))
          found.push(e);
    return found;
  }
}
