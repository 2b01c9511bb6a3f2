// The bar that says what is under way, or what the last change did.

import { h, named } from "./dom.js";
import { shortageSentence } from "./failure.js";
import { movesBetween } from "./moves.js";
import { count, figure, inPageWords, nounsOf } from "./words.js";

/**
 * @import {Move} from "./moves.js"
 * @import {Assignment, View} from "./types.js"
 * @import {Change, Work} from "./work.js"
 */

const mostMoves = 200;

/** @param {Work} work */
export function changeBar(work) {
  const { busy, change, view, edits } = work;
  const isShown = view && (change || edits.length > 0);
  return h("div.dock", {},
    busy && h("div.busy", {},
      h("label", {}, busy.sent < 1 ? "Sending your data…" : `${busy.label}…`,
        busy.sent < 1 ? h("progress", { key: "part", value: busy.sent }) : h("progress")),
      h("button", { onclick: () => busy.stop.abort() }, "Cancel")),
    h("div.change", { class: !isShown ? "unseen" : change?.refusal && "refused" },
      h("div", { role: "status" }, view && change && describe(work, view, change)),
      isShown && h("button", { id: "undo", "aria-disabled": String(edits.length === 0), onclick: () => work.undo() }, "Undo")));
}

/** @param {Work} work @param {View} view @param {Change} change */
function describe(work, view, { text, before, refusal }) {
  if (refusal) {
    const { error, shortage } = refusal;
    return [h("p", {}, h("strong", {}, text), " ", shortage ? shortageSentence(work, view, shortage, error) : inPageWords(work, error))];
  }
  if (!before) return [h("p", {}, h("strong", {}, text))];
  const moves = movesBetween(before, view);
  const one = moves.length === 1;
  const who = view.division
    ? moves.length === 0 ? "Nothing changes hands" : `${count(moves.length, nounsOf(view)[1])} ${one ? "changes" : "change"} hands`
    : moves.length === 0 ? "Nobody moves" : `${count(moves.length, nounsOf(view)[0])} ${one ? "moves" : "move"}`;
  const payments = (/** @type {View} */ of) => String(of.division?.shares.map((share) => share.rent ?? share.transfer));
  const price = before.assignment && view.assignment ? `, and ${priceOf(work, view, before.assignment, view.assignment)}`
    : payments(before) === payments(view) ? "" : ", and the amounts to pay change";
  return [
    h("p", {}, h("strong", {}, text), ` ${who}${price}.`),
    moves.length > 0 && h("ul.moves", { tabindex: 0, "aria-label": "Who moves" }, moves.slice(0, mostMoves).map(moveLine),
      moves.length > mostMoves && h("li", {}, `and ${moves.length - mostMoves} more`)),
  ];
}

/** @param {Work} work @param {View} view @param {Assignment} before @param {Assignment} after */
function priceOf(work, view, before, after) {
  const unit = after.points?.metric === "earth" ? " km" : "";
  const total = view.kind === "choices" ? `the sum of everyone’s ${work.flags["rank-costs"] ? "points" : "ranks"}` : "the total";
  if (before.total === after.total) return `${total} stays at ${figure(after.total)}${unit}`;
  return `${total} ${Number(after.total) > Number(before.total) ? "rises" : "falls"} from ${figure(before.total)} to ${figure(after.total)}${unit}`;
}

/** @param {Move} move */
function moveLine({ name, from, to }) {
  return h("li", {}, h("b", {}, named(name)),
    from && to ? [" from ", named(from), " to ", named(to)] : from ? [" leaves ", named(from)] : [" goes to ", named(to)]);
}
