import { byId, code, el } from "./dom.js";

/**
 * @typedef {object} Shortcut
 * @property {string} shown how the list of keys names it
 * @property {string} does
 * @property {Record<string, () => void>} keys by `KeyboardEvent.key`, letters in lower case
 */

/** Binds the keys and lists them in a dialog. @param {Shortcut[]} shortcuts */
export function startShortcuts(shortcuts) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("keys"));
  const showKeys = () => dialog.showModal();
  const all = [...shortcuts, { shown: "?", does: "Show this list", keys: { "?": showKeys } }];
  const actions = new Map(all.flatMap((shortcut) => Object.entries(shortcut.keys)));
  byId("show-keys").addEventListener("click", showKeys);
  byId("key-list").append(
    ...all.flatMap(({ shown, does }) => [el("dt", {}, code(shown)), el("dd", {}, does)]),
  );
  addEventListener("keydown", (event) => {
    if (dialog.open || event.ctrlKey || event.metaKey || event.altKey || isTaken(event)) return;
    const action = actions.get(event.key.length === 1 ? event.key.toLowerCase() : event.key);
    if (!action) return;
    // Arrows and the like scroll the other views as usual.
    if (!byId("monitor").hidden) event.preventDefault();
    action();
  });
}

/** Whether the focused control has its own use for the key. @param {KeyboardEvent} event */
function isTaken({ target, key }) {
  if (!(target instanceof Element)) return false;
  return target.matches("select, input[type=search]") || (key === " " && target.matches("button"));
}
