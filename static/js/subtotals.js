// A column copied from the annual statement has subtotals where the page has them, and one copied
// from a worksheet often has not. What would land on each of the page's sums tells which.

import { cellAt, fieldOf } from "./frame.js";

function wholeDollars(text = "") {
  const digits = text.replace(/\.\d*/, "").replace(/\D/g, "");
  return BigInt(digits || 0) * (/^\$?[-(]|-$/.test(text) ? -1n : 1n);
}

const termsOf = (cell) => cell.dataset.sum.split(" ").map((term) => [term[0] === "-" ? -1n : 1n, cellAt(term.slice(1))]);
const shownIn = (cell) => wholeDollars(fieldOf(cell)?.value ?? cell.querySelector(".value").textContent);

/** What a cell would come to. `outside` gives the cells that the block does not fill. */
function amountOf(cell, pasted, outside) {
  if (!cell) return 0n;
  if (!cell.dataset.sum) return pasted.has(cell) ? wholeDollars(pasted.get(cell)) : outside(cell);
  return termsOf(cell).reduce((sum, [sign, term]) => sum + sign * amountOf(term, pasted, outside), 0n);
}

/** Whether a figure is this cell's sum; null if it says nothing either way. */
function isSum(cell, pasted) {
  const given = wholeDollars(pasted.get(cell));
  const sums = [shownIn, () => 0n].map((outside) => amountOf(cell, pasted, outside));
  if (pasted.get(cell) === "" || (!given && !sums[1])) return null;
  // Each line of a printed statement is rounded by itself.
  const slack = given * given > 10000n ? BigInt(termsOf(cell).length) : 0n;
  return sums.some((sum) => (sum - given) ** 2n <= slack ** 2n);
}

/** `texts` are a column's, and `cells` those that they would fill, line for line. */
export function judge(texts, cells) {
  const pasted = new Map(cells.slice(0, texts.length).map((cell, place) => [cell, texts[place]]));
  const landings = [...pasted.keys()].filter((cell) => !fieldOf(cell));
  const sums = landings.filter((cell) => cell.dataset.sum);
  const votes = sums.map((cell) => isSum(cell, pasted));
  const [yes, no] = [true, false].map((vote) => votes.filter((other) => other === vote).length);
  const figuresWouldBeLost = landings.some((cell) => wholeDollars(pasted.get(cell)));
  // A sum that begins above the block cannot be checked against it.
  const reachesAbove = sums.length > 0 && termsOf(sums[0]).some(([, term]) => !pasted.has(term));
  return {
    crossesLines: landings.length > 0,
    hasSubtotals: yes || no ? yes >= no : !figuresWouldBeLost,
    isSure: yes ? !no : no > 0 && !reachesAbove,
  };
}
