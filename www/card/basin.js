// The table of what a basin holds at each level.

import { element, fill, row } from '../dom.js';
import { STOPPED } from '../engine/stopped.js';
import * as format from '../format.js';
import { withProgress } from '../progress.js';
import { download, exported } from '../share/download.js';
import { complain, shown, watch } from '../state.js';

element('save-basin').onclick = () =>
  withProgress(element('background'), (control) => exported('basin_csv', control)).then(
    (blob) => download(blob, '-basin.csv'),
    (error) => error === STOPPED || complain(error),
  );

watch(['view'], () => {
  const view = shown('reach');
  const table = view?.figures.report.basin?.table ?? [];
  element('basin').hidden = table.length === 0;
  if (!view) return;
  const rows = table.map(({ level, area = 0, volume = 0 }) =>
    row([format.level(level, view), format.area(area, view), format.volume(volume, view)]),
  );
  fill(element('basin-rows'), ...rows.reverse());
});
