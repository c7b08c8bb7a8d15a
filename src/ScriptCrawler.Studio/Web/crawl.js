// The real crawl: its progress, its downloads and its command.

import { act } from './connection.js';
import { byId, make, toast } from './dom.js';
import { showMessages } from './messages.js';
import { state, watch } from './store.js';

const statuses = { running: 'Crawling…', stopping: 'Stopping…', finished: 'Finished', stopped: 'Stopped early', failed: 'Failed' };
const formatNames = new Map([['xlsx', 'Download for Excel'], ['csv', 'CSV'], ['json', 'JSON']]);
let isHidden = false;

/** @param {number[]} rates */
function drawChart(rates) {
    const [width, height] = [120, 32];
    const shown = rates.length > 1 ? rates : [rates[0] ?? 0, rates[0] ?? 0];
    const most = Math.max(...shown) || 1;
    const points = shown.map((rate, index) => `${index * width / (shown.length - 1)},${height - 1 - (rate * (height - 4) / most)}`).join(' ');
    byId('rate-line', SVGElement).setAttribute('points', points);
    byId('rate-area', SVGElement).setAttribute('points', `0,${height} ${points} ${width},${height}`);
}

function draw() {
    const { run } = state;
    byId('crawl').hidden = !run || isHidden;
    byId('show-crawl').hidden = !run || !isHidden;
    byId('command').textContent = state.workbench?.command ?? '';
    if (!run) {
        return;
    }
    const isOn = run.status === 'running' || run.status === 'stopping';
    const hadFocus = document.activeElement?.matches('#run, #stop');
    const isOutdated = byId('saved').classList.toggle('outdated', run.source !== state.sample?.source);
    byId('saved').textContent = [run.savedAs && `Saved as ${run.savedAs}.`, isOutdated && 'The script has changed since.'].filter(Boolean).join(' ');
    byId('crawl').dataset.status = run.status;
    byId('crawl-status').textContent = statuses[run.status];
    byId('crawl-counts').replaceChildren(...Object.entries({ pages: run.pages, items: run.items, failures: run.failures, queued: run.queued, seconds: Math.round(run.seconds) })
        .map(([name, count]) => make('div', { class: name, 'data-count': String(count) }, make('dt', {}, name), make('dd', {}, count.toLocaleString('en')))));
    drawChart(run.rates);
    const rate = isOn ? run.rates.at(-1) ?? 0 : run.pages / (run.seconds || 1);
    byId('rate').textContent = `${rate.toFixed(rate < 10 ? 1 : 0)} pages/s`;
    showMessages(byId('crawl-messages'), run.messages);

    byId('run', HTMLButtonElement).disabled = isOn;
    Object.assign(byId('stop'), { hidden: !isOn, textContent: run.status === 'stopping' ? 'Stop now' : 'Stop' });
    if (byId('downloads').children.length !== run.formats.length) {
        byId('downloads').replaceChildren(...run.formats.map((format, index) =>
            make('a', { href: `download/${format}`, download: true, class: index === 0 ? 'button primary' : 'button' }, formatNames.get(format))));
    }
    if (hadFocus) {
        (isOn ? byId('stop') : byId('downloads').querySelector('a') ?? byId('run')).focus();
    }
}

/** @param {boolean} hides */
function hide(hides) {
    isHidden = hides;
    draw();
}

watch(['run', 'workbench'], draw);
byId('hide-crawl').addEventListener('click', () => {
    hide(true);
    byId('show-crawl').focus();
});
byId('show-crawl').addEventListener('click', () => {
    hide(false);
    byId('hide-crawl').focus();
});
byId('run').addEventListener('click', () => act('run').then(() => hide(false)));
byId('stop').addEventListener('click', () => act('stop'));
byId('copy').addEventListener('click', () => navigator.clipboard.writeText(state.workbench?.command ?? '')
    .then(() => toast('The command is copied.'), () => toast('The browser does not allow copying. Select the command instead.', true)));
