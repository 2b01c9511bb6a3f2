// Says why there is no result, and offers what would give one.

import { h, named } from "./dom.js";
import { capital, count, inPageWords, list, nounsOf, sentence } from "./words.js";

/**
 * @import {Outline, Shortage, Way} from "./types.js"
 * @import {Work} from "./work.js"
 */

/** @param {Work} work */
export function failure(work) {
  const { error = "", shortage, tables } = work.start;
  const card = (/** @type {import("./dom.js").Child[]} */ ...content) => h("section.card.failure", { key: "failure", role: "alert" }, ...content);
  if (shortage && work.outline) return card(...shortageParts(work, work.outline, shortage, error));

  const fault = tables?.find((table) => table.fault)?.fault;
  if (!fault) {
    return card(h("h2", {}, "There is no result yet"), h("p", {}, inPageWords(work, error)), h("button", { onclick: () => work.solve() }, "Try again"));
  }
  return card(
    h("h2", {}, fault.ways.length > 0 ? "Please say how to read your data" : "Something in your data needs correcting"),
    h("p", {}, sentence(fault.cause)),
    fault.line > 0 && h("p.hint", {}, "The place is marked in the table below. If it is a slip, correct it in your file and add the file again."),
    h("div.buttons", {}, fault.ways.map((way) =>
      h("button.primary", { onclick: () => work.setReading({ ...work.reading, ...Object.fromEntries(way.flags) }) }, capital(way.when), effectOf(way)))));
}

/** @param {Way} way */
function effectOf({ flags }) {
  const leftOut = Object.fromEntries(flags)["ignore-columns"]?.split(",");
  return leftOut && `, so leave out ${list(leftOut.map((column) => (/^\d+$/.test(column) ? `column ${column}` : `“${column}”`)), 3)}`;
}

/** @param {Outline} outline @param {Shortage} shortage @param {string} message The server's words for it. */
export function shortageSentence(outline, shortage, message) {
  if (shortage.byRules) return ruleSentence(message);
  const [near, far] = shortage.colsCompete ? [1, 0] : [0, 1];
  const names = [shortage.rows, shortage.cols];
  if (names[far].length === 0) return `No ${nounsOf(outline)[far][0]} is allowed for ${list(names[near])}.`;
  const places = (/** @type {number} */ side) => count(shortage.places[side], ["place", "places"]);
  return `${list(names[near])} ${names[near].length === 1 ? "needs" : "need"} ${places(near)}, but can be paired only with ${list(names[far])}, `
    + (shortage.places[far] < shortage.places[near] ? `where there is room for ${shortage.places[far]}.` : "and no pair can be made twice.");
}

/** The command's message names flags, which the page calls by other words. @param {string} message */
function ruleSentence(message) {
  return sentence(message
    .replace(/^infeasible: /, "")
    .replace(/; with --match most.*$| \(--[a-z-]+\)/g, "")
    .replace(/--match all, which fills the \w+/, "the rule that everyone is placed")
    .replace(/--(row|col)-min/, "the minimums"));
}

/** @param {Work} work @param {Outline} outline @param {Shortage} shortage @param {string} message */
function shortageParts(work, outline, shortage, message) {
  const mostNames = 60;
  const nouns = nounsOf(outline);
  const concerned = [shortage.rows, shortage.cols].map((names, side) => names.length > 0 && h("div", {},
    h("h3", {}, `The ${count(names.length, nouns[side])} concerned`),
    h("ul.chips", {}, names.slice(0, mostNames).map((name) => h("li.chip", {}, named(name))),
      names.length > mostNames && h("li.hint", {}, `and ${names.length - mostNames} more`))));
  const enough = Math.ceil(shortage.places[0] / shortage.cols.length);
  const canWiden = !shortage.byRules && !shortage.colsCompete && shortage.cols.length > 0 && !work.files.has("col-capacity")
    && work.places.size === 0 && enough > Number(work.flags["col-capacity"] || 1);
  return [
    h("h2", {}, "Not everyone can be placed under these rules"),
    h("p", {}, shortageSentence(outline, shortage, message)),
    concerned,
    h("div.buttons", {},
      canWiden && h("button.primary", { onclick: () => work.setRules({ "col-capacity": String(enough) }) }, `Give each ${nouns[1][0]} ${enough} places`),
      !work.flags.match && h("button", { onclick: () => work.setRules({ match: "most" }) }, "Place as many as possible")),
  ];
}
