/** The student as the solver: choose a rule, click its place, and see what it costs and proves. */

import { el, iconButton, watchTheme } from "../player/dom.js";
import { momentOf } from "../player/drawing/scene.js";
import { Board } from "./board.js";
import { Chips, Chooser } from "./chooser.js";
import { achieve, inline, Note, onKeys, Requests, starText, wordButton } from "./parts.js";
import { isBlank, keepGame, keptGame } from "./saving.js";

const MOVE_MS = 1000;
const FINISH_MS = 6000;

export class Game {
  /**
   * @param {HTMLElement} root
   * @param {any} data from play/game.py
   * @param {(request: any) => void} send
   */
  constructor(root, data, send) {
    Object.assign(this, { root, requests: new Requests(send) });
    const board = new Board(data.run, { zoom: true, drag: true });
    const done = (named) => this.ask({ do: "move", rule: this.rule.id, named });
    this.board = board;
    this.chooser = new Chooser(board, { changed: () => this.calm(this.chooser.marks()), done });
    this.note = new Note();
    this.title = el("h2");
    this.goal = el("span.hs-goal");
    this.rules = new Chips("Rules, in order");
    this.rules.element.classList.add("hs-rules");
    this.statement = el("p");
    this.move = el("div.hs-move", {}, this.statement, this.chooser.element);
    this.ending = el("div.hs-move.hs-ending");
    this.proof = el("ol.hs-proof", { hidden: "", tabindex: "0", "aria-label": "The proof" });
    this.scores = el("table.hs-scores");
    const button = (action, label, keys) => [
      action,
      wordButton(label, () => this.ask({ do: action }), keys),
    ];
    this.buttons = Object.fromEntries([
      button("undo", "Undo", "Ctrl+Z"),
      button("redo", "Redo", "Ctrl+Y"),
      button("restart", "Start over"),
      button("hint", "Hint", "?"),
      button("finish", "Let the solver finish"),
    ]);
    const { undo, redo, restart, hint, finish } = this.buttons;
    hint.hidden = finish.hidden = Boolean(data.unaided);
    const tools = el(
      "div.hs-tools",
      {},
      this.title,
      this.goal,
      el("div.hs-spacer"),
      iconButton("smaller", "Zoom out", () => board.zoom(0.8)),
      iconButton("larger", "Zoom in", () => board.zoom(1.25)),
      iconButton("fit", "Fit the picture", () => board.fit()),
    );
    root.classList.add("hs-game");
    root.append(
      el(
        "div.hs-main",
        {},
        el("div.hs-stage", {}, tools, board.element, this.note.element),
        el("div.hs-transport", {}, undo, redo, restart, el("div.hs-spacer"), hint, finish),
        el("div.hs-side", {}, this.rules.element, this.move, this.ending, this.proof, this.scores),
      ),
    );
    watchTheme(root, (theme) => board.setTheme(theme));
    onKeys(root, (key, { shiftKey }) => {
      const shortcut = { "ctrl+z": shiftKey ? redo : undo, "ctrl+y": redo, "?": hint }[key];
      if (!shortcut?.hidden) shortcut?.click();
      return Boolean(shortcut) || (!this.data.outcome && this.chooser.press(key));
    });
  }

  /** @param {object} request */
  ask(request) {
    this.requests.ask({ ...request, game: this.data.id });
  }

  /** @param {any} data */
  update(data) {
    const before = this.data;
    const answer = this.requests.settle(data.answer) ? data.answer : null;
    if (data.id === before?.id && !answer && data.frames.length === before.frames.length) return;
    this.data = data;
    this.time = data.frames.length - 1;
    const goesOn = data.id === before?.id && answer?.do !== "restore";
    const from = goesOn ? before.frames.length - 1 : this.time;
    if (data.id !== before?.id) {
      this.requests.queue = [];
      this.rule = data.rules.find(({ id }) => id === data.needs[0]);
      this.root.focus({ preventScroll: true });
    }
    if (data.kept) this.store(data.kept, answer);
    if (answer?.do !== "move") this.chooser.named = this.chooser.partial = [];
    if (answer?.rule) this.rule = data.rules.find(({ id }) => id === answer.rule);
    this.calm({});
    if (answer?.do === "move") this.chooser.render();
    else this.choose(this.rule);
    this.showScores();
    const remark = answer?.refusal ?? answer?.hint;
    if (remark) {
      this.board.mark(remark);
      this.note.say(
        answer.hint ? "plain" : "wrong",
        answer.hint ? "Hint." : "Not a valid move.",
        remark.text,
      );
    } else if (data.kept?.lost) this.note.say("wrong", "A new game.", data.kept.lost);
    else if (from < this.time)
      this.play(from + 1, Math.min(MOVE_MS, FINISH_MS / (this.time - from)));
    else this.tell(this.time);
    if (data.puzzle && data.stars) achieve("puzzles", data.puzzle, data.stars);
    Object.assign(this.root.dataset, { step: this.time, puzzle: data.puzzle ?? "" });
  }

  /**
   * After a reload, or a restart of the server, only the browser still knows the game.
   * @param {{name: string, game: any, lost: string|null}} kept
   * @param {any} answer
   */
  store({ name, game, lost }, answer) {
    const saved = !answer && isBlank(game) && keptGame(name);
    if (saved) this.ask({ do: "restore", saved });
    else if (answer && !lost) keepGame(name, game);
  }

  /** @param {any} rule */
  choose(rule) {
    this.rule = rule;
    const choose = (one) => () => {
      this.choose(one);
      this.calm({});
    };
    this.rules.show(
      this.data.rules.map((one) => ({
        text: one.name,
        on: one.id === rule.id,
        choose: choose(one),
      })),
    );
    this.data.rules.forEach(({ id, colour, exact }, i) => {
      const chip = this.rules.element.children[i];
      chip.style.setProperty("--hs-rule", colour);
      chip.classList.toggle("hs-exact-rule", exact);
      chip.classList.toggle("hs-spare", !this.data.needs.includes(id));
    });
    this.move.style.setProperty("--hs-rule", rule.colour);
    const proves = rule.proves ? ` It proves ${rule.proves}.` : "";
    this.statement.replaceChildren(...inline(rule.statement + proves));
    this.chooser.start(rule.slots);
  }

  /**
   * The game as it stands, with the last step no longer lit.
   * @param {import("./marks.js").Marks} marks
   */
  calm(marks) {
    const { run } = this.data;
    this.board.marks = marks;
    this.board.animate(momentOf(run, { rule: -1, cues: {} }, run.scene, this.time), 0);
    if (this.note.element.dataset.mood === "wrong" || this.told < this.time) this.tell(this.time);
  }

  /**
   * Animate the steps from `time` on.
   * @param {number} time
   * @param {number} duration of each
   */
  play(time, duration) {
    const { run, frames } = this.data;
    this.tell(time);
    this.board.animate(momentOf(run, frames[time], run.scene, time), duration, 0, () => {
      if (time < this.time) this.play(time + 1, duration);
    });
  }

  /** @param {number} time */
  tell(time) {
    const { run, frames, about } = this.data;
    const { rule, text, price } = frames[time];
    this.told = time;
    if (time) this.note.say("right", `Step ${time}: ${run.rules[rule].name}.`, `${text} ${price}.`);
    else this.note.say("plain", "", `${about} Choose a rule, and click its place in the picture.`);
  }

  showScores() {
    const { title, goal, scores, optimum, can, outcome, helped, shown } = this.data;
    const row = (name, cells) =>
      el("tr", {}, el("th", { scope: "row" }, name), ...cells.map((c) => el("td", {}, `${c}`)));
    const heads = ["Score", "Size", "Bound", "Ratio"].map((name) =>
      el("th", { scope: "col" }, name),
    );
    this.title.textContent = title;
    this.goal.textContent = goal === null ? "" : `Goal: at most ${goal} vertices`;
    this.scores.replaceChildren(
      el("tr", {}, ...heads),
      row(helped ? "You and the solver" : "You", scores.you),
      row("Strategy 3", scores.strategy),
      row("Optimum", [optimum, "", ""]),
    );
    const enabled = { ...can, restart: can.undo || shown, hint: !outcome, finish: !outcome };
    for (const [action, on] of Object.entries(enabled)) this.buttons[action].ariaDisabled = !on;
    const choosing = document.activeElement.matches(".hs-game, .hs-game .hs-side *");
    const swaps = this.move.hidden !== Boolean(outcome);
    this.move.hidden = Boolean(outcome);
    this.ending.hidden = !outcome;
    this.rules.element.hidden = Boolean(outcome);
    this.proof.hidden = true;
    if (outcome) this.board.wantsEdge = false;
    if (outcome) this.showEnding();
    if (choosing && swaps) (outcome ? this.ending.querySelector("button") : this.root)?.focus();
  }

  showEnding() {
    const { outcome, stars, helped, proof, following, goal, scores, optimum } = this.data;
    const target = goal === null ? `The optimum is ${optimum}.` : `The goal is ${goal}.`;
    const praise = helped
      ? "Undo, to try the rest yourself."
      : this.data.shown
        ? "A hint showed a whole move, so this game earns one star. Start over to earn more."
        : stars === 3
          ? `You reached the ${goal === null ? "optimum" : "goal"}.`
          : `${stars === 2 ? "You did as well as strategy 3" : `Strategy 3 picks ${scores.strategy[0]}`}. ${target}`;
    // The solver's steps are still being played when this appears.
    const lead = helped ? "The solver finished for you. " : "Every edge is hit. ";
    const see = wordButton("See the proof", () => {
      const proving = see.textContent === "See the proof";
      see.textContent = proving ? "See the answer" : "See the proof";
      this.proof.hidden = !proving;
      this.calm({});
      if (!proving) return this.tell(this.time);
      this.board.still(proof, { lit: proof.scene.edges.map(({ members }) => members) });
      this.note.say(
        "plain",
        "Your witnesses.",
        "A domination step leaves the optimum as it is. Each other step lowers it by at least " +
          `what its witness proves. So no solution has fewer than ${scores.you[1]}.`,
      );
    });
    const { frames, run } = this.data;
    const reason = ({ rule, text }) => {
      const { name, proves, colour } = run.rules[rule];
      const effect = proves === 0 ? " The optimum stays the same." : "";
      const words = inline(`${text}${effect}`);
      return el("li", { style: `--hs-rule:${colour}` }, el("strong", {}, `${name}. `), ...words);
    };
    this.proof.replaceChildren(...frames.slice(1).map(reason));
    const next = wordButton("Next puzzle", () => this.requests.leave({ open: following }));
    next.classList.add("hs-primary");
    this.ending.replaceChildren(
      el(
        "div.hs-stars",
        { role: "img", "aria-label": `${stars} of 3 stars`, hidden: helped ? "" : null },
        starText(stars),
      ),
      el("p", { role: "status" }, el("strong", {}, lead), praise),
      el("p", {}, outcome),
      el("div.hs-row", {}, following && next, see),
    );
  }
}
