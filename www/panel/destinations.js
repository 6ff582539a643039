// Going from a plan to a flood, and giving that its destinations.

import { change } from '../actions.js';
import { byId, element } from '../dom.js';
import { askShown } from '../engine/requests.js';
import { complain, set, state, watch } from '../state.js';
import { addDestinations } from '../stops.js';
import { isTownName, townIn } from './typed-place.js';

function flood() {
  set({ placing: 0 });
  change({ mode: 'reach', to: null, via: [] });
}

element('remove-to').onclick = flood;
element('start-flood').onclick = flood;
element('clear-destinations').onclick = () => change({ destinations: [] });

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
  const { mode, destinations } = state.scenario ?? {};
  element('clear-destinations').hidden = !destinations?.length;
  element('to').setAttribute('placeholder', mode === 'reach' ? 'none: add one for a route' : '');
});
