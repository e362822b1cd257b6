/** Beside the paper: the rule in words, what it proves, and how it does in a run. */

import { inline, wordButton } from "../board/parts.js";
import { el, figure, iconButton } from "../player/dom.js";

const TRIAL_HELP =
  "“Try it” runs strategy 3 without and with your rule, on your instance and on random ones. " +
  "You see how often the rule fires, and what it does to the size of the solution and to the proven ratio.";

/**
 * @param {(number|null)[]} pair without the rule, and with it; less is better
 * @param {number} digits
 * @returns {HTMLElement}
 */
function changeCell(pair, digits) {
  const [before, after] = pair.map((value) => value?.toFixed(digits) ?? "–");
  const mood = +after < +before ? "right" : +after > +before ? "wrong" : "";
  return el(
    "td",
    {},
    before === after ? "" : `${before} → `,
    el("b", { "data-mood": mood }, after),
  );
}

/**
 * @param {any[]} rows from `trial_of`
 * @param {(wish: string, on?: [string, number]) => void} ask
 * @returns {HTMLElement[]}
 */
function trialTable(rows, ask) {
  const line = ({ title, error, fires, size, ratio, firing_seed: seed }, i) => {
    const onclick = () => ask("Explore", [i ? title : null, seed]);
    const name = fires
      ? el("button.hs-watch", { type: "button", title: "Watch it fire", onclick }, title)
      : el("span", { title }, title);
    const cells = error
      ? [el("td.hs-failed", { colspan: 3 }, error)]
      : [
          el("td", {}, fires ? `${figure(fires)}×` : "never"),
          changeCell(size, 1),
          changeCell(ratio, 2),
        ];
    return el("tr", {}, el("th", { scope: "row" }, name), ...cells);
  };
  const titles = ["On", "Fires", "Size", "Ratio"].map((text) => el("th", { scope: "col" }, text));
  const [own, other] = rows.map(({ seeds }) => seeds);
  const fewer = own && other && own !== other ? ` (${own} on yours)` : "";
  return [
    el("table.hs-scores", {}, el("tr", {}, ...titles), ...rows.map(line)),
    el(
      "p.hs-how",
      {},
      `Strategy 3 → with your rule; less is better. Means of ${other ?? own ?? 0} seeds${fewer}. `,
      "Click a name to watch the rule fire there.",
    ),
  ];
}

export class Findings {
  /**
   * @param {number} letters the most that a name may have
   * @param {{change: (fields: object) => void, ask: (wish: string, on?: any) => void}} page
   */
  constructor(letters, { change, ask }) {
    const onchange = () =>
      change({ name: this.name.value.replace(/\s+/g, " ").trim() || "My rule" });
    this.name = el("input.hs-title", { "aria-label": "Name", maxlength: letters, onchange });
    this.ask = ask;
    this.statement = el("p", { tabindex: "0" });
    this.score = el("div.hs-proves");
    this.reason = el("p", { role: "status" });
    this.claimed = el("b");
    const claim = (by) => () => {
      const { picks, proves } = this.verdict;
      this.claim = Math.max(0, Math.min(this.claim + by, picks + 1, 10));
      change({ claim: this.claim === proves ? null : this.claim });
    };
    this.claimRow = el(
      "div.hs-row.hs-claim",
      {},
      el("span", {}, "I claim that the optimum falls by"),
      iconButton("smaller", "Claim less", claim(-1)),
      this.claimed,
      iconButton("larger", "Claim more", claim(1)),
    );
    this.card = el("div.hs-verdict", {}, this.score, this.reason, this.claimRow);
    this.suggest = wordButton("Suggest the best picks", () => ask("suggest"));
    this.results = el("div.hs-results");
    this.runs = [
      wordButton("Try it", () => ask("try")),
      wordButton("Watch it run", () => ask("Explore"), "Open it in Explore"),
      wordButton("Compare", () => ask("Compare"), "Beside strategy 3"),
    ];
    this.runs[0].classList.add("hs-primary");
    this.element = el(
      "div.hs-side",
      {},
      el("div.hs-wording", {}, this.name, this.statement),
      this.card,
      el("div.hs-trial", {}, el("div.hs-row", {}, ...this.runs), this.results),
    );
  }

  /** What is shown is about an earlier drawing. */
  wait() {
    this.element.ariaBusy = true;
  }

  /**
   * @param {any} drawing
   * @param {any} verdict from verdict.py
   * @param {any[]|null} trial
   */
  show(drawing, verdict, trial) {
    const { mood, lead, text, statement, picks, proves, claim, runs } = verdict;
    Object.assign(this, { verdict, claim });
    this.element.ariaBusy = false;
    if (document.activeElement !== this.name) this.name.value = drawing.name;
    this.statement.replaceChildren(...inline(statement ?? "Your rule will be put in words here."));
    this.card.dataset.mood = mood;
    this.score.hidden = this.claimRow.hidden = !statement;
    const number = (value) => el("b", {}, `${value}`);
    this.score.replaceChildren("Picks ", number(picks), ", proves ", number(proves));
    this.reason.replaceChildren(el("strong.hs-lead", {}, lead), " ", ...inline(text));
    this.claimed.textContent = claim;
    for (const button of this.runs) button.ariaDisabled = !runs;
    const help = mood === "wrong" ? "Change the rule, or claim less. Then it can run." : TRIAL_HELP;
    this.results.replaceChildren(
      ...(trial ? trialTable(trial, this.ask) : [el("p.hs-how", {}, help)]),
    );
  }
}
