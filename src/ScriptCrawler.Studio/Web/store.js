/** @import { RunView, SampleView, WorkbenchView } from './types.js' */

export const state = {
    /** @type {WorkbenchView | undefined} */
    workbench: undefined,
    /** @type {SampleView | undefined} */
    sample: undefined,
    /** @type {RunView | undefined} */
    run: undefined,
    /** @type {string | undefined} The id of the page to show. */
    page: undefined,
    /** @type {string | undefined} The id of the page that the frame has. */
    shown: undefined,
    /** @type {{ url: string, revision: number } | undefined} A record's page to show, once the sample has reached that revision. */
    opening: undefined,
    tool: 'auto',
    /** @type {string | undefined} */
    field: undefined,
    /** @type {import('./types.js').CellSource | undefined} */
    source: undefined,
};

/** @typedef {keyof typeof state} Key */

/** @type {{ keys: Key[], listener: () => unknown }[]} */
const watchers = [];

/**
 * @param {Key[]} keys
 * @param {() => unknown} listener
 */
export function watch(keys, listener) {
    watchers.push({ keys, listener });
}

/** @param {Partial<typeof state>} changes */
export function update(changes) {
    const changed = /** @type {Key[]} */ (Object.keys(changes)).filter(key => state[key] !== changes[key]);
    Object.assign(state, changes);
    for (const { keys, listener } of watchers) {
        if (keys.some(key => changed.includes(key))) {
            listener();
        }
    }
}

const colorCount = 8;

/** @type {string[]} */
const colored = [];

/**
 * The number of the colour that a field has in the page, in the list and in the table. It keeps it when others move or go.
 * @param {string} name
 */
export function colorOf(name) {
    if (!colored.includes(name)) {
        colored.push(name);
    }
    return String(colored.indexOf(name) % colorCount);
}
