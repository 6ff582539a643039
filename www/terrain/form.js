// The terrain dialog's fields, read as an order for tiles.

import { askAtlas } from '../atlas/client.js';
import { findTown, suggestTowns } from '../atlas/places.js';
import { byId, element } from '../dom.js';
import markup from './dialog.html?raw';

/** @import { TileOrder, TileSurvey } from '../../pkg/narrows.js' */

/** @typedef {{ order: TileOrder, survey: TileSurvey, title: string }} Offer */

const TEMPLATE_KEY = 'narrows tile template';
const UNKNOWN = 'No such town is known. Try a larger one, or degrees.';

export const dialog = byId('terrain', HTMLDialogElement);
// The markup is ours, and is kept out of the first load.
dialog.innerHTML = markup;

export const fields = ['terrain-from', 'terrain-to'].map((id) => byId(id, HTMLInputElement));
const template = byId('terrain-template', HTMLInputElement);
const limit = byId('terrain-limit', HTMLSelectElement);

export const typed = () => JSON.stringify([...fields, template, limit].map(({ value }) => value));

for (const field of fields) suggestTowns(field);

/**
 * Where storage is blocked, the address lasts as long as the page does.
 * @param {(storage: Storage) => void} use
 */
function withStorage(use) {
  try {
    use(localStorage);
  } catch {}
}

withStorage((storage) => {
  template.value = storage.getItem(TEMPLATE_KEY) ?? template.defaultValue;
});

export const keepTemplate = () =>
  withStorage((storage) =>
    template.value === template.defaultValue
      ? storage.removeItem(TEMPLATE_KEY)
      : storage.setItem(TEMPLATE_KEY, template.value),
  );

element('terrain-default').onclick = () => {
  template.value = template.defaultValue;
  template.dispatchEvent(new Event('input', { bubbles: true }));
};

/** @param {string} degrees */
const brief = (degrees) => degrees.replace(/[\d.]+/g, (angle) => Number(angle).toFixed(2));

/** @param {string} text a town, or degrees */
async function placeOf(text) {
  const inDegrees = (/** @type {string} */ pair) => askAtlas((atlas) => atlas.inDegrees(pair));
  const given = await inDegrees(text);
  if (given) return { name: brief(given), degrees: given, understood: given === text ? '' : given };
  const town = await findTown(text);
  const degrees = town && (await inDegrees(`${town.lon} ${town.lat}`));
  return degrees
    ? { name: town.name, degrees, understood: `${town.label} · ${brief(degrees)}` }
    : undefined;
}

/**
 * What the fields ask for, or undefined while a place is lacking. Throws what is wrong with them.
 * @param {boolean} widens
 * @returns {Promise<Offer | undefined>}
 */
export async function readForm(widens) {
  const reading = fields.map(async (field) => {
    const text = field.value.trim();
    const note = element(`${field.id}-note`);
    note.textContent = '';
    const place = text ? await placeOf(text) : undefined;
    if (text && field.value.trim() === text) note.textContent = place?.understood ?? UNKNOWN;
    return place;
  });
  const [from, to] = await Promise.all(reading);
  if (!from || !to) return undefined;
  /** @type {TileOrder} */
  const order = {
    places: [from.degrees, to.degrees],
    template: template.value,
    limit: Number(limit.value),
    widens,
  };
  const survey = await askAtlas((atlas) => atlas.surveyTiles(order));
  return { order, survey, title: `${from.name} to ${to.name}` };
}
