// The card shows whenever there is a result. The camera imports this, as it fits the map beside it.

import { element } from '../dom.js';
import { state, watch } from '../state.js';

watch(['view'], () => {
  element('card').hidden = !state.view;
  document.body.classList.toggle('unanswered', state.view?.kind === 'unanswered');
});
