/** The state of a scene's vertices and edges just before and just after a step. */

// As in history.py.
export const [LIVE, PICKED, ERASED, MERGED] = [0, 1, 2, 3];
const [PRESENT, DROPPED, CUT, ABSENT, TWIN] = [0, 1, 2, 3, 4];

/**
 * @typedef {{nodes: any[], edges: any[], under: number[][], caption?: string}} Scene from scenes.py
 * @typedef {"open"|"hit"|"gone"|"cut"|"absent"|"inside"} Status
 * @typedef {object} Moment all that a drawing of one step needs
 * @property {any} run the outline from playback.py
 * @property {any} frame
 * @property {Scene} scene
 * @property {number} time
 * @property {string} colour the step's rule's
 * @property {Map<number, any>} nodes each with `before`, `after`, `busy`, `named`, `group`, `value`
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

/**
 * @param {any} run
 * @param {any} frame
 * @param {Scene} scene
 * @param {number} time
 * @returns {Moment}
 */
export function momentOf(run, frame, scene, time) {
  const earlier = Math.max(time - 1, 0);
  const named = new Set(Object.values(frame.cues).flat(2));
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
    const before = edgeState(run.kind, edge, earlier, (v) => nodes.get(v).before);
    const after = edgeState(run.kind, edge, time, (v) => nodes.get(v).after);
    return { ...edge, before, after, original: edge.events[0]?.[1] !== ABSENT };
  });
  return { run, frame, scene, time, nodes, edges, colour: run.rules[frame.rule]?.colour };
}

/**
 * Also marks the vertices of an open edge as busy.
 * @param {{shrinks: boolean, encloses: boolean}} kind
 * @param {any} edge
 * @param {number} time
 * @param {(v: number) => any} vertex
 * @returns {{status: Status, members: number[]}}
 */
function edgeState(kind, edge, time, vertex) {
  const own = latest(edge.events, time)?.[1] ?? PRESENT;
  const left = edge.members.filter((v) => vertex(v).state < ERASED);
  const picked = edge.members.filter((v) => vertex(v).state === PICKED).length;
  const shrunk = kind.shrinks && !kind.encloses && left.length;
  let status = "open";
  if (own === ABSENT) status = "absent";
  else if (own === CUT) status = "cut";
  else if (own === DROPPED || own === TWIN) status = "gone";
  else if (kind.encloses && picked === edge.members.length && !edge.rest) status = "inside";
  else if (!kind.encloses && picked) status = "hit";
  else if (!shrunk && left.length < edge.members.length) status = "gone";
  const members = shrunk ? left : edge.members;
  if (status === "open" || status === "inside") for (const v of members) vertex(v).busy = true;
  return { status, members };
}

/**
 * The two beats of a step's animation: the match lights up, and then it takes effect.
 * @param {number} progress from 0 to 1
 * @returns {{match: number, effect: number}}
 */
export function beats(progress) {
  const eased = (share) => (1 - Math.cos(Math.PI * Math.min(Math.max(share, 0), 1))) / 2;
  return { match: eased(progress / 0.22), effect: eased((progress - 0.58) / 0.42) };
}

/**
 * The edges that a step names: `strong` ones prove it, `leaving` ones go, `soft` ones help.
 * @param {Moment} moment
 * @returns {{strong: number[][], leaving: number[][], soft: number[][]}}
 */
export function litEdges({ frame: { cues }, nodes }) {
  const drawn = (lists) =>
    lists.map((list) => list.filter((v) => nodes.has(v))).filter((list) => list.length);
  const by = Array.isArray(cues.by) ? [cues.by] : [];
  const subject = cues.edge ? [cues.edge] : [];
  const cycle = (cues.cycle ?? []).map((v, i, all) => [v, all[(i + 1) % all.length]]);
  const dropped = by.length || cues.drop ? subject : [];
  const strong = [...(cues.witness ?? []), ...by, ...cycle, ...(dropped.length ? [] : subject)];
  return {
    strong: drawn(strong.slice(0, 60)),
    leaving: drawn([...dropped, ...(cues.drop ?? [])].slice(0, 60)),
    soft: drawn((cues.rows ?? []).slice(0, 40)),
  };
}

/**
 * Whether an edge is one of those that make the step's vertex what the rule needs it to be.
 * @param {Moment} moment
 * @param {any} edge
 * @returns {boolean}
 */
export function belongsToSubject({ frame: { cues } }, edge) {
  const subjects = [cues.vertex, ...(cues.mark?.length <= 2 ? cues.mark : [])];
  return edge.before.status === "open" && edge.before.members.some((v) => subjects.includes(v));
}
