// Says why there is no result, and offers what would give one.

import { h, named } from "./dom.js";
import { capital, count, inPageWords, list, nounsOf } from "./words.js";

/**
 * @import {Message, Outline, Remedy, Shortage} from "./types.js"
 * @import {Work} from "./work.js"
 */

/** @param {Work} work */
export function failure(work) {
  const { error, shortage, tables } = work.start;
  const card = (/** @type {import("./dom.js").Child[]} */ ...content) => h("section.card.failure", { key: "failure", role: "alert" }, ...content);
  if (shortage && work.outline) return card(...shortageParts(work, work.outline, shortage, error));

  const fault = tables?.find((table) => table.fault)?.fault;
  if (!fault) {
    return card(h("h2", {}, "There is no result yet"), h("p", {}, inPageWords(work, error)), h("button", { onclick: () => work.solve() }, "Try again"));
  }
  const { parts, remedies = [] } = fault.cause;
  const readings = remedies.filter(({ settings }) => settings);
  return card(
    h("h2", {}, readings.length > 0 ? "Please say how to read your data" : "Something in your data needs correcting"),
    h("p", {}, inPageWords(work, { parts, remedies: remedies.filter(({ settings }) => !settings) })),
    fault.line > 0 && h("p.hint", {}, "The place is marked in the table below. If it is a slip, correct it in your file and add the file again."),
    h("div.buttons", {}, readings.map((remedy) =>
      h("button.primary", { onclick: () => work.setReading({ ...work.reading, ...flagsOf(remedy) }) }, capital(remedy.when ?? ""), effectOf(remedy)))));
}

/** @param {Remedy} remedy */
function flagsOf({ settings = [] }) {
  return Object.fromEntries(settings.map(({ name, value }) => [name, value]));
}

/** @param {Remedy} remedy */
function effectOf(remedy) {
  const leftOut = flagsOf(remedy)["ignore-columns"]?.split(",");
  return leftOut && `, so leave out ${list(leftOut.map((column) => (/^\d+$/.test(column) ? `column ${column}` : `“${column}”`)), 3)}`;
}

/** Places are short in all, and it is about nobody in particular. @param {Outline} outline @param {Shortage} shortage */
function isAboutEveryone(outline, shortage) {
  return shortage.rows.length === outline.rows.length && shortage.cols.length === outline.cols.length;
}

/** The remedies are left to buttons. @param {Work} work @param {Outline} outline @param {Shortage} shortage @param {Message | undefined} message */
export function shortageSentence(work, outline, shortage, message) {
  if (shortage.byRules || isAboutEveryone(outline, shortage)) return inPageWords(work, message && { parts: message.parts });
  const [near, far] = shortage.colsCompete ? [1, 0] : [0, 1];
  const names = [shortage.rows, shortage.cols];
  if (names[far].length === 0) return `No ${nounsOf(outline)[far][0]} is allowed for ${list(names[near])}.`;
  const places = (/** @type {number} */ side) => count(shortage.places[side], ["place", "places"]);
  return `${list(names[near])} ${names[near].length === 1 ? "needs" : "need"} ${places(near)}, but can be paired only with ${list(names[far])}, `
    + (shortage.places[far] < shortage.places[near] ? `where there is room for ${shortage.places[far]}.` : "and no pair can be made twice.");
}

/** @param {Work} work @param {Outline} outline @param {Shortage} shortage @param {Message | undefined} message */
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
  // With just enough places every one of them would have to be filled, which is what has failed.
  const widened = { "col-capacity": String(enough), ...(isAboutEveryone(outline, shortage) && { match: "most" }) };
  return [
    h("h2", {}, "Not everyone can be placed under these rules"),
    h("p", {}, shortageSentence(work, outline, shortage, message)),
    !isAboutEveryone(outline, shortage) && concerned,
    h("div.buttons", {},
      canWiden && h("button.primary", { onclick: () => work.setRules(widened) }, `Give each ${nouns[1][0]} ${enough} places`),
      !work.flags.match && h("button", { onclick: () => work.setRules({ match: "most" }) }, "Place as many as possible")),
  ];
}
