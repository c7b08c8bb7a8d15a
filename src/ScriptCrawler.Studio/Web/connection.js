/** @import { Answers } from './types.js' */
import { byId, toast } from './dom.js';
import { update } from './store.js';

const socket = new WebSocket(new URL('socket', location.href).href.replace(/^http/, 'ws'));
const opened = new Promise(resolve => socket.addEventListener('open', resolve));

/** @type {Map<number, (answer: { result?: unknown, error?: string }) => void>} */
const waiting = new Map();
let lastId = 0;

socket.addEventListener('message', event => {
    const message = JSON.parse(event.data);
    if ('id' in message) {
        waiting.get(message.id)?.(message);
        waiting.delete(message.id);
    } else if ('workbench' in message) {
        update({ workbench: message.workbench, sample: message.workbench.sample });
    } else {
        update({ run: message.run });
    }
});

socket.addEventListener('close', () => {
    byId('offline').hidden = false;
    for (const id of ['start', 'bench', 'crawl', 'actions']) {
        byId(id).inert = true;
    }
});

/**
 * @template {keyof Answers} Type
 * @param {Type} type
 * @param {Record<string, unknown>} [details]
 * @returns {Promise<{ result?: Answers[Type], error?: string }>}
 */
export async function ask(type, details = {}) {
    await opened;
    const id = ++lastId;
    socket.send(JSON.stringify({ id, type, ...details }));
    return new Promise(resolve => waiting.set(id, /** @type {(answer: object) => void} */ (resolve)));
}

/**
 * The same for what the user has asked for, who is told if it cannot be done.
 * @template {keyof Answers} Type
 * @param {Type} type
 * @param {Record<string, unknown>} [details]
 */
export async function act(type, details) {
    const { result, error } = await ask(type, details);
    if (error) {
        toast(error, true);
    }
    return result;
}
