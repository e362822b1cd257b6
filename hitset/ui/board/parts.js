/** Small things that the Learn and Play pages share. */

import { el } from "../player/dom.js";

/**
 * A sentence with `vertices` and **terms**. What stands between the marks of
 * `hitset.model.words` is a user's label, and is never read as markup.
 * @param {string} text
 * @returns {(Node|string)[]}
 */
export function inline(text) {
  const unbroken = text
    .replace(/\{[^{}]{1,20}\}/g, (edge) => edge.replaceAll(", ", ",\u00a0"))
    .replaceAll("` → `", "`\u00a0→\u00a0`");
  return unbroken.split("\x02").flatMap((part) => {
    const [label, rest] = part.includes("\x03") ? part.split("\x03") : [null, part];
    const pieces = rest.split(/\*\*(.+?)\*\*(?!\*)|`(.+?)`/).map((piece = "", i) => {
      return piece && [piece, el("strong.hs-term", {}, piece), el("b.hs-label", {}, piece)][i % 3];
    });
    return label === null ? pieces : [el("b.hs-label", {}, label), ...pieces];
  });
}

/**
 * @param {string} text a blank line parts paragraphs, and one that starts with "> " is a rule
 * @returns {HTMLElement}
 */
export function prose(text) {
  const paragraph = (part) =>
    el(part.startsWith("> ") ? "p.hs-statement" : "p", {}, ...inline(part.replace(/^> /, "")));
  return el("div.hs-prose", {}, ...text.split("\n\n").map(paragraph));
}

/**
 * @param {string} label
 * @param {() => void} action
 * @param {string} [title]
 * @returns {HTMLButtonElement} when it is switched off, it keeps the keyboard's focus
 */
export function wordButton(label, action, title) {
  const onclick = () => button.ariaDisabled === "true" || action();
  const button = el("button.hs-button.hs-worded", { type: "button", onclick, title }, label);
  return button;
}

/** A place for a verdict or a remark. Screen readers speak it. */
export class Note {
  constructor() {
    this.element = el("div.hs-note", { role: "status", tabindex: "0" });
  }

  /**
   * @param {"right"|"wrong"|"plain"|""} mood
   * @param {string} [lead]
   * @param {string} [text]
   */
  say(mood, lead = "", text = "") {
    this.element.dataset.mood = mood;
    this.element.replaceChildren(el("strong.hs-lead", {}, lead), " ", ...inline(text));
  }
}

/** Sends requests to Python in order. Streamlit would keep only the last of several. */
export class Requests {
  /** @param {(request: any) => void} send */
  constructor(send) {
    Object.assign(this, { send, queue: [] });
  }

  /** @param {object} request */
  ask(request) {
    if (Date.now() - this.since > 5000) this.queue = []; // the answer was lost
    if (this.queue.push({ ...request, sent: Math.random() }) === 1) this.sendFirst();
  }

  /**
   * @param {any} answer
   * @returns {boolean} whether it is the one that was awaited
   */
  settle(answer) {
    if (!answer || answer.sent !== this.queue[0]?.sent) return false;
    this.queue.shift();
    this.sendFirst();
    return true;
  }

  /** @param {object} request one that leads elsewhere, and gets no answer */
  leave(request) {
    this.queue = [];
    this.send({ ...request, sent: Math.random() });
  }

  sendFirst() {
    this.since = Date.now();
    if (this.queue.length) this.send(this.queue[0]);
  }
}

/**
 * Keys for as long as `root` is on the page, unless the user is typing or in a menu.
 * @param {HTMLElement} root
 * @param {(key: string, event: KeyboardEvent) => boolean} handle whether it used the key;
 *   with Control or Command held, the key comes as "ctrl+z"
 */
export function onKeys(root, handle) {
  const listener = (event) => {
    if (!root.isConnected) return removeEventListener("keydown", listener, true);
    const { target, key, altKey, ctrlKey, metaKey } = event;
    const ours = root.contains(target) || target.matches("body, [data-testid=stMain]");
    const inList = target.closest(".hs-chips") && /^(Arrow|Home|End)/.test(key);
    if (!ours || altKey || inList || target.closest("input:not(.hs-slider), select, dialog"))
      return;
    if (!handle(ctrlKey || metaKey ? `ctrl+${key.toLowerCase()}` : key, event)) return;
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener("keydown", listener, true);
}

/** @type {Map<string, any>} stands in where storage is switched off, until the page is left */
const unstored = new Map();

/**
 * @param {string} name
 * @returns {any} what this browser has kept under a name, or null
 */
export function recall(name) {
  try {
    return JSON.parse(localStorage.getItem(`hitset.${name}`));
  } catch {
    return unstored.get(name) ?? null;
  }
}

/**
 * @param {string} name
 * @param {any} value
 */
export function keep(name, value) {
  try {
    localStorage.setItem(`hitset.${name}`, JSON.stringify(value));
  } catch {
    unstored.set(name, value);
  }
}

/**
 * Note a finished lesson, or a puzzle's stars, for the table of contents.
 * @param {"lessons"|"puzzles"} book
 * @param {string} id
 * @param {number} score
 */
export function achieve(book, id, score) {
  const scores = recall(book) ?? {};
  keep(book, { ...scores, [id]: Math.max(scores[id] ?? 0, score) });
  dispatchEvent(new Event("hitset-progress"));
}

/** @type {(count: number) => string} */
export const starText = (count) => "★".repeat(count) + "☆".repeat(3 - count);
