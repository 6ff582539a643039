// The buttons that step along the chart's points, and back to the best.

import { change } from '../actions.js';
import { byId, element } from '../dom.js';
import { state, watch } from '../state.js';
import { curve } from '../timeline/curves.js';

const easier = byId('safer', HTMLButtonElement);
const tighter = byId('bolder', HTMLButtonElement);
const unpick = byId('unpick', HTMLButtonElement);

// A draft is no point of the trade-off. The row keeps its room, so that the card does not jump.
watch(['isDraft'], () => {
  element('trade').style.visibility = state.isDraft ? 'hidden' : '';
});

watch(['view', 'tradeOff'], () => {
  const shown = curve();
  if (state.view?.kind === 'unanswered') element('trade').hidden = true;
  // Disabling a button for the moment between two results would take the focus from it.
  if (!shown) return;
  const { points, chosen, isComplete, isPicked, words, sign } = shown;
  element('trade').hidden =
    state.view?.kind === 'reach' || (isComplete && points.length < 2 && !isPicked);
  const gain = (/** @type {{ level: number }} */ point) => sign * (point.level - chosen.level);
  /** @type {(step: HTMLButtonElement, label: string, point?: { level: number }) => void} */
  const offer = (step, label, point) => {
    step.textContent = label;
    step.disabled = !point;
    step.onclick = () => point && change(shown.pick(point.level));
  };
  offer(
    easier,
    `← ${words.easier}`,
    points.find(
      (point) => gain(point) < 0 && (state.view?.kind !== 'plan' || point.value < chosen.value),
    ),
  );
  offer(
    tighter,
    `${words.tighter} →`,
    points.findLast((point) => gain(point) > 0),
  );
  unpick.disabled = !isPicked;
  unpick.textContent = isPicked ? (words.back ?? 'Back to the best') : words.best;
  unpick.hidden = !unpick.textContent;
  unpick.onclick = () => change(shown.pick(null));
});
