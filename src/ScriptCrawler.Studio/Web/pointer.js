// Hovering and clicking in the site's page, by mouse or by keyboard.

import { act, ask } from './connection.js';
import { byId, latestOnly } from './dom.js';
import { frame } from './page.js';
import { state, update, watch } from './store.js';
import { isOneClickTool } from './tools.js';

const stage = byId('stage');
const tip = byId('tip');

/** @type {number | undefined} */
let pointed;
let toggles = false;

function target() {
    return { page: state.shown, element: pointed, tool: state.tool, toggles, field: state.field };
}

const describe = latestOnly(async () => {
    const asked = target();
    const { result, error } = pointed === undefined ? { result: undefined, error: undefined } : await ask('hover', asked);
    if (asked.element !== pointed || asked.page !== state.shown) {
        return;
    }
    frame?.outline('hover', result?.elements ?? []);
    frame?.outline('alike', result?.alike ?? []);
    tip.textContent = result?.label ?? error ?? '';
    tip.classList.toggle('refused', !result);
    tip.hidden = pointed === undefined;
    placeTip();
});

function placeTip() {
    const { left, top, bottom } = frame?.boxOf(pointed ?? -1) ?? { left: 0, top: 0, bottom: 0 };
    const gap = 4;
    const y = top > tip.offsetHeight + gap ? top - tip.offsetHeight - gap : bottom + gap;
    tip.style.left = `${Math.max(gap, Math.min(left, stage.clientWidth - tip.offsetWidth - gap))}px`;
    tip.style.top = `${Math.max(gap, Math.min(y, stage.clientHeight - tip.offsetHeight - gap))}px`;
}

/**
 * @param {number | undefined} id
 * @param {boolean} isShifted
 */
function point(id, isShifted) {
    if (id !== pointed || isShifted !== toggles) {
        [pointed, toggles] = [id, isShifted];
        frame?.outline('pointed', id === undefined ? [] : [id]);
        describe();
    }
}

async function pick() {
    const revision = state.sample?.revision ?? 0;
    const gesture = pointed === undefined ? undefined : await act('pick', target());
    if (gesture) {
        update({
            field: gesture.field,
            source: undefined,
            tool: isOneClickTool() && !toggles ? 'auto' : state.tool,
            opening: gesture.opens ? { url: gesture.opens, revision: revision + (gesture.edits ? 1 : 0) } : undefined,
        });
    }
}

function listen() {
    point(undefined, false);
    const shown = frame;
    shown?.document.addEventListener('mousemove', event => point(shown.idAt(event.clientX, event.clientY), event.shiftKey));
    shown?.document.documentElement.addEventListener('mouseleave', () => point(undefined, false));
    shown?.document.addEventListener('scroll', placeTip, true);
    // The keyboard stays with the studio, and the page's links and controls do nothing.
    shown?.document.addEventListener('mousedown', event => {
        event.preventDefault();
        stage.focus();
        stage.classList.add('by-mouse');
    }, true);
    for (const type of ['auxclick', 'dragstart', 'contextmenu']) {
        shown?.document.addEventListener(type, event => event.preventDefault(), true);
    }
    shown?.document.addEventListener('click', event => {
        event.preventDefault();
        point(shown.idAt(event.clientX, event.clientY), event.shiftKey);
        pick();
    }, true);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
    const steps = new Map([['ArrowDown', 1], ['ArrowRight', 1], ['ArrowUp', -1], ['ArrowLeft', -1], ['PageDown', 10], ['PageUp', -10], ['End', Infinity], ['Home', -Infinity]]);
    const step = steps.get(event.key);
    if (step !== undefined) {
        stage.classList.remove('by-mouse');
        const ids = frame?.valueIds() ?? [];
        const from = step > 0 ? ids.findLastIndex(id => id <= (pointed ?? -1)) : ids.findIndex(id => id >= (pointed ?? 0));
        const id = ids[Math.max(0, Math.min(from + step, ids.length - 1))];
        frame?.reveal(id);
        point(id, event.shiftKey);
    } else if (event.key === 'Enter' || event.key === ' ') {
        point(pointed, event.shiftKey);
        pick();
    } else {
        point(pointed, event.shiftKey);
        return;
    }
    event.preventDefault();
}

watch(['shown'], listen);
watch(['sample', 'tool', 'field'], describe);
stage.addEventListener('keydown', onKey);
stage.addEventListener('keyup', event => point(pointed, event.shiftKey));
stage.addEventListener('blur', () => {
    stage.classList.remove('by-mouse');
    point(undefined, false);
});
