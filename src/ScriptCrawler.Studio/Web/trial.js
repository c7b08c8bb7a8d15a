// The box for trying XPath and CSS on the shown page.

import { ask } from './connection.js';
import { byId, counted, latestOnly, make } from './dom.js';
import { frame } from './page.js';
import { state, watch } from './store.js';

const input = byId('try', HTMLInputElement);
const output = byId('trial');

const run = latestOnly(async () => {
    const text = input.value.trim();
    const trial = text && state.shown ? (await ask('try', { page: state.shown, text })).result : undefined;
    output.hidden = !trial;
    output.replaceChildren(...!trial ? [] : [
        trial.error ? make('pre', { class: 'error', role: 'status' }, trial.error)
            : make('p', { role: 'status' }, make('strong', {}, counted(trial.count, 'match', 'matches')), make('span', { class: 'muted' }, trial.isCss ? ' as CSS' : ' as XPath')),
        ...trial.hints.map(hint => make('pre', {}, hint)),
        make('ol', {}, ...trial.values.map(value => make('li', { title: value }, value))),
    ]);
    frame?.outline('tried', trial?.elements ?? []);
    frame?.reveal(trial?.elements[0]);
});

watch(['shown'], run);
input.addEventListener('input', run);
input.addEventListener('keydown', event => {
    if (event.key === 'Escape') {
        input.value = '';
        run();
    }
});
