// Runs in every document before the page's own scripts. The crawler calls the functions at the end.
(() => {
    // The features below are shut off. They stay defined, and fail as in a browser that refuses them, so that a page's
    // script goes on. WebSocket and WebTransport need nothing here: the browser has no network, so they fail to connect.

    // A service worker would answer the page's requests in the crawler's place. Only secure contexts have the interface.
    if (typeof ServiceWorkerContainer !== 'undefined') {
        ServiceWorkerContainer.prototype.register = () => Promise.reject(new DOMException('Service workers are not allowed.', 'SecurityError'));
    }

    // A connection that may use only relays, and knows of none, has no address to try.
    if (typeof RTCPeerConnection !== 'undefined') {
        /** @type {(configuration?: RTCConfiguration) => RTCConfiguration} */
        const withoutNetwork = configuration => ({ ...configuration, iceTransportPolicy: 'relay', iceServers: [] });
        const { prototype } = RTCPeerConnection;
        const { setConfiguration } = prototype;
        prototype.setConfiguration = function (configuration) {
            setConfiguration.call(this, withoutNetwork(configuration));
        };
        prototype.constructor = new Proxy(RTCPeerConnection, {
            construct: (original, [configuration], subclass) => Reflect.construct(original, [withoutNetwork(configuration)], subclass),
        });
        Object.assign(window, { RTCPeerConnection: prototype.constructor, webkitRTCPeerConnection: prototype.constructor });
    }

    // As with a popup blocker, only a window that is already there can be opened.
    const open = window.open.bind(window);
    window.open = (url, target, features) => {
        const name = String(target);
        const exists = /^_(self|parent|top)$/i.test(name) || [...document.querySelectorAll('iframe')].some(frame => name !== '' && frame.name === name);
        return exists ? open(url, name, features) : null;
    };
    window.print = () => {};
    if (window !== top) {
        return;
    }

    // What a tab keeps from its last page, besides the storage that the crawler wipes.
    window.name = '';
    try {
        sessionStorage.clear();
    } catch {
        // A blank or sandboxed document has none.
    }

    // The tab's earlier entries are not the page's. They are removed too, but only after its first scripts have run.
    const { go } = History.prototype;
    /** @type {{ currentEntry: { index: number } | null } | undefined} */
    const ownEntries = Reflect.get(window, 'navigation');
    History.prototype.go = function (delta = 0) {
        if (delta >= -(ownEntries?.currentEntry?.index ?? Infinity)) {
            go.call(this, delta);
        }
    };
    History.prototype.back = function () {
        this.go(-1);
    };

    // Pages replace built-in functions, so these are kept as they are now.
    const now = performance.now.bind(performance);
    /** @type {(css: string) => Element | null} */
    const first = document.querySelector.bind(document);
    /** @type {Map<number | undefined, number>} When each timer is next due, by its id. */
    const timers = new Map();
    let changedAt = now();
    let hasWorker = false;

    for (const name of /** @type {const} */ (['setTimeout', 'setInterval'])) {
        window[name] = new Proxy(window[name], {
            apply(start, _, [handler, delay, ...values]) {
                const due = () => now() + (Number(delay) || 0);
                /** @type {(this: unknown, ...given: unknown[]) => unknown} */
                const run = function (...given) {
                    if (name === 'setInterval') {
                        timers.set(id, due());
                    } else {
                        timers.delete(id);
                    }
                    return handler.apply(this, given);
                };
                const id = start.call(window, typeof handler === 'function' ? run : handler, delay, ...values);
                timers.set(id, due());
                return id;
            },
        });
    }
    for (const name of /** @type {const} */ (['clearTimeout', 'clearInterval'])) {
        window[name] = new Proxy(window[name], {
            apply(clear, _, [id]) {
                timers.delete(id);
                clear.call(window, id);
            },
        });
    }
    for (const name of /** @type {const} */ (['Worker', 'SharedWorker'])) {
        Reflect.set(window, name, new Proxy(window[name], {
            construct(original, values, subclass) {
                hasWorker = true;
                return Reflect.construct(original, values, subclass);
            },
        }));
    }
    new MutationObserver(() => changedAt = now()).observe(document, { childList: true, characterData: true, subtree: true });

    /** @type {(element: Element | null) => boolean} */
    const isUsable = element => element !== null && element.checkVisibility({ visibilityProperty: true }) && !element.matches(':disabled, [aria-disabled=true]');

    /** @type {(page: Document) => string} */
    const doctype = ({ doctype: declared }) => declared ? new XMLSerializer().serializeToString(declared) + '\n' : '';

    // An XHTML document would be written as XML, whose <script/> an HTML parser misreads.
    /** @type {(root: HTMLElement) => HTMLElement} */
    const asHtml = root => document.contentType === 'text/html' ? root : document.implementation.createHTMLDocument().importNode(root, true);

    Object.defineProperty(window, '__scriptCrawler', { value: Object.freeze({
        isParsed: () => document.readyState !== 'loading',

        /**
         * Whether the page has just changed, or may soon do something by itself.
         * @param {number} quiet How far to look back, in ms.
         * @param {number} horizon How far to look ahead, in ms.
         * @returns {boolean}
         */
        isActive(quiet, horizon) {
            let soonest = Infinity;
            timers.forEach(due => soonest = Math.min(soonest, due));
            return document.readyState !== 'complete' || hasWorker || now() - changedAt < quiet || soonest < now() + horizon;
        },

        /** @type {(css: string) => boolean} */
        isSelector(css) {
            try {
                first(css);
                return true;
            } catch {
                return false;
            }
        },

        /** @type {(css: string) => boolean} */
        matches: css => first(css) !== null,

        /** @type {(css: string) => boolean} */
        canClick: css => isUsable(first(css)),

        /**
         * Gives the point for the mouse. An element that is covered or has no size is clicked here instead.
         * @param {string} css
         * @returns {{ x: number, y: number } | null}
         */
        clickPoint(css) {
            const element = first(css);
            element?.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
            const box = element?.getClientRects()[0];
            const point = box && { x: box.left + box.width / 2, y: box.top + box.height / 2 };
            if (point && element?.contains(document.elementFromPoint(point.x, point.y))) {
                return point;
            }
            element?.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true, composed: true, view: window }));
            return null;
        },

        size: () => `${document.scrollingElement?.scrollHeight} ${document.getElementsByTagName('*').length}`,

        scrollToEnd() {
            const page = document.scrollingElement ?? document.documentElement;
            /** @type {(element: Element) => boolean} */
            const scrolls = element => element.scrollHeight > element.clientHeight && /auto|scroll/.test(getComputedStyle(element).overflowY);

            // In an application's layout it is a panel that scrolls, not the page.
            const panels = page.scrollHeight > innerHeight ? [] : [...document.querySelectorAll('body, body *')].filter(scrolls);
            for (const element of [page, ...panels]) {
                const before = element.scrollTop;
                element.scrollTo({ top: element.scrollHeight, behavior: 'instant' });
                if (element.scrollTop === before) {
                    (element === page ? document : element).dispatchEvent(new Event('scroll', { bubbles: element === page }));
                }
            }
            return null;
        },

        /**
         * @param {number} limit
         * @returns {string | null} The document as HTML, or null if that is longer than the limit.
         */
        markup(limit) {
            if (!location.protocol.startsWith('http')) {
                throw new Error(`It has gone to ${location.href.slice(0, 100)}.`);
            }
            const text = doctype(document) + (document.documentElement ? asHtml(document.documentElement).outerHTML : '');
            return text.length > limit ? null : text.toWellFormed();
        },
    }) });
})();
