/** Draw a rule in three steps. Python judges each change, and may send a counter-example. */

import { Pad, Paper } from "../board/pad.js";
import { wordButton } from "../board/parts.js";
import { el } from "../player/dom.js";
import { distance, segment } from "../player/drawing/geometry.js";
import { RADIUS, rimOf } from "../player/drawing/vertices.js";
import { Findings } from "./findings.js";
import { TaskCard } from "./task.js";

const RULE_STEPS = {
  edges: {
    title: "Draw the edges",
    help: "Click the empty paper to add a vertex. For an edge, click its vertices and press Enter.",
  },
  open: {
    title: "Allow further edges",
    help:
      "Click each vertex that may have **further edges**, anywhere in the hypergraph. " +
      "An unmarked vertex has no further edge, except those that the picks hit.",
  },
  picks: {
    title: "Pick",
    help:
      "Click the vertices that your rule puts into the hitting set. " +
      "A good rule **picks** few, and **proves** that the optimum falls by nearly as many.",
  },
};
const STUB = 24;
const COUNTER_REACH = 76;

/**
 * @param {{x: number, y: number}} place
 * @param {{x: number, y: number}[]} others
 * @returns {number} the middle of the widest angle in which none of the others lies
 */
function freeAngle(place, others) {
  const angles = others
    .filter((other) => distance(place, other) > 1)
    .map(({ x, y }) => Math.atan2(y - place.y, x - place.x))
    .sort((a, b) => a - b);
  const gaps = angles.map((angle, i) => (angles[i + 1] ?? angles[0] + 2 * Math.PI) - angle);
  const widest = gaps.indexOf(Math.max(...gaps));
  return angles.length ? angles[widest] + gaps[widest] / 2 : -Math.PI / 2;
}

const towards = ({ x, y }, angle, far) => ({
  x: x + far * Math.cos(angle),
  y: y + far * Math.sin(angle),
});

/** A paper on which short dashed lines stand for the further edges that a vertex may have. */
class RulePaper extends Paper {
  shapes(theme = this.theme) {
    const { open = [], own = [] } = this.marks;
    const drawn = own.map((v) => this.places.get(v));
    const stubs = open.flatMap((v) => {
      const place = this.places.get(v);
      return [-0.6, 0, 0.6].map((turn) => {
        const angle = freeAngle(place, drawn) + turn;
        const ends = [0, STUB].map((far) => towards(place, angle, rimOf(place, angle) + far));
        return { path: segment(...ends), stroke: theme.edge, width: 2, dashed: true };
      });
    });
    return [...stubs, ...super.shapes(theme)];
  }
}

export class Invent extends Pad {
  /**
   * @param {HTMLElement} root
   * @param {any} data from invent/page.py
   * @param {(request: any) => void} send
   */
  constructor(root, { figure, limits, drawing, edition, sent }, send) {
    const [vertices, edges, letters] = limits;
    super(root, figure, drawing, { vertices, edges, Kind: RulePaper });
    Object.assign(this, { send, edition, sent, step: drawing.edges.length ? "picks" : "edges" });
    this.findings = new Findings(letters, {
      change: (fields) => this.change(fields),
      ask: (wish, on) => this.ask(wish, on),
    });
    this.taskCard = new TaskCard(() => this.ask("next"));
    this.findings.element.prepend(this.taskCard.element);
    this.steps = Object.entries(RULE_STEPS).map(([step, { title }]) =>
      el("button", { type: "button", "data-step": step, onclick: () => this.goTo(step) }, title),
    );
    const { add, join, remove, undo, clear } = this.buttons;
    const entry = (kind, text) => el("span", {}, el(`i.${kind}`), text);
    const key = el(
      "div.hs-key",
      {},
      entry("hs-chosen", "picked"),
      entry("hs-stubs", "may have further edges"),
      el("span.hs-spacer"),
      `at most ${vertices} vertices and ${edges} edges`,
    );
    const steps = el("div.hs-steps", { role: "group", "aria-label": "Steps" }, ...this.steps);
    const lists = el("div.hs-parts", {}, this.vertices.element, this.edges.element);
    this.next = wordButton("Next", () => this.goTo(this.step === "edges" ? "open" : "picks"));
    this.drawingButtons = [add, join, remove];
    root.classList.add("hs-invent");
    root.append(
      el(
        "div.hs-main",
        {},
        el("div.hs-stage", {}, steps, this.note.element, this.board.element, lists, key),
        el(
          "div.hs-transport",
          {},
          ...[
            add,
            join,
            remove,
            this.findings.suggest,
            el("div.hs-spacer"),
            undo,
            clear,
            this.next,
          ],
        ),
        this.findings.element,
      ),
    );
    this.render();
    root.focus({ preventScroll: true });
  }

  /** @returns {object} a new rule does not keep the old one's name */
  blank() {
    return { ...super.blank(), name: "My rule" };
  }

  /** @param {any} data from invent/page.py */
  update({ drawing, edition, sent, verdict, trial, task }) {
    if (edition !== this.edition) {
      this.past.push(this.drawing);
      Object.assign(this, { drawing, edition, sent, chosen: [], edge: null });
      if (!drawing.edges.length) this.step = "edges";
    }
    if (sent !== this.sent) return; // a later change is on its way
    this.task = task;
    this.counter = task?.breaking ? undefined : verdict.counter;
    if (task?.breaking) this.step = "edges";
    this.root.dataset.task = !task ? "" : task.breaking ? "break" : "invent";
    this.taskCard.show(task);
    this.findings.show(this.drawing, verdict, trial);
    this.render();
  }

  /** @param {string} step */
  goTo(step) {
    Object.assign(this, { step, chosen: [], edge: null });
    this.render();
  }

  /**
   * @param {string} [wish] what Python should do, besides judging the drawing
   * @param {[string, number]} [on] a kind of random instance and its seed, in place of the user's
   */
  ask(wish, on) {
    this.sent = Math.random();
    this.findings.wait();
    this.send({ drawing: this.drawing, do: wish, on, sent: this.sent });
  }

  /** @param {string} label */
  toggle(label) {
    if (this.step === "edges") return super.toggle(label);
    const marked = this.drawing[this.step];
    const others = marked.filter((other) => other !== label);
    this.change({ [this.step]: others.length < marked.length ? others : [...marked, label] });
  }

  add(at) {
    if (this.step === "edges") super.add(at);
  }

  chooseEdge(labels) {
    if (labels) this.step = "edges";
    super.chooseEdge(labels);
  }

  changed() {
    const { places, edges, open, picks, claim } = this.drawing;
    const kept = (labels) => labels.filter((label) => label in places);
    const fields = { open: kept(open), picks: kept(picks), claim: edges.length ? claim : null };
    this.drawing = { ...this.drawing, ...fields };
    this.counter = undefined;
    if (!edges.length) this.step = "edges";
    this.ask();
  }

  moved(v, to) {
    super.moved(v, to);
    clearTimeout(this.resting);
    this.resting = setTimeout(() => this.root.isConnected && this.ask(), 600);
  }

  /** @returns {any} the drawing, and around it the counter-example's new vertices and edges */
  withCounter() {
    const { drawing, counter } = this;
    const point = ([x, y]) => ({ x, y });
    const own = Object.values(drawing.places).map(point);
    const places = { ...drawing.places };
    for (const [v, added] of counter?.edges ?? []) {
      if (added in places) continue;
      const from = point(places[v]);
      const taken = Object.values(places).map(point);
      const spots = [0, 0.6, -0.6, 1.2, -1.2, 2, -2, 3].map((turn) =>
        towards(from, freeAngle(from, own) + turn, COUNTER_REACH),
      );
      const isFree = (spot) => taken.every((other) => distance(spot, other) > 3 * RADIUS);
      const { x, y } = spots.find((spot) => isFree(spot) && this.board.holds(spot)) ?? spots[0];
      places[added] = [x, y];
    }
    return { places, edges: [...drawing.edges, ...(counter?.edges ?? [])] };
  }

  /** @param {string} [trouble] */
  render(trouble) {
    const { drawing, counter, step, chosen } = this;
    const marks = { pick: drawing.picks, open: drawing.open, bad: counter?.edges ?? [] };
    marks.own = this.labels;
    if (counter && !chosen.length) marks.ring = counter.solution;
    const breaking = this.task?.breaking;
    if (breaking) marks.open = [];
    if (breaking && !chosen.length) marks.ring = this.task.ring.filter((v) => v in drawing.places);
    this.paint(this.withCounter(), marks, step === "edges" ? chosen : drawing[step]);
    this.board.wantsEdge = step === "edges";
    this.root.dataset.tool = step;
    for (const button of this.steps) button.ariaPressed = button.dataset.step === step;
    for (const button of this.drawingButtons) button.hidden = step !== "edges";
    this.next.hidden = Boolean(breaking);
    this.next.ariaDisabled = step === "picks"; // if hidden, Clear would move under the pointer
    this.findings.suggest.hidden = step !== "picks" || Boolean(this.task);
    this.findings.suggest.ariaDisabled = !drawing.edges.length;
    this.tell(trouble, RULE_STEPS[step].help);
  }
}
