// The list of each callback's fields, with the controls that edit them.

/** @import { CallbackView, FieldView } from './types.js' */
import { act } from './connection.js';
import { byId, make, toast } from './dom.js';
import { colorOf, state, update, watch } from './store.js';

const kinds = ['Text', 'Link', 'Image', 'Number', 'Date'];
const list = byId('fields');
let drawn = '';

/**
 * The shown page if the callback reads it, or else the first that it reads.
 * @param {number} callback
 */
function pageOf(callback) {
    const pages = state.sample?.pages.filter(page => page.callback === callback) ?? [];
    return (pages.find(page => page.id === state.page) ?? pages[0])?.id ?? state.page;
}

/**
 * @param {string} sign
 * @param {string} label It also finds the button again when the list is drawn anew.
 * @param {(() => unknown) | undefined} click
 */
function iconButton(sign, label, click) {
    return make('button', { type: 'button', class: 'icon', 'aria-label': label, title: label, 'aria-disabled': String(!click), click }, sign);
}

/**
 * @param {FieldView} field
 * @param {number} callback
 */
function nameBox(field, callback) {
    const input = make('input', { class: 'name', 'aria-label': `Name of ${field.name}`, value: field.name, readonly: !field.isEditable, spellcheck: 'false' });
    input.addEventListener('keydown', event => {
        input.value = event.key === 'Escape' ? field.name : input.value;
    });
    input.addEventListener('change', async () => {
        const text = input.value.trim();
        const name = await act('rename', { callback, field: field.name, text });
        input.value = name ?? field.name;
        input.ariaLabel = `Name of ${input.value}`;
        if (name !== undefined && name !== text) {
            toast(`Here a name can have no spaces or signs, and cannot begin with a digit. It is ${name}.`);
        }
        update({ field: state.field === field.name ? input.value : state.field });
    });
    return input;
}

/**
 * @param {FieldView} field
 * @param {number} callback
 */
function kindBox(field, callback) {
    const select = make('select', { 'aria-label': `Kind of ${field.name}` },
        ...kinds.map(kind => make('option', { value: kind.toLowerCase(), selected: kind.toLowerCase() === field.kind }, kind)));
    select.addEventListener('change', async () => {
        const kind = select.value;
        // The script's new text sets it, if the change can be made.
        select.value = field.kind ?? '';
        await act('retype', { page: pageOf(callback), field: field.name, kind });
    });
    return select;
}

/**
 * @param {FieldView[]} fields
 * @param {number} index
 * @param {number} callback
 */
function fieldRow(fields, index, callback) {
    const field = fields[index];
    /** @param {FieldView | undefined} other */
    const move = other => other && (() => act('move', { callback, field: field.name, text: other.name }));
    const select = () => update({ field: field.name, page: pageOf(callback) });
    return make('li', { class: 'field', 'data-field': field.name, 'data-color': colorOf(field.name), click: select, focusin: select },
        make('span', { class: 'dot' }),
        nameBox(field, callback),
        !field.isEditable ? make('span', { class: 'chip', title: 'The studio leaves this to your editor.' }, `line ${field.line}`) : make('span', { class: 'controls' },
            iconButton('↑', `Move ${field.name} up`, move(fields[index - 1])),
            iconButton('↓', `Move ${field.name} down`, move(fields[index + 1])),
            iconButton('×', `Remove ${field.name}`, () => act('remove', { callback, field: field.name })),
            field.kind ? kindBox(field, callback) : make('span', { class: 'chip', title: 'It is worked out by code, not read by a selector.' }, 'code')),
        make('code', { title: field.code }, field.code));
}

/**
 * @param {CallbackView} view
 * @param {number} callback
 */
function section(view, callback) {
    /**
     * @param {string} text
     * @param {string} tool
     */
    const toolButton = (text, tool) => make('button', { type: 'button', class: 'link', 'aria-label': text, click: () => {
        update({ tool, page: pageOf(callback) });
        byId('stage').focus();
    } }, text);
    return make('section', {},
        make('h3', {}, view.isDetails ? 'On each record\'s own page' : view.records ? 'In each record' : 'On each page',
            make('span', { class: 'muted' }, view.name ?? `line ${view.line}`),
            view.isOpen && !view.isDetails && toolButton(view.records ? 'Choose another list' : 'Choose a list', 'list')),
        view.records && make('code', { class: 'records', title: view.records }, view.records),
        !view.isOpen && view.item && make('code', { class: 'records', title: view.item }, view.item),
        make('ul', {}, ...view.fields.map((_, index) => fieldRow(view.fields, index, callback))),
        view.isOpen ? view.fields.length === 0 && make('p', { class: 'muted' }, 'Click a value in the page to add the first field.')
            : make('p', { class: 'muted' }, view.item
                ? 'The script makes these items in its own way, so the studio leaves them to your editor.'
                : 'These pages give no items themselves.'),
        !view.isDetails && view.name && (view.isOpen || view.nextPage) && make('div', { class: 'next-page' },
            make('strong', {}, 'Next page'),
            view.nextPage ? make('code', { title: view.nextPage }, view.nextPage) : make('span', { class: 'muted' }, 'none'),
            toolButton('Mark its link', 'next'),
            view.nextPage && iconButton('×', 'Follow no next page', () => act('removeNextPage', { callback }))));
}

function draw() {
    const { callbacks = [], pages = [] } = state.sample ?? {};
    const shown = [...callbacks.entries()].filter(([number, view]) => view.fields.length > 0 || view.isOpen || pages.some(page => page.callback === number));
    if (JSON.stringify(shown) !== drawn) {
        drawn = JSON.stringify(shown);
        const controls = () => [...list.querySelectorAll('input, select, button')].filter(control => control instanceof HTMLElement);
        const focused = controls().findIndex(control => control === document.activeElement);
        const label = document.activeElement?.ariaLabel;
        list.replaceChildren(...shown.map(([number, view]) => section(view, number)));
        if (shown.length === 0 && state.sample) {
            list.append(make('p', { class: 'muted' }, 'The studio finds no callback to edit in this script. Its items are in the table.'));
        }
        if (focused >= 0) {
            (controls().find(control => control.ariaLabel === label) ?? controls()[focused] ?? byId('stage')).focus();
        }
    }
    markSelected();
}

function markSelected() {
    for (const row of list.querySelectorAll('li')) {
        const isNew = row.dataset.field === state.field && !row.classList.contains('selected');
        row.classList.toggle('selected', row.dataset.field === state.field);
        if (isNew) {
            row.scrollIntoView({ block: 'nearest' });
        }
    }
}

watch(['sample'], draw);
watch(['field'], markSelected);
