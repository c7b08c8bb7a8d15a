// Chooses the page of the sample to show, and keeps its outlines up to date.

/** @import { Marks } from './types.js' */
import { ask } from './connection.js';
import { byId, counted, latestOnly, make, toast } from './dom.js';
import { PageFrame } from './frame.js';
import { colorOf, state, update, watch } from './store.js';

const chooser = byId('pages', HTMLSelectElement);
const styles = byId('styles', HTMLInputElement);
const missing = byId('missing');

/** @type {PageFrame | undefined} */
export let frame;

/** @type {Marks | undefined} */
let marks;

function choosePage() {
    const { sample, opening } = state;
    const pages = sample?.pages ?? [];
    if (sample && opening && sample.revision >= opening.revision) {
        const own = pages.find(page => page.url === opening.url);
        if (own || !sample.isRunning) {
            const other = pages.find(page => sample.callbacks[page.callback]?.isDetails);
            if (!own) {
                toast(other ? 'That record\'s page is not in the sample, so here is another\'s.' : 'No record\'s page could be read. The hints over the table may say why.', !other);
            }
            update({ opening: undefined, page: (own ?? other)?.id ?? state.page });
        }
    }
    if (!pages.some(page => page.id === state.page) && !(state.page && sample?.isRunning)) {
        update({ page: (pages.find(page => sample?.callbacks[page.callback]?.item) ?? pages[0])?.id });
    }
}

function listPages() {
    const pages = state.sample?.pages ?? [];
    if (pages.map(page => page.id).join() !== [...chooser.options].map(option => option.value).join()) {
        chooser.replaceChildren(...pages.map((page, index) => make('option', { value: page.id }, `${index + 1} of ${pages.length}  ·  ${page.url}`)));
    }
    chooser.value = state.page ?? '';
    byId('previous', HTMLButtonElement).disabled = chooser.selectedIndex <= 0;
    byId('following', HTMLButtonElement).disabled = chooser.selectedIndex >= pages.length - 1;
}

const showPage = latestOnly(async () => {
    const { page } = state;
    const { result, error } = page ? await ask('page', { page }) : { result: undefined, error: undefined };
    frame?.close();
    [frame, marks, missing.hidden] = [undefined, undefined, true];
    update({ shown: undefined });
    if (error || result?.isCut) {
        toast(error ?? 'This page is very large, so only its beginning is shown.', Boolean(error));
    }
    if (result) {
        const opened = frame = await PageFrame.open(result, watchAssets);
        opened.setStyles(styles.checked);
        update({ shown: page });
        opened.styled.then(() => {
            if (frame === opened) {
                opened.uncover();
                opened.reveal(state.source?.page === page ? state.source?.elements[0] : undefined);
            }
        });
    }
});

/** @param {PageFrame} opened */
function watchAssets(opened) {
    /** @type {Set<string>} */
    const failed = new Set();
    /** @type {Set<string>} */
    const reasons = new Set();
    opened.document.addEventListener('error', async event => {
        const element = /** @type {Element} */ (event.target);
        const address = element.getAttribute('src') ?? element.getAttribute('href');
        if (!address?.startsWith('../assets/') || failed.has(address)) {
            return;
        }
        failed.add(address);
        const response = await fetch(address.slice('../'.length));
        reasons.add(response.ok ? 'not a picture' : await response.text());
        if (opened.document.defaultView) {
            missing.textContent = `${counted(failed.size, 'file')} missing`;
            missing.title = `Pictures or styles that could not be shown: ${[...reasons].join(', ')}. The spider does not need them.`;
            missing.hidden = false;
        }
    }, true);
}

const fetchMarks = latestOnly(async () => {
    const { shown } = state;
    const answer = shown ? await ask('marks', { page: shown }) : {};
    marks = shown === state.shown ? answer.result : undefined;
    drawMarks();
});

function drawMarks() {
    const fields = Object.entries(marks?.fields ?? {});
    frame?.outline('record', marks?.records ?? []);
    frame?.outline('next', marks?.nextPage ?? []);
    // Of two fields that read one element, the earlier or the selected one gives the colour.
    frame?.outline('field', [...fields.toReversed(), ...fields.filter(([name]) => name === state.field)]
        .flatMap(([name, ids]) => ids.map(id => /** @type {[number, string]} */ ([id, colorOf(name)]))));
    frame?.outline('selected', fields.find(([name]) => name === state.field)?.[1] ?? []);
}

function showSource() {
    const source = state.source?.page === state.shown ? state.source : undefined;
    const ids = source?.elements.length ? source.elements : source?.record === undefined ? [] : [source.record];
    frame?.outline('source', ids);
    if (source && !(frame?.reveal(ids[0]) && source.elements.length > 0)) {
        toast(source.elements.length > 0 ? 'The page hides that element. Turn Styles off to see it.'
            : source.record === undefined ? 'It comes from this page, but from no element that the page shows.' : 'It comes from this record, which has no element for it.');
    }
}

/** @param {number} step */
function turn(step) {
    update({ page: chooser.options[chooser.selectedIndex + step]?.value ?? state.page });
}

watch(['sample', 'opening'], choosePage);
watch(['sample', 'page'], listPages);
watch(['page'], showPage);
watch(['sample', 'shown'], fetchMarks);
watch(['field'], drawMarks);
watch(['source', 'shown'], showSource);
chooser.addEventListener('change', () => turn(0));
byId('previous').addEventListener('click', () => turn(-1));
byId('following').addEventListener('click', () => turn(1));
styles.addEventListener('change', () => frame?.setStyles(styles.checked));
