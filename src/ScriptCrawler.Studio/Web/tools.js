// The choice of what a click does, and the lists that were found on the page.

import { act, ask } from './connection.js';
import { byId, counted, latestOnly, make } from './dom.js';
import { state, update, watch } from './store.js';

const guides = new Map([
    ['list', 'Click a record of the list that you want. Shift-click takes records in, or leaves them out.'],
    ['next', 'Click the link to the next page.'],
    ['open', 'Click a record\'s link, to add fields from its own page.'],
]);
const inputs = [...byId('tools').querySelectorAll('input')];

export function isOneClickTool() {
    return guides.has(state.tool);
}

function showTool() {
    for (const input of inputs) {
        input.checked = input.value === state.tool;
    }
    const field = state.sample?.callbacks.flatMap(callback => callback.fields).find(each => each.name === state.field);
    const canResize = state.tool === 'auto' && field?.isEditable && ['text', 'number', 'date'].includes(field.kind ?? '');
    const guide = guides.get(state.tool) ?? (!canResize ? 'Click a value in the page to add it as a field.'
        : `Click ${state.field} again to widen it, or a part to narrow it. Shift-click takes matches in or out.`);
    Object.assign(byId('guide'), { textContent: guide, title: guide });
}

const showLists = latestOnly(async () => {
    const { shown: page } = state;
    const lists = state.tool === 'list' && page ? (await ask('lists', { page })).result ?? [] : [];
    /** @param {number} number */
    const take = async number => {
        if (await act('takeList', { page, number })) {
            update({ tool: 'auto', field: undefined });
            byId('stage').focus();
        }
    };
    byId('lists').hidden = lists.length === 0;
    byId('lists').replaceChildren(...lists.map((list, number) =>
        make('button', { type: 'button', title: list.place, click: () => take(number) }, make('strong', {}, counted(list.count, 'record')), ` ${list.titles.join(', ')}`)));
});

showTool();
watch(['tool', 'field', 'sample'], showTool);
watch(['tool', 'shown'], showLists);
for (const input of inputs) {
    input.addEventListener('change', () => update({ tool: input.value }));
}
