// Builds and updates elements. Strings only ever become text nodes, never markup.

/** @typedef {Node | string | null | false | undefined} Child */

/**
 * @param {string} tag with optional classes, such as "span.badge.good"
 * @param {Record<string, string>} attributes names that start with "--" set CSS variables
 * @param {...Child} children
 */
export function el(tag, attributes = {}, ...children) {
  const [name, ...classes] = tag.split(".").filter(Boolean);
  const element = document.createElement(name);
  if (classes.length > 0) element.classList.add(...classes);
  for (const [key, value] of Object.entries(attributes)) {
    if (key.startsWith("--")) element.style.setProperty(key, value);
    else element.setAttribute(key, value);
  }
  element.append(...nodes(children));
  return element;
}

/**
 * Text that is cut short where it does not fit, and shown whole on hover.
 * @param {string} text @param {string} tag
 */
export const clipped = (text, tag = "span") => el(`${tag}.clip`, { title: text }, text);

/** @param {string} text @param {"good" | "warn" | "bad" | ""} tone */
export const badge = (text, tone = "") => el(`span.badge.${tone}`, {}, text);

/** @param {string} text */
export const code = (text) => el("code", {}, text);

/** @param {string} text @param {string} colour */
export const colourKey = (text, colour) =>
  el("span.key", {}, el("span.swatch", { "--colour": colour }), clipped(text));

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}`);
  return element;
}

/**
 * Gives a parent these children, changing only what differs, so focus and selections survive.
 * @param {Element} parent @param {...Child} children
 */
export function patch(parent, ...children) {
  const wanted = nodes(children);
  wanted.forEach((node, i) => {
    const present = parent.childNodes[i];
    if (!present) parent.append(node);
    else if (present.isEqualNode(node)) return;
    else if (present instanceof HTMLElement && node instanceof HTMLElement) morph(present, node);
    else present.replaceWith(node);
  });
  while (parent.childNodes.length > wanted.length) parent.lastChild?.remove();
}

/** @param {HTMLElement} present @param {HTMLElement} wanted */
function morph(present, wanted) {
  if (present.tagName !== wanted.tagName) {
    present.replaceWith(wanted);
    return;
  }
  for (const name of present.getAttributeNames()) {
    if (!wanted.hasAttribute(name)) present.removeAttribute(name);
  }
  for (const { name, value } of wanted.attributes) {
    // The content security policy refuses a style attribute, but allows the style object.
    if (name === "style") present.style.cssText = value;
    else if (present.getAttribute(name) !== value) present.setAttribute(name, value);
  }
  patch(present, ...wanted.childNodes);
}

/** @param {Child[]} children */
function nodes(children) {
  return children.flatMap((child) => {
    if (!child) return [];
    return [typeof child === "string" ? document.createTextNode(child) : child];
  });
}
