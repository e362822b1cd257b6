/** What a student can look up during a lesson: the glossary, and the rule's formal statement. */

import { el, iconButton } from "../player/dom.js";
import { inline } from "./parts.js";

/**
 * @param {string} title
 * @param {...(Node|false)} parts
 * @returns {HTMLDialogElement} it removes itself when it is closed
 */
function referenceDialog(title, ...parts) {
  const close = iconButton("close", "Close", () => dialog.close());
  const attributes = {
    "aria-label": title,
    onclose: () => dialog.remove(),
    onclick: ({ target }) => target === dialog && dialog.close(),
  };
  const body = el("div", {}, el("header", {}, el("h2", {}, title), close), ...parts);
  const dialog = el("dialog.hs-dialog.hs-reference", attributes, body);
  return dialog;
}

/** @type {(entries: [string, string][]) => HTMLElement} */
const definitionList = (entries) =>
  el(
    "dl",
    {},
    ...entries.flatMap(([term, text]) => [el("dt", {}, term), el("dd", {}, ...inline(text))]),
  );

/**
 * @param {{title: string, formal: Record<string, string>}} lesson
 * @returns {HTMLDialogElement}
 */
export function formalDialog({ title, formal }) {
  return referenceDialog(title, definitionList(Object.entries(formal)));
}

/**
 * @param {Record<string, string>} glossary a comma parts the forms of one term
 * @param {string} text of the screen; the terms that it uses come first
 * @returns {HTMLDialogElement}
 */
export function glossaryDialog(glossary, text) {
  const all = Object.entries(glossary).sort(([a], [b]) => a.localeCompare(b, "en"));
  const used = (form) => new RegExp(`\\b${form}(s|d|ed)?\\b`, "i").test(text);
  const here = all.filter(([term]) => term.split(", ").some(used));
  return referenceDialog(
    "Glossary",
    here.length > 0 && el("h3", {}, "On this screen"),
    definitionList(here),
    el("h3", {}, "All terms"),
    definitionList(all),
  );
}
