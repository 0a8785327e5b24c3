import { el } from "./dom.js";

/** @import { Child } from "./dom.js" */

/**
 * @template Row
 * @typedef {{ title: string, cell: (row: Row) => Child, number?: boolean }} Column
 */

/**
 * A table whose first column names the row. It scrolls sideways on a narrow screen.
 * @template Row
 * @param {Column<Row>[]} columns @param {Row[]} rows
 */
export function table(columns, rows) {
  /** @param {string} tag @param {Column<Row>} column */
  const aligned = (tag, column) => (column.number ? `${tag}.number` : tag);
  const head = columns.map((column) => el(aligned("th", column), { scope: "col" }, column.title));
  const body = rows.map((row) =>
    el("tr", {}, ...columns.map((c, i) => el(aligned(i === 0 ? "th" : "td", c), {}, c.cell(row)))),
  );
  return scrolling("list", head, body);
}

/**
 * A table shaded by each cell's share, from 0 to 1.
 * @param {string[]} rows @param {string[]} columns
 * @param {(row: string, column: string) => { text: string, share: number }} cell
 */
export function matrix(rows, columns, cell) {
  /** @param {string} name @param {string} scope */
  const heading = (name, scope) => el("th.clip", { scope, title: name }, name);
  const body = rows.map((row) => {
    const cells = columns.map((column) => {
      const { text, share } = cell(row, column);
      // Shades skip the middle, on which neither dark nor white text reads well.
      const deep = share > 0.6;
      const shade = deep ? 62 + 38 * share : 85 * share;
      return el(deep ? "td.deep" : "td", { "--share": `${Math.round(shade)}%` }, text);
    });
    return el("tr", {}, heading(row, "row"), ...cells);
  });
  const whole = scrolling(
    "matrix",
    [el("td"), ...columns.map((name) => heading(name, "col"))],
    body,
  );
  whole.style.setProperty("--columns", String(columns.length));
  return whole;
}

/** @param {string} style @param {HTMLElement[]} head @param {HTMLElement[]} body */
function scrolling(style, head, body) {
  const parts = [el("thead", {}, el("tr", {}, ...head)), el("tbody", {}, ...body)];
  return el("div.scrolls", {}, el(`table.${style}`, {}, ...parts));
}
