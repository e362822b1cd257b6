/** The state of a scene's vertices and edges just before and just after a step. */

// As in history.py.
export const [LIVE, PICKED, ERASED, MERGED] = [0, 1, 2, 3];
export const [PRESENT, DROPPED, CUT, ABSENT, TWIN] = [0, 1, 2, 3, 4];
export const MOST_LIT = 200; // as in scenes.py

/**
 * @typedef {{nodes: any[], edges: any[], under: number[][], caption?: string, wide?: boolean}} Scene from scenes.py
 * @typedef {"open"|"hit"|"gone"|"cut"|"absent"|"inside"} Status
 * @typedef {object} Moment all that a drawing of one step needs
 * @property {any} run the outline from playback.py
 * @property {any} frame
 * @property {Scene} scene
 * @property {number} time
 * @property {string} colour the step's rule's
 * @property {Map<number, any>} nodes each with `before`, `after`, `busy`, `named`, `group`, `value`
 * @property {boolean} [close] whether the scene is a close-up
 * @property {boolean} [answers] whether it ends on the run's answer, with nothing lit
 * @property {any[]} edges each with `before` and `after`: a Status and the members that are left
 */

/**
 * @param {any[][]|undefined} events each starts with its time
 * @param {number} time
 * @param {number} [since] earlier events do not count
 * @returns {any[]|undefined}
 */
function latest(events, time, since = 0) {
  const event = events?.findLast(([when]) => when <= time);
  return event && event[0] >= since ? event : undefined;
}

/** @type {(frame: any) => number[]} the vertices that a step is about; not a new edge's far end */
export const namedBy = ({ cues }) => [...new Set(Object.values({ ...cues, add: [] }).flat(2))];

/** @type {(members: number[]) => string} the same for the same vertices, in any order */
export const keyOf = (members) => `${members.toSorted()}`;

/**
 * Where the whole instance is known, a close-up gives its vertices only by their numbers.
 * @param {any} run
 * @param {any} frame
 * @returns {Scene}
 */
export function closeUpOf(run, { scene }) {
  if (run.pictured)
    scene.nodes = scene.nodes.map((node) => ({ ...run.scene.nodes[node.id], ...node }));
  return scene;
}

/**
 * @param {any} run
 * @param {any} frame
 * @param {Scene} scene
 * @param {number} time
 * @returns {Moment}
 */
export function momentOf(run, frame, scene, time) {
  const earlier = Math.max(time - 1, 0);
  const named = new Set(namedBy(frame));
  const nodes = new Map();
  for (const node of scene.nodes) {
    const [before, after] = [earlier, time].map((when) => {
      const [, state = LIVE, rule] = latest(node.events, when) ?? [];
      return { state, colour: run.rules[rule]?.colour, busy: false };
    });
    const group = latest(node.groups, time, frame.groupsSince)?.[1];
    const value = latest(node.values, time, frame.valuesSince)?.[1];
    const shade = frame.groupShades?.[group] ?? group;
    nodes.set(node.id, { ...node, before, after, group, shade, value, named: named.has(node.id) });
  }
  const edges = scene.edges.map((edge) => {
    const before = edgeState(run, edge, earlier, (v) => nodes.get(v).before);
    const after = edgeState(run, edge, time, (v) => nodes.get(v).after);
    return { ...edge, before, after, original: edge.events[0]?.[1] !== ABSENT };
  });
  return { run, frame, scene, time, nodes, edges, colour: run.rules[frame.rule]?.colour };
}

/**
 * Also marks the vertices of an open edge as busy.
 * @param {any} run
 * @param {any} edge
 * @param {number} time
 * @param {(v: number) => any} vertex
 * @returns {{status: Status, members: number[], colour?: string}} the colour of the rule that cut it
 */
function edgeState({ kind, rules }, edge, time, vertex) {
  const [, own = PRESENT, rule] = latest(edge.events, time) ?? [];
  const left = edge.members.filter((v) => vertex(v).state < ERASED);
  const picked = edge.members.filter((v) => vertex(v).state === PICKED).length;
  const rest = edge.rest ?? 0;
  const status = edgeStatus(kind, own, edge.members.length + rest, left.length + rest, picked);
  const members = kind.shrinks && !kind.encloses && left.length ? left : edge.members;
  if (status === "open" || status === "inside") for (const v of members) vertex(v).busy = true;
  return { status, members, colour: rules[rule]?.colour };
}

/**
 * @param {{shrinks: boolean, encloses: boolean}} kind
 * @param {number} own the edge's own state
 * @param {number} size
 * @param {number} left how many of its vertices are not erased
 * @param {number} picked and how many are picked
 * @returns {Status}
 */
export function edgeStatus(kind, own, size, left, picked) {
  if (own === ABSENT) return "absent";
  if (own === CUT) return "cut";
  if (own === DROPPED || own === TWIN) return "gone";
  if (kind.encloses) return picked === size ? "inside" : left < size ? "gone" : "open";
  if (picked) return "hit";
  return left < (kind.shrinks ? 1 : size) ? "gone" : "open";
}

/**
 * The two beats of a step's animation: the match lights up, and then it takes effect.
 * @param {Moment} moment
 * @param {number} progress from 0 to 1
 * @returns {{match: number, effect: number}}
 */
export function beatsOf({ answers }, progress) {
  const eased = (share) => (1 - Math.cos(Math.PI * Math.min(Math.max(share, 0), 1))) / 2;
  const effect = eased((progress - 0.58) / 0.42);
  return { match: eased(progress / 0.22) * (answers ? 1 - effect : 1), effect };
}

/**
 * The edges that a step names: `strong` ones prove it, `leaving` ones go, `soft` ones help.
 * @param {Moment} moment
 * @returns {{members: number[], how: "soft"|"leaving"|"strong"}[]} each once, the strongest last
 */
export function litEdges({ run, frame: { cues }, nodes, edges }) {
  // A part of an edge would look like another edge. Only a large one is cut short, with a "+".
  const cutShort = edges.filter(({ rest }) => rest).map(({ before }) => before.members);
  const drawn = (list) =>
    list.every((v) => nodes.has(v))
      ? list
      : cutShort.find((part) => part.every((v) => list.includes(v)));
  const by = Array.isArray(cues.by) ? [cues.by] : [];
  const subject = cues.edge ? [cues.edge] : [];
  const cycle = (cues.cycle ?? []).map((v, i, all) => [v, all[(i + 1) % all.length]]);
  const dropped = by.length || cues.drop ? subject : [];
  const strong = [...(cues.witness ?? []), ...by, ...cycle, ...(dropped.length ? [] : subject)];
  const lists = { soft: cues.rows ?? [], leaving: [...dropped, ...(cues.drop ?? [])], strong };
  const lit = new Map();
  for (const [how, named] of Object.entries(lists))
    for (const members of named.slice(0, cues.counted ? MOST_LIT : 60).map(drawn))
      if (members?.length)
        lit.set(run.kind.directed ? `${members}` : keyOf(members), { members, how });
  return [...lit.values()];
}

/**
 * Whether the step brings an edge, or it makes the step's vertex what the rule needs it to be.
 * @param {Moment} moment
 * @param {any} edge
 * @returns {boolean}
 */
export function belongsToSubject({ frame: { cues } }, edge) {
  const subjects = [cues.vertex, ...(cues.mark?.length <= 2 ? cues.mark : [])];
  if (edge.before.status !== "open") return edge.after.status === "open";
  return edge.before.members.some((v) => subjects.includes(v));
}
