// The studio's frame: the first screen, the top bar and the keys that work everywhere.

import { act } from './connection.js';
import './crawl.js';
import './divider.js';
import { byId, counted } from './dom.js';
import './fields.js';
import './pointer.js';
import './script.js';
import { state, update, watch } from './store.js';
import './table.js';
import './trial.js';

const address = byId('address', HTMLInputElement);
let isLeftOut = false;

/** @param {import('./types.js').SampleView | undefined} sample */
function statusOf(sample) {
    if (!sample || sample.isRunning) {
        return ['busy', `Reading the sample: ${counted(sample?.pages.length ?? 0, 'page')}…`];
    }
    return sample.isStale ? ['error', 'The script has an error'] : ['ready', 'Saved'];
}

function draw() {
    const { file, opening, problem, sample, canUndo, droppedEdits = 0 } = state.workbench ?? {};
    byId('start').hidden = Boolean(file);
    byId('bench').hidden = byId('actions').hidden = !file;
    byId('file').textContent = file ?? '';
    document.title = `${file ? `${file} · ` : ''}ScriptCrawler Studio`;
    [byId('status').dataset.state, byId('status').textContent] = file ? statusOf(sample) : ['', ''];
    byId('undo').ariaDisabled = String(!canUndo);
    byId('dropped').hidden = droppedEdits === 0 || isLeftOut;
    isLeftOut &&= droppedEdits > 0;
    byId('dropped-text').textContent = `The script was saved from an editor without ${counted(droppedEdits, 'change')} that you made here.`;

    byId('start-status').textContent = opening ? `Reading ${opening}…` : problem ?? '';
    byId('start-status').className = problem ? 'error' : 'muted';
    address.disabled = byId('open', HTMLButtonElement).disabled = byId('sample-shop', HTMLButtonElement).disabled = Boolean(opening);
    if (!file) {
        address.focus();
    }
}

watch(['workbench'], draw);
byId('start-form').addEventListener('submit', event => {
    event.preventDefault();
    act('open', { text: address.value });
});
byId('sample-shop').addEventListener('click', () => act('openSample'));
byId('undo').addEventListener('click', () => act('undo'));
byId('restore').addEventListener('click', () => act('restore'));
byId('leave-out').addEventListener('click', () => {
    isLeftOut = true;
    draw();
});
document.addEventListener('keydown', event => {
    const isTyping = event.target instanceof HTMLInputElement && event.target.type === 'text';
    if (event.key === 'z' && (event.ctrlKey || event.metaKey) && !isTyping) {
        event.preventDefault();
        act('undo');
    } else if (event.key === 'Escape') {
        update({ tool: 'auto', field: undefined, source: undefined });
    }
});
