// Finding and making elements. Text always goes in as text, never as markup.

import { separated } from './format.js';

/**
 * The element with this id, checked to be of this type.
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`The page has no ${type.name} #${id}`);
  return element;
}

/** @param {string} id */
export const element = (id) => byId(id, HTMLElement);

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @returns {T[]}
 */
export function all(selector, type) {
  return [...document.querySelectorAll(selector)].flatMap((found) =>
    found instanceof type ? [found] : [],
  );
}

/** @typedef {Node | string | false | null | undefined} Child */

/** @param {Child[]} children */
const present = (children) => children.flatMap((child) => (child ? [child] : []));

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]>} properties
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function html(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...present(children));
  return made;
}

/**
 * @param {keyof SVGElementTagNameMap} tag
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...present(children));
  return made;
}

/**
 * @param {Element} parent
 * @param {Child[]} children
 */
export function fill(parent, ...children) {
  parent.replaceChildren(...present(children));
}

/**
 * Like `fill`, but a last child that is there already stays in place, and so keeps the focus.
 * @param {Element} parent
 * @param {Child[]} children
 */
export function refill(parent, ...children) {
  const [kept, wanted] = [parent.lastChild, present(children)];
  if (!kept || kept !== wanted.at(-1)) return fill(parent, ...wanted);
  while (kept.previousSibling) kept.previousSibling.remove();
  kept.before(...wanted.slice(0, -1));
}

/**
 * @param {string} label
 * @param {() => unknown} onclick
 * @param {string} className
 */
export const button = (label, onclick, className = '') =>
  html('button', { type: 'button', className, onclick }, label);

/**
 * @param {string} what
 * @param {() => unknown} onclick
 */
export function removeButton(what, onclick) {
  const made = button('×', onclick, 'remove');
  made.setAttribute('aria-label', `Remove ${what}`);
  return made;
}

/**
 * Makes a canvas show a picture, or a part of it. It is opaque, so that the browser can skip what
 * lies under it.
 * @param {HTMLCanvasElement} canvas
 * @param {ImageBitmap} picture
 * @param {readonly number[] | null} [part] left, top, width and height
 */
export function paint(canvas, picture, part) {
  const [x = 0, y = 0, width = picture.width, height = picture.height] = part ?? [];
  Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d', { alpha: false });
  if (!context) return;
  Object.assign(context, { fillStyle: themed('ground') }).fillRect(0, 0, width, height);
  context.drawImage(picture, -x, -y);
}

/** A number or a range, and its unit. */
const FIGURE = /((?:\d[\d,.]* to )?\d[\d,.]* (?:%|(?:k?m|ft)[²³]?(?!\p{L})|\p{L}+\/[sh]\b))/u;

/**
 * A text whose figures are written as the page writes them, with no line break inside one. An element
 * stays as it is.
 * @param {Child} child
 * @returns {Child[]}
 */
export function unbroken(child) {
  if (typeof child !== 'string') return [child];
  // Every second part is what the pattern matched.
  return child
    .split(FIGURE)
    .map((part, index) =>
      index % 2 ? html('span', { className: 'unbroken' }, separated(part)) : part,
    );
}

/** @param {string[]} cells */
export const row = (cells) => html('tr', {}, ...cells.map((text) => html('td', {}, text)));

/**
 * The value of one of the theme's colours.
 * @param {string} name
 */
export const themed = (name) => getComputedStyle(document.body).getPropertyValue(`--${name}`);

export const darkTheme = matchMedia('(prefers-color-scheme: dark)');
