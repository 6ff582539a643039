// Towns by name: finding one, and suggesting some under a field as the user types.

import { fill, html } from '../dom.js';
import { state } from '../state.js';
import { askAtlas } from './client.js';

/** @import { FoundTown } from '../types.js' */

/** The atlas keeps its last map while a network shows. @param {FoundTown} town */
const isOnMap = (town) => town.is_on_map && Boolean(state.view?.map);

/**
 * The likeliest town of this name, anywhere in the world.
 * @param {string} text
 * @returns {Promise<FoundTown | null>}
 */
export async function findTown(text) {
  const town = await askAtlas((atlas) => atlas.findTown(text));
  return town && { ...town, is_on_map: isOnMap(town) };
}

// A datalist would drop "Zürich" for "zur", and every near miss.
const list = html('div', {
  id: 'suggestions',
  className: 'suggestions',
  role: 'listbox',
  ariaLabel: 'Towns',
  popover: 'manual',
  // The field keeps the focus.
  onmousedown: (event) => event.preventDefault(),
});

/** What the list shows, and which of it the arrow keys have reached. @type {{ input: HTMLInputElement, towns: FoundTown[], active: number } | undefined} */
let open;

function close() {
  open?.input.setAttribute('aria-expanded', 'false');
  open?.input.removeAttribute('aria-activedescendant');
  open = undefined;
  list.remove();
}

/** Puts the list under its field, or above it where there is more room. */
function place() {
  if (!open) return;
  const { left, top, bottom, width } = open.input.getBoundingClientRect();
  const below = (visualViewport?.height ?? innerHeight) - bottom;
  const isAbove = below < list.offsetHeight && top > below;
  Object.assign(list.style, {
    left: `${left}px`,
    top: `${isAbove ? top - list.offsetHeight - 4 : bottom + 4}px`,
    width: `${width}px`,
  });
}

/** @type {(input: HTMLInputElement, town: FoundTown) => void} */
function choose(input, town) {
  // The browser owes a `change` for the typing. That is spent here, or it would come as a second.
  const swallow = (/** @type {Event} */ event) => event.stopPropagation();
  addEventListener('change', swallow, true);
  input.blur();
  removeEventListener('change', swallow, true);
  input.value = town.label;
  input.focus();
  input.dispatchEvent(new Event('change', { bubbles: true }));
}

/** @type {(input: HTMLInputElement, towns: FoundTown[]) => void} */
function offer(input, towns) {
  close();
  if (towns.length === 0) return;
  const options = towns.map((town, index) =>
    html(
      'div',
      { id: `suggestion-${index}`, role: 'option', onclick: () => choose(input, town) },
      town.label,
      !isOnMap(town) && html('small', {}, town.country),
    ),
  );
  fill(list, ...options);
  // Outside a modal dialog it could not be clicked.
  input.closest('dialog, main')?.append(list);
  // Browsers without popovers, from before 2024, show it by its style alone.
  list.showPopover?.();
  input.setAttribute('aria-expanded', 'true');
  open = { input, towns, active: -1 };
  place();
}

/** @param {KeyboardEvent} event */
function steer(event) {
  if (!open) return;
  const { input, towns, active } = open;
  const town = towns[active];
  if (event.key === 'ArrowDown') open.active = (active + 1) % towns.length;
  else if (event.key === 'ArrowUp') open.active = (active > 0 ? active : towns.length) - 1;
  else if (event.key === 'Enter' && town) choose(input, town);
  else if (event.key === 'Escape') close();
  else return;
  event.preventDefault();
  for (const [index, option] of [...list.children].entries()) {
    option.ariaSelected = String(index === open?.active);
    if (index === open?.active) input.setAttribute('aria-activedescendant', option.id);
  }
}

/**
 * Suggests towns under a field. Choosing one puts its label there, and fires `change`.
 * @param {HTMLInputElement} input
 * @param {() => boolean} [isWanted]
 */
export function suggestTowns(input, isWanted = () => true) {
  Object.assign(input, { role: 'combobox', ariaAutoComplete: 'list', ariaExpanded: 'false' });
  input.setAttribute('aria-controls', list.id);
  /** An answer that comes after the next key, or after the user has left, is dropped. */
  let turn = 0;
  input.addEventListener('input', async () => {
    const asked = ++turn;
    if (!isWanted()) return;
    // If the towns cannot be had, entering the name will say so.
    const towns = await askAtlas((atlas) => atlas.suggestTowns(input.value)).catch(() => []);
    if (asked === turn) offer(input, towns);
  });
  for (const type of ['change', 'blur']) {
    input.addEventListener(type, () => {
      turn++;
      close();
    });
  }
  input.addEventListener('keydown', steer);
}

addEventListener('scroll', place, { capture: true, passive: true });
addEventListener('resize', place);
