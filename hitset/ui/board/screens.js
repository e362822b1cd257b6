/**
 * The three kinds of screen in a lesson. Each has a `position` from 0 to `length`, which the
 * course's Back and Next buttons move through before they turn the page.
 */

import { el } from "../player/dom.js";
import { Player } from "../player/player.js";
import { Board } from "./board.js";
import { Chips, Chooser } from "./chooser.js";
import { TONES } from "./marks.js";
import { inline, Note, prose, wordButton } from "./parts.js";

/** A run in the real player. */
export class WatchScreen {
  /**
   * @param {HTMLElement} holder
   * @param {any} screen from learn/page.py
   * @param {{moved: () => void}} course
   */
  constructor(holder, { text, run, window, stop }, course) {
    const root = el("div.hs-root", { tabindex: "-1" });
    const data = { runs: [run], windows: [[window]], start: 0, compact: true };
    holder.append(root);
    Object.assign(this, { length: run.steps, unit: "step" });
    this.player = new Player(root, data, null);
    this.side = this.player.side;
    this.side.prepend(prose(text));
    this.player.update(data);
    const stepped = () => {
      root.classList.toggle("hs-refused", this.position === stop);
      if (this.position === stop) this.player.transport.setPlaying(false);
      course.moved();
    };
    new MutationObserver(stepped).observe(root, { attributeFilter: ["data-step"] });
  }

  get position() {
    return this.player.transport.position;
  }

  /** @param {number} position */
  go(position) {
    if (position === this.position + 1) this.player.transport.next();
    else this.player.transport.jump(position);
  }

  setTheme() {} // the player follows the page by itself

  close() {
    this.player.transport.jump(0);
    this.player.stage.close();
  }
}

/** A picture with a text beside it. */
export class BoardScreen {
  /**
   * @param {HTMLElement} holder
   * @param {any} screen
   * @param {import("./marks.js").Marks[]} marks all that may be shown, for the key
   */
  constructor(holder, screen, marks) {
    Object.assign(this, { screen, position: 0, length: 0, unit: "point" });
    this.board = new Board(screen.figure);
    this.side = el("div.hs-side", {}, prose(screen.text));
    const { shrinks, encloses, directed } = screen.figure.kind;
    const entry = (kind, look, text) =>
      marks.some((one) => one[kind]?.length) &&
      el("span", {}, el(`i.hs-${look}`, { style: `--hs-rule:${TONES[kind]}` }), text);
    this.key = el(
      "div.hs-key",
      {},
      entry("pick", "chosen", "picked"),
      !directed &&
        !encloses &&
        !screen.figure.scene.under.length &&
        entry("pick", "spent", `edge that is ${shrinks ? "hit" : "covered"}`),
      encloses && entry("pick", "inside-edge", "edge that is inside"),
      entry("lit", "lit-edge", `${directed ? "arc" : "edge"} in question`),
      entry("bad", "trouble", "the trouble"),
    );
    const stage = el("div.hs-stage", {}, this.board.element, el("div.hs-foot", {}, this.key));
    holder.append(el("div.hs-main.hs-still", {}, stage, this.side));
  }

  /** @param {import("../player/dom.js").Theme} theme */
  setTheme(theme) {
    this.board.setTheme(theme);
  }

  close() {
    this.board.close();
  }
}

/** An argument, point by point. */
export class LookScreen extends BoardScreen {
  constructor(holder, screen, course) {
    super(holder, screen, screen.points);
    this.course = course;
    this.length = screen.points.length - 1;
    this.points = screen.points.map(({ text }, i) =>
      el("button", { type: "button", onclick: () => this.go(i) }, el("span", {}, ...inline(text))),
    );
    this.spoken = el("div.hs-unseen-words", { role: "status" });
    const list = el("ol.hs-points", {}, ...this.points.map((point) => el("li", {}, point)));
    this.side.append(list, this.spoken);
    this.show();
  }

  /** @param {number} position */
  go(position) {
    this.position = position;
    this.show();
    this.points[position].scrollIntoView({ block: "nearest" });
    this.spoken.textContent = this.points[position].textContent;
    this.course.moved();
  }

  show() {
    this.points.forEach((point, i) => {
      point.setAttribute("aria-current", i === this.position);
    });
    const point = this.screen.points[this.position];
    this.board.still(point.figure ?? this.screen.figure, point);
  }
}

/** A question. Python marks the answer, and gives the reason. */
export class ExerciseScreen extends BoardScreen {
  /** @param {{ask: (request: object) => void, solved: () => void, unaided?: boolean}} course */
  constructor(holder, screen, course) {
    super(holder, screen, [screen.shown, { pick: screen.picking ? [0] : [] }]);
    const { figure, shown, slots, clicks, choices, picking } = screen;
    Object.assign(this, { course, free: clicks === null && !slots.length && !choices.length });
    this.board.still(figure, shown);
    this.note = new Note();
    this.tally = el("span.hs-tally");
    this.key.after(this.tally);
    const check = wordButton("Check", () => this.submit(this.chooser.named));
    const actions = el(
      "div.hs-row",
      {},
      this.free && check,
      wordButton("Show an answer", () => course.ask({ do: "reveal" })),
      wordButton("Another question", () => course.ask({ do: "another" })),
    );
    check.classList.add("hs-primary");
    if (choices.length) {
      this.choices = new Chips("Answers");
      this.offerChoices();
      this.side.append(this.choices.element);
    } else {
      const listeners = { changed: () => this.changed(), done: (named) => this.submit(named) };
      this.chooser = new Chooser(this.board, listeners);
      this.chooser.start(slots, clicks);
      const how = `Click ${clicks === 1 ? "a vertex" : "vertices"} in the picture, or here:`;
      if (!slots.length) this.side.append(el("p.hs-how", {}, how));
      this.side.append(this.chooser.element);
      if (picking) this.changed();
    }
    this.side.append(this.note.element, course.unaided ? "" : actions);
  }

  /** @param {string} [given] */
  offerChoices(given) {
    const choose = (text) => () => this.course.ask({ do: "mark", given: [text] });
    this.choices.show(
      this.screen.choices.map((text) => ({ text, on: text === given, choose: choose(text) })),
    );
  }

  changed() {
    const { figure, shown, picking } = this.screen;
    const { ring, lit } = this.chooser.marks();
    const chosen = picking ? { pick: ring } : { ring: [...shown.ring, ...ring], lit };
    this.board.still(figure, { ...shown, ...chosen });
    this.note.say("");
    this.count();
  }

  count() {
    if (!this.screen.picking) return;
    const { encloses, shrinks } = this.screen.figure.kind;
    const status = encloses ? "inside" : "open";
    const edges = this.board.moment.edges.filter(({ after }) => after.status === status).length;
    const name = encloses ? "Edges inside" : shrinks ? "Edges not hit" : "Edges left";
    this.tally.textContent = `Picked: ${this.board.marks.pick.length} · ${name}: ${edges}`;
  }

  /** @param {(number|number[])[]} named */
  submit(named) {
    if (!named.length) return this.note.say("plain", "Pick some vertices first.");
    const label = (v) => this.board.moment.nodes.get(v).name;
    this.course.ask({ do: "mark", given: named.map((item) => [item].flat().map(label).join(" ")) });
  }

  /** @param {{right: boolean, why: any, given: string[], revealed: boolean}} answer */
  answered({ right, why, given, revealed }) {
    const { figure, slots, clicks, choices, picking } = this.screen;
    if (choices.length) this.offerChoices(given[0]);
    else if (revealed) this.chooser.start(slots, clicks);
    this.board.still(figure, why);
    if (picking) this.count();
    const written = (item, i) =>
      slots[i]?.kind === "edge" ? `{${item.replaceAll(" ", ", ")}}` : item;
    if (revealed) this.note.say("plain", `One answer: ${given.map(written).join(", ")}.`, why.text);
    else this.note.say(right ? "right" : "wrong", right ? "Right." : "Not quite.", why.text);
    this.note.element.scrollIntoView({ block: "nearest" });
    if (right && !revealed) this.course.solved();
  }

  /**
   * @param {string} key
   * @param {KeyboardEvent} event
   * @returns {boolean}
   */
  press(key, { target }) {
    if (!this.free || key !== "Enter" || target.closest("button"))
      return Boolean(this.chooser?.press(key));
    this.submit(this.chooser.named);
    return true;
  }
}
