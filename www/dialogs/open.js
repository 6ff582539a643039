// Opens the dialog that a button names, and closes one that holds no work on a click outside.

import { all, byId } from '../dom.js';

for (const opener of all('[data-opens]', HTMLElement)) {
  opener.addEventListener('click', () =>
    byId(opener.dataset.opens ?? '', HTMLDialogElement).showModal(),
  );
}

for (const dialog of all('dialog[data-light-dismiss]', HTMLDialogElement)) {
  dialog.addEventListener('pointerdown', ({ target, clientX: x, clientY: y }) => {
    const { left, top, right, bottom } = dialog.getBoundingClientRect();
    if (target === dialog && (x < left || x > right || y < top || y > bottom)) dialog.close();
  });
}
