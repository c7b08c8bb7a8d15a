// The line between the page and the table, which can be dragged or moved by the arrow keys.

import { byId } from './dom.js';

const divider = byId('divider');
const bench = byId('bench');

/** @param {number} percent */
function moveTo(percent) {
    divider.ariaValueNow = String(Math.round(Math.max(Number(divider.ariaValueMin), Math.min(percent, Number(divider.ariaValueMax)))));
    bench.style.setProperty('--upper', `${divider.ariaValueNow}%`);
}

divider.addEventListener('pointerdown', event => divider.setPointerCapture(event.pointerId));
divider.addEventListener('pointermove', event => divider.hasPointerCapture(event.pointerId) && moveTo(100 * (event.clientY - bench.offsetTop) / bench.clientHeight));
divider.addEventListener('keydown', event => moveTo(Number(divider.ariaValueNow) + (event.key === 'ArrowDown' ? 5 : event.key === 'ArrowUp' ? -5 : 0)));
