// Numbers and lists as a sentence has them.

/**
 * @import {Message, Outline, Part} from "./types.js"
 * @import {Work} from "./work.js"
 */

/** @typedef {[one: string, many: string]} Noun */

/** @param {number} n @param {Noun} noun */
export function count(n, noun) {
  return `${n.toLocaleString("en")} ${noun[n === 1 ? 0 : 1]}`;
}

/** Shortens a fraction for reading. A whole number keeps every digit. @param {string | number} number */
export function figure(number) {
  if (/^-?\d+$/.test(String(number))) return BigInt(number).toLocaleString("en");
  const x = Number(number);
  return x.toLocaleString("en", Math.abs(x) < 1 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 2 });
}

/** @param {string[]} names @param {number} most How many are given before the rest are only counted. */
export function list(names, most = 6) {
  const shown = names.length > most + 1 ? [...names.slice(0, most), count(names.length - most, ["other", "others"])] : names;
  return new Intl.ListFormat("en-GB").format(shown);
}

/** @param {string} text */
export function capital(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Makes a sentence of a message. One that begins with a file's name keeps its spelling. @param {string} text */
export function sentence(text) {
  return (/^(rematch|\S+\.\w+[: ])/.test(text) ? text : capital(text)) + (/[.?]$/.test(text) ? "" : ".");
}

/** @param {number | undefined} rank */
export function choice(rank) {
  if (!rank) return "not chosen";
  return `${["first", "second", "third", "fourth", "fifth"][rank - 1] ?? `number ${rank}`} choice`;
}

/** @type {Record<Outline["kind"], [Noun, Noun]>} */
const usualNouns = {
  choices: [["person", "people"], ["option", "options"]],
  costs: [["row", "rows"], ["column", "columns"]],
  points: [["starting point", "starting points"], ["destination", "destinations"]],
  values: [["person", "people"], ["item", "items"]],
};

/**
 * Returns the words for a row and a column: the file's own, if they are single words with a plain plural.
 * @param {Pick<Outline, "kind" | "headings">} outline
 */
export function nounsOf(outline) {
  return usualNouns[outline.kind].map((usual, side) => {
    const word = outline.headings[side].toLowerCase();
    const isPlain = /^[a-z]{3,}$/.test(word) && !/(name|person|man|child|staff|[sxz]|[cs]h|[^aeiou]y)$|^(col|from|label)$/.test(word);
    return /** @type {Noun} */ (isPlain ? [word, `${word}s`] : usual);
  });
}

/** @param {string} name @param {string} wanted */
export function matches(name, wanted) {
  return name.toLowerCase().includes(wanted.trim().toLowerCase());
}

/** Puts the data's own words into the label of a rule. @param {Work} work @param {string} label */
export function labelIn(work, label) {
  const [row, col] = nounsOf(work.outline ?? { kind: work.task.kind, headings: ["", "", ""] });
  return label.replace(/\{(row|col)(s?)\}/g, (_, side, plural) => (side === "row" ? row : col)[plural.length]);
}

/** The page's words for those terms of the server that it does not share. @type {Record<string, string | undefined>} */
const terms = { "infeasible: ": "" };

/** Puts a setting as the page labels it. @param {Work} work @param {Part} part */
function wordPart(work, { text, setting, term = "" }) {
  if (setting?.name === "match" && setting.value === "all") return "the rule that everyone is placed";
  const rule = [...work.task.rules, ...work.task.moreRules].find(({ flag }) => flag === setting?.name);
  if (!rule || !setting) return terms[term] ?? text;
  const option = typeof rule.field === "object" && setting.value && rule.field[setting.value];
  return option ? `“${option}”` : `“${labelIn(work, rule.label)}”${setting.value && ` ${setting.value}`}`;
}

/** Makes a sentence of a message from the server. @param {Work} work @param {Message | undefined} message */
export function inPageWords(work, message) {
  const clauses = message ? [message, ...message.remedies ?? []] : [];
  return sentence(clauses.map(({ parts }) => parts.map((part) => wordPart(work, part)).join("")).join("; "));
}
