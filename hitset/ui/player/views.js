/** Which of a run's views show: the whole instance, the step's close-up, both, or the table. */

const MOST_PRESENTED = 24; // vertices whose labels can be read on a projector

export const VIEWS = {
  whole: ["Whole", "The whole instance"],
  step: ["Step", "A close-up of the step"],
  both: ["Both", "The close-up beside the whole instance"],
  table: ["Table", "Vertices as rows, edges as columns"],
};

/** @returns {string|undefined} the view that the address asks for */
export function linkedView() {
  const view = new URL(location.href).searchParams.get("view");
  return Object.hasOwn(VIEWS, view) ? view : undefined;
}

/**
 * @param {string} key
 * @param {string|number|undefined} value nothing, or 0, takes the key out of the address
 */
export function putInAddress(key, value) {
  const address = new URL(location.href);
  if (value) address.searchParams.set(key, value);
  else address.searchParams.delete(key);
  if (address.href !== location.href) history.replaceState(history.state, "", address);
}

/**
 * @param {any} run
 * @param {boolean} closeUps whether its frames have them
 * @returns {string[]}
 */
export function viewsOf(run, closeUps) {
  const whole = run.pictured || Boolean(run.map);
  const has = { whole, step: closeUps, both: whole && closeUps, table: closeUps || run.scene };
  return Object.keys(VIEWS).filter((view) => has[view]);
}

/**
 * @param {any} run
 * @param {string[]} offered
 * @param {string} [wanted]
 * @param {boolean} [large] whether labels must be read from afar
 * @returns {string} the wanted view or, with none, both where a step is hard to read in the whole
 */
export function chosenView(run, offered, wanted, large) {
  const busy = run.busy || (large && run.scene.nodes.length > MOST_PRESENTED);
  return [wanted, busy && "both", "whole", "step"].find((view) => offered.includes(view));
}
