/** A run's frames. They come from Python in windows, and only a few windows are kept. */

const MOST_WINDOWS = 40;
const MOST_OUTLINES = 8;

/** @type {Map<string, any>} */
const outlines = new Map();

/**
 * Python sends an outline, which can be large, only until the player has asked about that run.
 * @param {any[]} runs outlines, or only their ids
 * @param {Messenger} messenger
 * @returns {any[]|null} the outlines; null if they are lost, and have been asked for again
 */
export function outlinesOf(runs, messenger) {
  const known = runs.map((run) => outlines.get(run.id) ?? (run.rules && run));
  if (!known.every(Boolean)) {
    messenger.ask([], [], {});
    return null;
  }
  for (const run of known) {
    outlines.delete(run.id);
    outlines.set(run.id, run);
  }
  if (outlines.size > MOST_OUTLINES) outlines.delete(outlines.keys().next().value);
  return known;
}

export class FrameCache {
  /** @param {any} run the outline from playback.py */
  constructor(run) {
    this.run = run;
    /** @type {Map<number, any[]>} */
    this.windows = new Map();
  }

  /** @param {{first: number, frames: any[]}} window */
  accept({ first, frames }) {
    const known = this.windows.get(first) ?? frames;
    this.windows.delete(first);
    this.windows.set(first, known);
    if (this.windows.size > MOST_WINDOWS && !this.whole)
      this.windows.delete(this.windows.keys().next().value);
  }

  /**
   * @param {number} time
   * @returns {any|undefined}
   */
  frame(time) {
    const offset = time % this.run.windowSize;
    return this.windows.get(time - offset)?.[offset];
  }

  /**
   * What the outline knows of a time. It stands in for a frame that is missed, or is on its way.
   * @param {number} time
   * @returns {any} a frame with nothing lit, for the last of the sampled times up to this one
   */
  glance(time) {
    const { samples, timeline, rules } = this.run;
    const index = samples.findLastIndex((sample) => sample.time <= time);
    const counts = rules.map(() => 0);
    for (const [rule, count] of timeline.slice(0, index).flat()) counts[rule] += count;
    return { ...samples[index], counts, rule: -1, text: "", price: "", cues: {}, glance: true };
  }

  /**
   * @param {number} time
   * @param {boolean} sweeping whether the run goes by too fast for frames to be fetched
   * @returns {[any, number]} what to show for a time, and the time that this is of
   */
  shownAt(time, sweeping) {
    const frame = this.frame(time);
    if (frame && (!sweeping || time === this.run.steps)) return [frame, time];
    const glance = this.glance(time);
    if (!sweeping) return [{ ...glance, text: "Fetching this step…" }, time];
    return [{ ...glance, text: "The whole run goes by. Pause to read a step." }, glance.time];
  }

  /**
   * @param {number} time
   * @returns {number|null} a time whose window is needed now, or will be soon
   */
  missing(time) {
    // After a jump, another jump is likely, and should not wait behind a window fetched ahead.
    if (time !== this.asked) this.stepping = Math.abs(time - this.asked) === 1;
    this.asked = time;
    const ahead = [1, 12, 24, 48, -8].map((by) => Math.min(Math.max(time + by, 0), this.run.steps));
    const near = this.stepping ? [time, ...ahead] : [time];
    return near.find((t) => !this.frame(t)) ?? null;
  }

  /**
   * @param {number} rule
   * @param {number} time
   * @param {boolean} backwards
   * @returns {number|null} the rule's next use, going round; null if only Python can tell
   */
  nextUse(rule, time, backwards) {
    const count = this.run.steps + 1;
    for (let i = 1; i <= count; i++) {
      const t = (time + (backwards ? count - i : i)) % count;
      if (!this.frame(t)) return null;
      if (this.frame(t).rule === rule) return t;
    }
    return time;
  }
}

/** Asks Python for windows and look-ups, one question at a time. */
export class Messenger {
  /** @param {((question: any) => void)|null} send null when there is no Python */
  constructor(send) {
    this.send = send;
    this.open = null;
  }

  /**
   * @param {FrameCache[]} caches
   * @param {(number|null)[]} times
   * @param {object} [lookUp] goes out at once, even if a window is awaited
   */
  ask(caches, times, lookUp) {
    const waiting = this.open && Date.now() - this.open.sent < 4000;
    if (!this.send || (!lookUp && (waiting || times.every((time) => time === null)))) return;
    this.open = { sent: Date.now(), runs: caches.map(({ run }) => run.id), times, ...lookUp };
    this.send(this.open);
  }

  /**
   * @param {any} answer
   * @returns {boolean} whether it answers the open question
   */
  settle(answer) {
    const settled = Boolean(answer) && answer.sent === this.open?.sent;
    if (settled) this.open = null;
    return settled;
  }
}
