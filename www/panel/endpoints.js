// The stops as text, and the choice of what a click on the map does.

import { change } from '../actions.js';
import { all, byId, element, fill, html, removeButton } from '../dom.js';
import { purposeOf } from '../scenario.js';
import { isDrawing, placingNow, set, state, watch } from '../state.js';
import { placesOf, removeStop, reverseStops, withPlace } from '../stops.js';
import { accepts, show } from './fields.js';
import { isTownName, townIn } from './typed-place.js';

/** @import { Placing } from '../state.js' */

/**
 * @param {HTMLInputElement} input
 * @param {number | 'via'} stop
 */
function bind(input, stop) {
  input.onchange = async () => {
    const typed = input.value.trim();
    const place = isTownName(typed) ? (await townIn(input, typed))?.place : typed;
    if (!place || !accepts(input)) return;
    // Even the place that it had is solved again, which ends an error about another.
    change(withPlace(stop, place));
    if (stop === 'via') set({ placing: 0 });
  };
  return input;
}

bind(byId('from', HTMLInputElement), 0);
bind(byId('to', HTMLInputElement), -1);
element('swap').onclick = reverseStops;

/**
 * @param {number} number
 * @param {boolean} isNew
 */
function waypointRow(number, isNew) {
  const input = html('input', {
    ariaLabel: `Waypoint ${number}`,
    autocomplete: 'off',
    placeholder: 'click, or type a place',
  });
  input.setAttribute('list', 'names');
  const pin = html(
    'button',
    { type: 'button', className: 'pin', ariaLabel: `Place waypoint ${number} on the map` },
    String(number),
  );
  pin.dataset.place = isNew ? 'via' : String(number);
  const remove = removeButton(`waypoint ${number}`, () => {
    set({ placing: 0 });
    if (!isNew) removeStop(number);
  });
  return html('div', { className: 'stop' }, pin, bind(input, isNew ? 'via' : number), remove);
}

function hint() {
  const placing = placingNow();
  const target = state.view?.network ? 'a node' : 'the map';
  if (isDrawing()) return '';
  if (placing === 'destination') return `Click ${target} to add places to rank.`;
  if (placing === 'via' || Number(placing) > 0) return `Click ${target} to place the waypoint.`;
  if (purposeOf(state.scenario) === 'peak') return 'Click near a summit, and A climbs to it.';
  return `Click ${target} to place ${placing === 0 ? 'A' : 'B'}, or drag a pin.`;
}

let rows = '';
watch(['view', 'scenario', 'status', 'placing'], () => {
  const { scenario, solved, view, status, placing } = state;
  const [wanted, isAdding] = [placesOf(scenario), placing === 'via'];
  const count = Math.max(0, wanted.length - 2);
  if (rows !== `${count} ${isAdding}`) {
    fill(
      element('waypoints'),
      ...Array.from({ length: count + Number(isAdding) }, (_, index) =>
        waypointRow(index + 1, index === count),
      ),
    );
    rows = `${count} ${isAdding}`;
  }
  const inputs = all('#from, #waypoints input, #to', HTMLInputElement).filter(
    (_, index) => !isAdding || index !== count + 1,
  );
  for (const [index, input] of inputs.entries()) {
    // A clicked place is held in pixels, and shown in the map's own coordinates.
    const place = wanted[index] ?? '';
    const isClicked =
      place.startsWith('px:') && (place === placesOf(solved)[index] || status.state === 'working');
    show(input, (isClicked ? view?.stops[index]?.label : undefined) ?? place);
    const stop = input.value === placesOf(solved)[index] ? view?.stops[index] : undefined;
    const row = input.parentElement;
    const isSamePlace = stop?.label.replaceAll(' ', '') === place.replaceAll(' ', '');
    const hasClimbed = purposeOf(solved) === 'peak' && !isClicked && !isSamePlace;
    const isElsewhere = stop && (stop.is_converted || hasClimbed);
    if (row) row.dataset.understood = isElsewhere ? `x, y = ${stop.label}` : '';
  }
  for (const pin of all('[data-place]', HTMLElement)) {
    const { place = '' } = pin.dataset;
    pin.ariaPressed = String(place === String(placingNow()));
    pin.onclick = () =>
      set({
        placing:
          place === String(placing)
            ? 0
            : /** @type {Placing} */ (/\d/.test(place) ? Number(place) : place),
      });
  }
  element('placing').textContent = hint();
});

watch(['scene'], () => {
  const labels = state.view?.network?.labels ?? [];
  fill(element('names'), ...labels.map((value) => html('option', { value })));
});
