/** @import { Message } from './types.js' */
import { make } from './dom.js';

/** @type {WeakMap<HTMLElement, string>} */
const drawn = new WeakMap();

/**
 * Lists errors, warnings and hints. One that has advice opens to show it.
 * @param {HTMLElement} list
 * @param {Message[]} messages
 */
export function showMessages(list, messages) {
    if (drawn.get(list) !== JSON.stringify(messages)) {
        drawn.set(list, JSON.stringify(messages));
        list.hidden = messages.length === 0;
        list.replaceChildren(...messages.map(({ severity, text, advice, line }) => {
            const heading = line ? `Line ${line}: ${text}` : text;
            return make('li', { class: severity }, advice ? make('details', {}, make('summary', {}, heading), make('pre', {}, advice)) : heading);
        }));
    }
}
