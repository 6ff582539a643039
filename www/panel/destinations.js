// The destinations of a flood.

import { change } from '../actions.js';
import { byId, element } from '../dom.js';
import { askShown } from '../engine/requests.js';
import { EDGE, originOf, ranked } from '../scenario.js';
import { complain, set, state, watch } from '../state.js';
import { addDestinations } from '../stops.js';
import { isTownName, townIn } from './typed-place.js';

element('clear-destinations').onclick = () => {
  const gone = ranked(state.scenario);
  const destinations = state.scenario?.destinations.filter((place) => !gone.includes(place));
  change({ destinations, to_areas: [] });
};

const region = byId('add-region', HTMLSelectElement);
region.onchange = () => {
  if (region.value === 'area') set({ placing: 'to_areas' });
  else addDestinations([region.value]);
  region.selectedIndex = 0;
};

const typed = byId('destination', HTMLInputElement);
typed.onchange = async () => {
  let destination = typed.value.trim();
  // A title may come first, as in Home=Verona.
  const start = destination.lastIndexOf('=') + 1;
  if (isTownName(destination.slice(start))) {
    const town = await townIn(typed, destination.slice(start));
    if (!town) return;
    destination = (destination.slice(0, start) || `${town.name}=`) + town.place;
  }
  if (destination) addDestinations([destination]);
  typed.value = '';
};

const chooser = byId('points-file', HTMLInputElement);
chooser.onchange = async () => {
  const [file] = chooser.files ?? [];
  chooser.value = '';
  if (!file) return;
  try {
    addDestinations(await askShown((api) => api.readPoints({ ...state.solved }, file)));
  } catch (error) {
    complain(error, `${file.name}: `);
  }
};

watch(['scenario'], () => {
  const { mode, to_areas = [] } = state.scenario ?? {};
  element('clear-destinations').hidden = ranked(state.scenario).length + to_areas.length === 0;
  // From a pin, the way to the edge is what "Stop where it spills" asks for.
  for (const option of region.options)
    if (option.value === EDGE) option.disabled = originOf(state.scenario) === 'pin';
  element('to').setAttribute('placeholder', mode === 'reach' ? 'none: add one for a route' : '');
});
