/** The games that this browser keeps, by instance. lessons/play/saving.py gives their format. */

import { keep, recall } from "./parts.js";

const MOST_GAMES = 40;

/** @type {(game: any) => boolean} whether nothing has happened in it */
export const isBlank = ({ turns, shown }) => !turns.length && !shown;

/** @returns {[string, any][]} the latest first */
function keptGames() {
  const games = recall("games");
  return Array.isArray(games) ? games.filter(Array.isArray) : [];
}

/** @type {(name: string) => any} */
export const keptGame = (name) => keptGames().find(([other]) => other === name)?.[1];

/**
 * @param {string} name
 * @param {any} game
 */
export function keepGame(name, game) {
  const others = keptGames().filter(([other]) => other !== name);
  keep("games", [...(isBlank(game) ? [] : [[name, game]]), ...others].slice(0, MOST_GAMES));
}
