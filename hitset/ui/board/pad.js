/** Drawing vertices and edges, by clicks or keys. Play's sketch and Invent build on it. */

import { watchTheme } from "../player/dom.js";
import { distance } from "../player/drawing/geometry.js";
import { Board } from "./board.js";
import { Chips } from "./chooser.js";
import { Note, onKeys, wordButton } from "./parts.js";

const PAPER = { left: -270, top: -235, width: 540, height: 470 };
const LETTERS = [..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"];

/** A board whose view stays put while vertices come and go. */
export class Paper extends Board {
  box() {
    return PAPER;
  }

  /** @param {{x: number, y: number}} at */
  holds({ x, y }) {
    return Math.abs(x) < PAPER.width / 2 - 16 && Math.abs(y) < PAPER.height / 2 - 16;
  }
}

/** A subclass lays the parts out, and has `render(trouble)` and `changed()`. */
export class Pad {
  /**
   * @param {HTMLElement} root
   * @param {any} figure from embed.py
   * @param {{places: Record<string, number[]>, edges: string[][]}} drawing it may hold more
   * @param {{vertices?: number, edges?: number, Kind?: typeof Paper}} [limits]
   */
  constructor(root, figure, drawing, { Kind = Paper, ...limits } = {}) {
    Object.assign(this, { root, figure, drawing, past: [], chosen: [], edge: null });
    this.most = { vertices: LETTERS.length, edges: Infinity, ...limits };
    this.board = new Kind(figure, { drag: true, moved: (v, to) => this.moved(v, to) });
    this.board.wantsEdge = true;
    this.board.onClick = (v, edge, at) => {
      if (v >= this.labels.length || edge?.some((member) => member >= this.labels.length)) return;
      if (v !== undefined) this.toggle(this.labels[v]);
      else if (edge) this.chooseEdge(edge.map((member) => this.labels[member]));
      else this.add(at);
    };
    this.note = new Note();
    this.vertices = new Chips("Vertices");
    this.edges = new Chips("Edges");
    this.buttons = {
      add: wordButton("Add a vertex", () => this.add(this.freeSpot()), "+"),
      join: wordButton("Make an edge", () => this.join(), "Enter"),
      remove: wordButton("Remove", () => this.remove(), "Delete"),
      undo: wordButton("Undo", () => this.undo(), "Ctrl+Z"),
      clear: wordButton("Clear", () => this.change(this.blank())),
    };
    const { add, join, remove, undo } = this.buttons;
    join.classList.add("hs-primary");
    root.classList.add("hs-game", "hs-sketch");
    watchTheme(root, (theme) => this.board.setTheme(theme));
    onKeys(root, (key, { target }) => {
      const shortcuts = { "+": add, Delete: remove, Backspace: remove, "ctrl+z": undo };
      if (key === "Enter" && this.chosen.length && !target.closest(".hs-worded")) this.join();
      else if (key === "Escape") this.chooseEdge(null);
      else if (key.length === 1 && key in this.drawing.places) this.toggle(key);
      else if (key in shortcuts) shortcuts[key].click();
      else return false;
      return true;
    });
  }

  /** @returns {object} the fields of an empty drawing */
  blank() {
    return { places: {}, edges: [] };
  }

  /** @returns {string[]} the drawing's vertices, by number */
  get labels() {
    return Object.keys(this.drawing.places);
  }

  /** @param {{x: number, y: number}} at */
  add({ x, y }) {
    const { places, edges } = this.drawing;
    if (this.labels.length >= this.most.vertices)
      return this.render(`A drawing holds at most ${this.most.vertices} vertices.`);
    const label = LETTERS.find((letter) => !(letter in places));
    this.change({ places: { ...places, [label]: [x, y] }, edges }, this.chosen);
  }

  /** @returns {{x: number, y: number}} the first place on a spiral that has room */
  freeSpot() {
    const taken = Object.values(this.drawing.places).map(([x, y]) => ({ x, y }));
    const spiral = Array.from({ length: 200 }, (_, i) => {
      const [reach, angle] = [60 + 11 * Math.sqrt(i), 2.39996 * i];
      return { x: 1.15 * reach * Math.cos(angle), y: reach * Math.sin(angle) };
    });
    const room = (spot) => Math.min(110, ...taken.map((other) => distance(spot, other)));
    return spiral.reduce((best, spot) => (room(spot) > room(best) ? spot : best));
  }

  /** @type {(labels: string[]) => string[]} the edge of these vertices, as the drawing keeps it */
  edgeOf(labels) {
    return labels.toSorted();
  }

  /** @type {(edge: string[]) => string} */
  written(edge) {
    return `{${edge.join(", ")}}`;
  }

  join() {
    const { places, edges } = this.drawing;
    const edge = this.edgeOf(this.chosen);
    if (edges.some((other) => `${other}` === `${edge}`))
      return this.render("That edge is there already.");
    if (edges.length >= this.most.edges)
      return this.render(`A drawing holds at most ${this.most.edges} edges.`);
    this.change({ places, edges: [...edges, edge] });
  }

  /** The chosen edge goes; or the chosen vertices, which leave their edges smaller. */
  remove() {
    const stays = (label) => !this.chosen.includes(label);
    const places = Object.entries(this.drawing.places).filter(([label]) => stays(label));
    const edges = this.drawing.edges
      .filter((edge) => `${edge}` !== this.edge)
      .map((edge) => edge.filter(stays))
      .filter((edge) => edge.length);
    const distinct = new Map(edges.map((edge) => [`${edge}`, edge]));
    this.change({ places: Object.fromEntries(places), edges: [...distinct.values()] });
  }

  /** @param {string} label */
  toggle(label) {
    this.board.takeKeys();
    const others = this.chosen.filter((other) => other !== label);
    this.chosen = others.length < this.chosen.length ? others : [...others, label];
    this.edge = null;
    this.render();
  }

  /** @param {string[]|null} labels */
  chooseEdge(labels) {
    const edge = labels && `${this.edgeOf(labels)}`;
    Object.assign(this, { chosen: [], edge: edge === this.edge ? null : edge });
    this.render();
  }

  /**
   * @param {number} v
   * @param {{x: number, y: number}} to
   */
  moved(v, { x, y }) {
    if (v < this.labels.length) this.drawing.places[this.labels[v]] = [x, y];
  }

  /**
   * @param {any} fields of the drawing
   * @param {string[]} [chosen]
   */
  change(fields, chosen = []) {
    this.past.push(this.drawing);
    Object.assign(this, { drawing: { ...this.drawing, ...fields }, chosen, edge: null });
    this.changed();
    this.render();
  }

  undo() {
    Object.assign(this, { drawing: this.past.pop(), chosen: [], edge: null });
    this.changed();
    this.render();
  }

  /**
   * Draw the paper and the lists. What is shown beyond the drawing cannot be clicked.
   * @param {{places: Record<string, number[]>, edges: string[][]}} shown
   * @param {Record<string, any[]>} [marks] in labels
   * @param {string[]} [pressed] the vertices that their list shows as chosen
   */
  paint(shown, marks = {}, pressed = this.chosen) {
    const { board, drawing, chosen, buttons } = this;
    const names = Object.keys(shown.places);
    const numbers = (list) => list.map((v) => (Array.isArray(v) ? numbers(v) : names.indexOf(v)));
    const nodes = Object.entries(shown.places).map(([name, [x, y]], id) => {
      return { id, name, label: name, x, y };
    });
    const edges = shown.edges.map((edge, id) => ({ id, members: numbers(edge), events: [] }));
    const lit = drawing.edges.filter((edge) => `${edge}` === this.edge);
    const all = Object.entries({ ring: chosen, lit, ...marks });
    board.still(
      { ...this.figure, scene: { nodes, edges, under: [] } },
      Object.fromEntries(all.map(([kind, list]) => [kind, numbers(list)])),
    );
    const chip = (text, labels, on, choose) => {
      return { text, on, choose, point: (at) => board.pointAt(at ? numbers(labels) : undefined) };
    };
    this.vertices.show(
      this.labels.map((v) => chip(v, [v], pressed.includes(v), () => this.toggle(v))),
    );
    this.edges.show(
      drawing.edges.map((edge) =>
        chip(this.written(edge), edge, `${edge}` === this.edge, () => this.chooseEdge(edge)),
      ),
    );
    buttons.join.ariaDisabled = !chosen.length;
    buttons.remove.ariaDisabled = !chosen.length && !this.edge;
    buttons.undo.ariaDisabled = !this.past.length;
    buttons.clear.ariaDisabled = !nodes.length;
  }

  /**
   * @param {string|undefined} trouble
   * @param {string} help for when nothing is chosen
   */
  tell(trouble, help) {
    const selection = this.edge
      ? "Press Delete to remove this edge."
      : this.chosen.length &&
        `Enter makes the edge ${this.written(this.chosen)}. Delete removes the chosen vertices.`;
    this.note.say(trouble ? "wrong" : "plain", "", trouble || selection || help);
  }
}
