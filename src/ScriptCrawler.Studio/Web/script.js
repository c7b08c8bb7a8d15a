// The script, with its errors at their lines and its last change marked.

import { byId, make } from './dom.js';
import { state, watch } from './store.js';

const tokens = /(?<comment>\/\/.*)|(?<string>"(?:[^"\\]|\\.)*")|(?<keyword>\b(?:async|await|class|else|false|for|foreach|if|in|int|new|null|record|return|string|true|using|var|void|while)\b)/g;
const list = byId('script');
const box = byId('script-box');

/** @type {string[] | undefined} */
let before;
let drawn = '';

/** @param {string} line */
function colored(line) {
    const parts = [];
    let end = 0;
    for (const token of line.matchAll(tokens)) {
        parts.push(line.slice(end, token.index), make('span', { class: Object.entries(token.groups ?? {}).find(([, text]) => text)?.[0] }, token[0]));
        end = token.index + token[0].length;
    }
    return [...parts, line.slice(end)];
}

function draw() {
    const { source = '', messages = [] } = state.sample ?? {};
    const placed = messages.filter(message => message.line);
    if (!state.sample || JSON.stringify([source, placed]) === drawn) {
        return;
    }
    drawn = JSON.stringify([source, placed]);
    const lines = source.trimEnd().split(/\r\n?|\n/);
    const isSame = before?.join('\n') === lines.join('\n');
    const wereChanged = [...list.children].map(row => row.classList.contains('changed'));
    const old = new Set(before ?? lines);
    list.replaceChildren(...lines.map((line, index) => make('li', { class: (isSame ? wereChanged[index] : !old.has(line)) ? 'changed' : undefined },
        make('code', {}, ...colored(line)),
        ...placed.filter(message => message.line === index + 1).map(message => make('p', { class: message.severity }, message.text)))));

    const firstField = before ? undefined : list.children[(state.sample.callbacks.flatMap(callback => callback.fields)[0]?.line ?? 0) - 1];
    const shown = list.querySelector('p.error') ?? (isSame ? undefined : list.querySelector('.changed')) ?? firstField;
    if (shown instanceof HTMLElement) {
        box.scrollTop = shown.offsetTop - (box.clientHeight / 2);
    }
    before = lines;
}

watch(['sample'], draw);
