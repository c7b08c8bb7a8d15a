// The sample's items, with each column's fill rate and the run's hints.

/** @import { Message, SampleView } from './types.js' */
import { act } from './connection.js';
import { byId, counted, make } from './dom.js';
import { showMessages } from './messages.js';
import { colorOf, state, update, watch } from './store.js';

const rowsAtOnce = 60;
const table = byId('items', HTMLTableElement);
const [body] = table.tBodies;
const box = byId('table-box');
let current = { row: 0, column: 0 };

/** @param {SampleView} sample */
function summaryOf({ itemCount, pages, rows, beyond, columns, columnCount, isStale }) {
    return [
        `${itemCount.toLocaleString('en')} from ${beyond > 0 ? 'a sample of ' : ''}${counted(pages.length, 'page')}`,
        rows.length < itemCount && `the first ${rows.length.toLocaleString('en')} are shown`,
        columns.length < columnCount && `${columns.length} of ${columnCount} columns are shown`,
        isStale && itemCount > 0 && 'by the last version that ran',
    ].filter(Boolean).join(' · ');
}

/** @param {SampleView['columns'][number]} column */
function heading({ name, filled }) {
    // Only a column that is really full says 100%, and only an empty one 0%.
    const percent = filled > 0 && filled < 1 ? Math.min(99, Math.max(1, Math.round(filled * 100))) : filled * 100;
    return make('th', { scope: 'col', 'data-color': colorOf(name), 'data-field': name },
        make('span', { class: 'dot' }), make('span', { class: 'name' }, name),
        make('span', { class: percent < 100 ? 'fill partial' : 'fill', title: `${percent}% of the items have a value` }, `${percent}%`));
}

/**
 * Leaves out what all of a column's values have in common: a URL's host, and a date's midnight.
 * @param {string} text
 */
function shortened(text) {
    return text.replace(/^https?:\/\/[^/\s]+(?=\/\S{6,}$)/, '…').replace(/^(\d{4}-\d\d-\d\d)T00:00:00$/, '$1');
}

/** @param {number} count How many rows the table should have. */
function extendTo(count) {
    const first = body.rows.length;
    body.append(...(state.sample?.rows ?? []).slice(first, count).map((cells, index) => make('tr', {},
        make('th', { scope: 'row' }, String(first + index + 1)),
        ...cells.map(cell => make('td', { tabindex: '-1', title: cell ?? undefined, class: cell === null ? 'empty' : undefined }, shortened(cell ?? ''))))));
}

/** The cell that the keyboard reaches. */
function currentCell() {
    return body.rows[current.row]?.cells[current.column + 1];
}

function draw() {
    const { sample, workbench } = state;
    if (!sample) {
        return;
    }
    byId('item-count').textContent = summaryOf(sample);
    byId('retry').hidden = sample.isStale || !sample.messages.some(message => message.severity === 'error');
    /** @type {Message[]} */
    const notes = workbench?.canUndo || sample.revision > 1 ? [] : workbench?.notes.map(text => ({ severity: 'note', text })) ?? [];
    showMessages(byId('messages'), [...sample.messages, ...notes]);

    const hadFocus = table.contains(document.activeElement);
    const count = Math.max(body.rows.length, rowsAtOnce);
    table.classList.toggle('stale', sample.isStale);
    table.tHead?.replaceChildren(make('tr', {}, sample.columns.length > 0 && make('td'), ...sample.columns.map(heading)));
    body.replaceChildren();
    extendTo(count);
    moveTo(current.row, current.column, hadFocus);
    markSelected();
}

function markSelected() {
    for (const cell of table.tHead?.querySelectorAll('th') ?? []) {
        const isSelected = cell.dataset.field === state.field;
        cell.classList.toggle('selected', isSelected);
        if (isSelected && cell.offsetLeft + cell.offsetWidth > box.scrollLeft + box.clientWidth) {
            box.scrollLeft = cell.offsetLeft + cell.offsetWidth - box.clientWidth;
        }
    }
}

/**
 * @param {number} row
 * @param {number} column
 * @param {boolean} takesFocus
 */
function moveTo(row, column, takesFocus) {
    const { rows = [], columns = [] } = state.sample ?? {};
    currentCell()?.setAttribute('tabindex', '-1');
    current = { row: Math.max(0, Math.min(row, rows.length - 1)), column: Math.max(0, Math.min(column, columns.length - 1)) };
    extendTo(current.row + 1);
    currentCell()?.setAttribute('tabindex', '0');
    if (takesFocus) {
        currentCell()?.focus();
    }
}

async function showSource() {
    const field = state.sample?.columns[current.column]?.name;
    const source = await act('source', { number: current.row, field });
    if (source) {
        update({ source, field, page: source.page });
    }
}

watch(['sample'], draw);
watch(['field'], markSelected);
byId('retry').addEventListener('click', () => act('retry'));
box.addEventListener('scroll', () => box.scrollTop + (2 * box.clientHeight) > box.scrollHeight && extendTo(body.rows.length + rowsAtOnce));
body.addEventListener('click', ({ target }) => {
    if (target instanceof HTMLTableCellElement && target.parentElement instanceof HTMLTableRowElement && target.cellIndex > 0) {
        moveTo(target.parentElement.sectionRowIndex, target.cellIndex - 1, true);
        showSource();
    }
});
body.addEventListener('keydown', event => {
    const step = new Map([['ArrowDown', [1, 0]], ['ArrowUp', [-1, 0]], ['ArrowRight', [0, 1]], ['ArrowLeft', [0, -1]], ['PageDown', [10, 0]], ['PageUp', [-10, 0]]]).get(event.key);
    if (step) {
        event.preventDefault();
        moveTo(current.row + step[0], current.column + step[1], true);
    } else if (event.key === 'Enter') {
        showSource();
    }
});
