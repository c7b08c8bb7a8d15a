// Builds the site's page in a sandboxed frame, and outlines its elements.

/** @import { ShownPage } from './types.js' */
import { byId, make } from './dom.js';

// A narrower frame would get a site's layout for phones, so it is scaled down instead.
const leastWidth = 1024;
// A page waits this many milliseconds for its styles, so that it does not jump when they come.
const timeForStyles = 500;
const stage = byId('stage');

export class PageFrame {
    /** @type {Map<number, Element>} */
    #elements = new Map();
    /** @type {Map<Node, number>} */
    #ids = new Map();
    /** @type {Map<string, Element[]>} */
    #outlined = new Map();
    /** @type {[Element, string][]} */
    #styled = [];
    /** @type {Element[]} The site's style sheets that have come. */
    #sheets = [];
    #frame;
    #scale = 1;
    #sizes = new ResizeObserver(() => this.#fit());

    /**
     * @param {ShownPage} page
     * @param {(frame: PageFrame) => void} prepare Gets the frame before any of its files has come.
     */
    static async open(page, prepare) {
        const frame = make('iframe', { sandbox: 'allow-same-origin', src: `frame/${page.hasDoctype ? 'standard' : 'quirks'}`, title: 'The site\'s page', tabindex: '-1' });
        await new Promise(resolve => {
            frame.addEventListener('load', resolve, { once: true });
            stage.prepend(frame);
        });
        const opened = new PageFrame(frame, page);
        prepare(opened);
        await Promise.race([opened.styled, new Promise(resolve => setTimeout(resolve, timeForStyles))]);
        frame.classList.add('built');
        return opened;
    }

    /**
     * @param {HTMLIFrameElement} frame
     * @param {ShownPage} page
     */
    constructor(frame, page) {
        this.#frame = frame;
        this.document = /** @type {Document} */ (frame.contentDocument);
        this.#sizes.observe(stage);
        const root = page.nodes ? this.#build(page.nodes) : make('html', {}, make('body', {}, make('pre', { 'data-studio-text': true }, page.text)));
        const own = make('link', { rel: 'stylesheet', href: '../app/frame.css' });
        root.prepend(own);
        this.document.documentElement.replaceWith(root);
        this.#sheets.push(...root.querySelectorAll('style'));
        /** Ends when all the style sheets have come or failed. */
        this.styled = Promise.all([...root.querySelectorAll('link[href]')].map(link => new Promise(resolve => {
            link.addEventListener('load', event => {
                if (link !== own) {
                    this.#sheets.push(link);
                }
                resolve(event);
            });
            link.addEventListener('error', resolve);
        }))).then(() => this.#fit());
    }

    close() {
        this.#sizes.disconnect();
        this.#frame.remove();
    }

    /** @param {boolean} isOn */
    setStyles(isOn) {
        for (const [element, value] of this.#styled) {
            const isSheet = element.matches('style, link');
            element.setAttribute(isSheet ? 'media' : 'style', isOn ? value : isSheet ? 'not all' : '');
        }
        this.#fit();
    }

    /** Hides what floats over the page, such as a cookie notice, since its button cannot work here. */
    uncover() {
        const view = /** @type {Window} */ (this.document.defaultView);
        const length = this.document.body?.textContent?.length ?? 0;
        for (const [x, y] of [[0.5, 0.02], [0.5, 0.5], [0.5, 0.97], [0.1, 0.9], [0.9, 0.9]]) {
            for (const element of this.document.elementsFromPoint(x * view.innerWidth, y * view.innerHeight)) {
                if (view.getComputedStyle(element).position === 'fixed' && (element.textContent?.length ?? 0) < length / 2 && !element.querySelector('[data-studio-record]')) {
                    element.setAttribute('data-studio-cover', '');
                }
            }
        }
    }

    /**
     * The element that a user means by a point. Cards often have an empty link stretched over all their text.
     * @param {number} x
     * @param {number} y
     */
    idAt(x, y) {
        const stack = this.document.elementsFromPoint(x, y).map(element => element.closest('svg')?.parentElement ?? element);
        const [top] = stack;
        const meant = top?.textContent?.trim() || top?.localName === 'img' ? top
            : stack.find(element => !element.contains(top) && top.parentElement?.contains(element) && PageFrame.#showsValue(element)) ?? top;
        return this.#ids.get(meant);
    }

    /** The ids of the elements that show a text or a picture of their own, in the page's order. */
    valueIds() {
        return [...this.#elements].filter(([, element]) => PageFrame.#showsValue(element) && element.checkVisibility()).map(([id]) => id);
    }

    /**
     * Gives some elements an attribute that frame.css draws, and takes it from those that had it.
     * @param {string} kind
     * @param {Iterable<number | [number, string]>} marks Ids, each with or without the attribute's value.
     */
    outline(kind, marks) {
        const name = `data-studio-${kind}`;
        this.#outlined.get(kind)?.forEach(element => element.removeAttribute(name));
        this.#outlined.set(kind, [...marks].flatMap(mark => {
            const [id, value] = typeof mark === 'number' ? [mark, ''] : mark;
            const element = this.#elements.get(id);
            element?.setAttribute(name, value);
            return element ?? [];
        }));
    }

    /**
     * @param {number | undefined} id
     * @returns {boolean} Whether the element can be seen at all.
     */
    reveal(id) {
        const element = this.#elements.get(id ?? -1);
        const box = element?.getBoundingClientRect();
        if (box && (box.top < 0 || box.bottom > this.#frame.clientHeight || box.right > this.#frame.clientWidth || box.left < 0)) {
            element?.scrollIntoView({ block: 'center', inline: 'nearest' });
        }
        return element?.checkVisibility() ?? false;
    }

    /**
     * Where an element is, from the stage's corner.
     * @param {number} id
     */
    boxOf(id) {
        const { left, top, bottom } = this.#elements.get(id)?.getBoundingClientRect() ?? new DOMRect();
        return { left: left * this.#scale, top: top * this.#scale, bottom: bottom * this.#scale };
    }

    /** @param {Element} element */
    static #showsValue(element) {
        return element.localName === 'img' || [...element.childNodes].some(child => child.nodeType === Node.TEXT_NODE && child.nodeValue?.trim());
    }

    #fit() {
        const hasLayout = this.#sheets.some(sheet => sheet.getAttribute('media') !== 'not all');
        this.#scale = hasLayout ? Math.min(1, stage.clientWidth / leastWidth) || 1 : 1;
        Object.assign(this.#frame.style, { width: `${100 / this.#scale}%`, height: `${100 / this.#scale}%`, transform: `scale(${this.#scale})` });
    }

    /** @param {import('./types.js').CopiedNode[]} nodes */
    #build(nodes) {
        for (const { id, parent, tag, text, attributes = {}, isSvg } of nodes) {
            if (tag === undefined) {
                this.#elements.get(parent)?.append(text ?? '');
                continue;
            }
            // Made by the frame's document, so that the frame's policy holds for it from the start.
            const element = isSvg ? this.document.createElementNS('http://www.w3.org/2000/svg', tag) : this.document.createElement(tag);
            Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
            if (tag === 'style' || tag === 'link' || 'style' in attributes) {
                this.#styled.push([element, tag === 'style' || tag === 'link' ? attributes.media ?? 'all' : attributes.style]);
            }
            this.#elements.get(parent)?.append(element);
            this.#elements.set(id, element);
            this.#ids.set(element, id);
        }
        return /** @type {Element} */ (this.#elements.get(nodes[0].id));
    }
}
