/** Draw your own hypergraph, and send it to a page. */

import { el, watchTheme } from "../player/dom.js";
import { distance } from "../player/drawing/geometry.js";
import { Board } from "./board.js";
import { Chips } from "./chooser.js";
import { keep, Note, onKeys, Requests, recall, wordButton } from "./parts.js";

const PAPER = { left: -270, top: -235, width: 540, height: 470 };
const LETTERS = "abcdefghijklmnopqrstuvwxyz";
const MOST_VERTICES = 2 * LETTERS.length;
const SKETCH_HELP =
  "Click the empty paper to add a vertex, and drag it to move it. " +
  "For an edge, click its vertices and press Enter.";

/** A board whose view stays put while vertices come and go. */
class Paper extends Board {
  box() {
    return PAPER;
  }
}

export class Sketch {
  /**
   * @param {HTMLElement} root
   * @param {any} data from play/page.py
   * @param {(request: any) => void} send
   */
  constructor(root, { figure, problems }, send) {
    Object.assign(this, { root, figure, problems, past: [], chosen: [], edge: null });
    /** @type {{places: Record<string, number[]>, edges: string[][]}} */
    this.drawing = recall("drawing") ?? { places: {}, edges: [] };
    this.board = new Paper(figure, { drag: true, moved: (v, to) => this.moved(v, to) });
    this.board.wantsEdge = true;
    this.board.onClick = (v, edge, at) => {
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
      clear: wordButton("Clear", () => this.change({ places: {}, edges: [] })),
    };
    const { add, join, remove, undo, clear } = this.buttons;
    join.classList.add("hs-primary");
    this.problem = el(
      "select",
      { "aria-label": "Problem", onchange: () => this.render() },
      ...problems.map(({ id, name }) => el("option", { value: id }, name)),
    );
    const requests = new Requests(send);
    this.pages = ["Play", "Explore", "Compare"].map((open) =>
      wordButton(open, () =>
        requests.leave({ open, problem: this.problem.value, ...this.drawing }),
      ),
    );
    const heading = (text) => el("div.hs-heading", {}, text);
    const tools = el("div.hs-tools", {}, el("h2", {}, "Draw your own"));
    const open = [heading("Open it as"), this.problem, el("div.hs-row", {}, "in", ...this.pages)];
    const lists = [
      heading("Vertices"),
      this.vertices.element,
      heading("Edges"),
      this.edges.element,
    ];
    root.classList.add("hs-game", "hs-sketch");
    root.append(
      el(
        "div.hs-main",
        {},
        el("div.hs-stage", {}, tools, this.board.element, this.note.element),
        el("div.hs-transport", {}, add, join, remove, el("div.hs-spacer"), undo, clear),
        el("div.hs-side", {}, el("div.hs-lists", {}, ...lists), el("div.hs-move", {}, ...open)),
      ),
    );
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
    this.render();
    root.focus({ preventScroll: true });
  }

  update() {} // Python has nothing to add

  /** @param {{x: number, y: number}} at */
  add({ x, y }) {
    const { places, edges } = this.drawing;
    if (this.labels.length >= MOST_VERTICES)
      return this.render(`A drawing holds ${MOST_VERTICES} vertices. Type or upload a larger one.`);
    const label = [...LETTERS, ...LETTERS.toUpperCase()].find((letter) => !(letter in places));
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

  join() {
    const { places, edges } = this.drawing;
    const edge = this.chosen.toSorted();
    if (edges.some((other) => `${other}` === `${edge}`))
      return this.render("That edge is there already.");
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
    const edge = labels && `${labels.toSorted()}`;
    Object.assign(this, { chosen: [], edge: edge === this.edge ? null : edge });
    this.render();
  }

  /**
   * @param {number} v
   * @param {{x: number, y: number}} to
   */
  moved(v, { x, y }) {
    this.drawing.places[this.labels[v]] = [x, y];
    keep("drawing", this.drawing);
  }

  /**
   * @param {any} drawing
   * @param {string[]} [chosen]
   */
  change(drawing, chosen = []) {
    this.past.push(this.drawing);
    Object.assign(this, { drawing, chosen, edge: null });
    this.render();
  }

  undo() {
    Object.assign(this, { drawing: this.past.pop(), chosen: [], edge: null });
    this.render();
  }

  /** @param {string} [trouble] */
  render(trouble) {
    const { board, drawing, chosen, buttons } = this;
    this.labels = Object.keys(drawing.places);
    const numbers = (labels) => labels.map((label) => this.labels.indexOf(label));
    const nodes = Object.entries(drawing.places).map(([name, [x, y]], id) => {
      return { id, name, label: name, x, y };
    });
    const edges = drawing.edges.map((edge, id) => ({ id, members: numbers(edge), events: [] }));
    const lit = drawing.edges.filter((edge) => `${edge}` === this.edge).map(numbers);
    board.still(
      { ...this.figure, scene: { nodes, edges, under: [] } },
      { ring: numbers(chosen), lit },
    );
    const chip = (text, labels, on, choose) => {
      return { text, on, choose, point: (at) => board.pointAt(at ? numbers(labels) : undefined) };
    };
    this.vertices.show(
      this.labels.map((v) => chip(v, [v], chosen.includes(v), () => this.toggle(v))),
    );
    this.edges.show(
      drawing.edges.map((edge) =>
        chip(`{${edge.join(", ")}}`, edge, `${edge}` === this.edge, () => this.chooseEdge(edge)),
      ),
    );
    const isGraph = drawing.edges.every((edge) => edge.length === 2);
    for (const option of this.problem.options) option.disabled = option.index > 0 && !isGraph;
    if (!isGraph) this.problem.selectedIndex = 0;
    for (const page of this.pages) page.ariaDisabled = !edges.length;
    if (!this.problems[this.problem.selectedIndex].plays) this.pages[0].ariaDisabled = true;
    buttons.join.ariaDisabled = !chosen.length;
    buttons.remove.ariaDisabled = !chosen.length && !this.edge;
    buttons.undo.ariaDisabled = !this.past.length;
    buttons.clear.ariaDisabled = !nodes.length;
    const selection = this.edge
      ? "Press Delete to remove this edge."
      : chosen.length &&
        `Enter makes the edge {${chosen.join(", ")}}. Delete removes the chosen vertices.`;
    this.note.say(trouble ? "wrong" : "plain", "", trouble || selection || SKETCH_HELP);
    keep("drawing", drawing);
  }
}
