// A table's first rows with each column's role, and the choice of a sheet or a graph.

import { load } from '../actions.js';
import { byId, element, fill, html, row } from '../dom.js';
import { ask } from '../engine/requests.js';
import { provide } from '../files.js';
import { merged } from '../scenario.js';
import { set, state, watch } from '../state.js';

/** @import { Decimal, Role, TableKind } from '../../pkg/narrows.js' */
/** @import { Change, Failure } from '../types.js' */

/** @type {Record<Role, string>} */
const ROLES = {
  unused: 'Not used',
  from: 'From',
  to: 'To',
  arc: 'Both ends',
  capacity: 'Capacity',
  low: 'Low',
  core: 'Likely',
  core_end: 'Likely, up to',
  high: 'High',
  unit: 'Unit',
  direction: 'Direction',
  length: 'Length',
  availability: 'Availability',
  reverse: 'Capacity back',
  status: 'Open or closed',
  position: 'Position',
};

const dialog = byId('table', HTMLDialogElement);
const part = byId('table-part', HTMLSelectElement);
const kind = byId('table-kind', HTMLSelectElement);
const decimal = byId('table-decimal', HTMLSelectElement);
const problem = element('table-problem');

/** The settings that are being tried. @type {Change} */
let draft = {};
/** The roles as they are on show, unless the rows are no links. @type {[string, Role][] | undefined} */
let columns;

/** @param {unknown} [error] */
function complain(error) {
  problem.hidden = !error;
  problem.textContent = /** @type {Failure | undefined} */ (error)?.message ?? '';
}

/** @param {[string, Role]} column */
function picker(column) {
  const [name, role] = column;
  const offered = Object.entries(ROLES).filter(([value]) => value !== 'position' || value === role);
  const options = offered.map(([value, label]) => new Option(label, value, false, value === role));
  const select = html('select', { ariaLabel: `Role of ${name}` }, ...options);
  select.onchange = () => {
    column[1] = /** @type {Role} */ (select.value);
  };
  return select;
}

/** @param {Change} scenario */
async function show(scenario) {
  draft = scenario;
  const table = await ask(async (api) => {
    await provide(api, scenario);
    return api.table(scenario);
  });
  if (draft !== scenario) return;
  columns = table?.kind === 'links' ? table.columns : undefined;
  const { parts = [], rows = [] } = table ?? {};
  fill(part, ...parts.map((name) => new Option(name)));
  part.value = table?.part ?? '';
  element('table-part-field').hidden = parts.length < 2;
  if (table?.kind) kind.value = table.kind;
  element('table-kind-field').hidden = Boolean(table && !table.kind && !scenario.reading?.table);
  decimal.value = scenario.reading?.decimal ?? '';
  element('table-decimal-field').hidden = rows.length === 0;
  const heading = (/** @type {[string, Role]} */ column) =>
    html('th', { scope: 'col' }, columns && picker(column), column[0]);
  fill(element('table-head'), ...(table?.columns ?? []).map(heading));
  fill(element('table-rows'), ...rows.map(row));
  element('table-sheet').hidden = rows.length === 0;
  complain(table ? undefined : { message: 'The rows cannot be read in this way.' });
  if (!dialog.open) dialog.showModal();
}

/**
 * Another sheet or kind of table has other columns, so their roles start afresh.
 * @param {Change['reading']} reading
 */
function restart(reading) {
  const { spread, decimal, encoding, part } = draft.reading ?? {};
  const kept = { spread, decimal, encoding, part, ...reading };
  show(merged({ ...draft, reading: {} }, { reading: kept })).catch(complain);
}

part.onchange = () => restart({ part: part.value });
kind.onchange = () => restart({ table: /** @type {TableKind} */ (kind.value) });
decimal.onchange = () => {
  const mark = /** @type {Decimal | undefined} */ (decimal.value || undefined);
  draft = merged(draft, { reading: { decimal: mark } });
};
element('show-table').onclick = () => {
  const { solved, view } = state;
  set({ tabled: solved && view?.map ? merged(solved, { reading: { table: 'map' } }) : solved });
};

element('use-table').onclick = async () => {
  try {
    load(await ask((api) => api.withRoles(draft, columns)));
    dialog.close();
  } catch (error) {
    complain(error);
  }
};

watch(['tabled'], () => {
  const { tabled } = state;
  if (!tabled) return;
  set({ tabled: null });
  show(tabled).catch(complain);
});

watch(['view'], () => {
  const isTable = state.view?.network?.is_table || state.view?.map?.is_table;
  element('show-table').hidden = !isTable && !state.solved?.reading.part;
  element('show-table').textContent = isTable ? 'Check the table’s columns…' : 'Choose a part…';
});
