/** A lesson's figure on the drawing pad. After each change, Python says if the rule applies. */

import { el } from "../player/dom.js";
import { Pad } from "./pad.js";
import { Note, prose, wordButton } from "./parts.js";

export class SandboxScreen extends Pad {
  /**
   * @param {HTMLElement} holder
   * @param {any} screen from learn/sandbox.py
   * @param {{ask: (request: object) => void}} course
   */
  constructor(holder, screen, course) {
    const root = holder.appendChild(el("div.hs-root.hs-sandbox", { tabindex: "-1" }));
    super(root, screen.figure, { places: {}, edges: [] }, screen.limits);
    root.classList.remove("hs-game");
    Object.assign(this, { screen, course, position: 0, length: 0, typing: true, help: new Note() });
    this.drawing = this.original();
    const { add, join, remove, undo } = this.buttons;
    join.textContent = `Make an ${this.noun}`;
    const again = wordButton("Start again", () => this.change(this.original()));
    this.side = el(
      "div.hs-side",
      {},
      prose(screen.text),
      this.note.element,
      el("div.hs-row", {}, undo, again),
      this.vertices.element,
      this.edges.element,
    );
    const tools = el("div.hs-row", {}, add, join, remove);
    const stage = el("div.hs-stage", {}, this.help.element, this.board.element, tools);
    root.append(el("div.hs-main.hs-still", {}, stage, this.side));
    this.changed();
    this.render();
  }

  get noun() {
    return this.figure.kind.directed ? "arc" : "edge";
  }

  original() {
    const { places, edges } = structuredClone(this.screen.drawing);
    return { places, edges: edges.map((edge) => this.edgeOf(edge)) };
  }

  /** An arc runs from the first vertex chosen to the last, and so one vertex gives a loop. */
  edgeOf(labels) {
    return this.figure.kind.directed ? [labels[0], labels.at(-1)] : super.edgeOf(labels);
  }

  written(edge) {
    return this.figure.kind.directed ? this.edgeOf(edge).join(" → ") : super.written(edge);
  }

  join() {
    const [least, most] = this.screen.sizes;
    if (least <= this.chosen.length && this.chosen.length <= most) return super.join();
    this.render(`An ${this.noun} has ${least < most ? "at most " : ""}${most} vertices here.`);
  }

  /** In a graph, a vertex takes its edges with it. */
  change(fields, chosen) {
    const isGraph = this.screen.sizes[1] === 2;
    super.change(
      { ...fields, edges: fields.edges.filter((edge) => !isGraph || edge.length === 2) },
      chosen,
    );
  }

  changed() {
    this.found = {};
    this.course.ask({ do: "change", given: this.given() });
  }

  given() {
    return { labels: this.labels, edges: this.drawing.edges };
  }

  /** @param {{right: boolean, why: any, given: any}} answer */
  answered({ right, why, given }) {
    if (JSON.stringify(given) !== JSON.stringify(this.given())) return; // a later one will come
    const named = (list) => list.map((v) => (Array.isArray(v) ? named(v) : given.labels[v]));
    this.found = Object.fromEntries(
      ["ring", "arrow", "lit", "bad"].map((kind) => [kind, named(why[kind])]),
    );
    const lead = right ? "The rule applies." : "The rule does not apply.";
    this.note.say(right ? "right" : "wrong", lead, why.text);
    this.render();
  }

  /** @param {string} [trouble] */
  render(trouble) {
    const { chosen, edge, noun } = this;
    this.paint(this.drawing, chosen.length || edge ? {} : this.found);
    const help = edge
      ? `Press Delete to remove this ${noun}.`
      : chosen.length
        ? `Enter makes the ${noun} ${this.written(chosen)}. Delete removes the chosen vertices.`
        : `Click the paper to add a vertex, vertices to join them, or an ${noun} to remove it.`;
    this.help.say(trouble ? "wrong" : "plain", "", trouble || help);
  }

  setTheme() {} // the pad follows the page by itself

  close() {
    this.board.close();
  }
}
