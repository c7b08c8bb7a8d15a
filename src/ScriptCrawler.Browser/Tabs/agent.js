// Runs in every document before the page's own scripts. The crawler calls the functions at the end.
(() => {
    // These would go round the tab's interception. Without them, pages take their way for older browsers.
    delete Navigator.prototype.serviceWorker;
    for (const name of ['SharedWorker', 'RTCPeerConnection', 'webkitRTCPeerConnection', 'WebTransport']) {
        delete window[name];
    }
    window.open = () => null;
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

    // Pages replace built-in functions, so these are kept as they are now.
    const now = performance.now.bind(performance);
    const first = document.querySelector.bind(document);
    const timers = new Map();
    let changedAt = now();
    let hasWorker = false;

    const watchCalls = (name, apply) => {
        window[name] = new Proxy(window[name], { apply: (original, _, values) => apply(original.bind(window), ...values) });
    };
    const watchTimer = (name, repeats) => watchCalls(name, (start, handler, delay, ...values) => {
        const due = () => now() + (Number(delay) || 0);
        const fired = () => repeats ? timers.set(id, due()) : timers.delete(id);
        const run = function (...given) {
            fired();
            return handler.apply(this, given);
        };
        const id = start(typeof handler === 'function' ? run : handler, delay, ...values);
        timers.set(id, due());
        return id;
    });
    watchTimer('setTimeout', false);
    watchTimer('setInterval', true);
    for (const name of ['clearTimeout', 'clearInterval']) {
        watchCalls(name, (clear, id) => {
            timers.delete(id);
            clear(id);
        });
    }
    window.Worker = new Proxy(Worker, {
        construct(...values) {
            hasWorker = true;
            return Reflect.construct(...values);
        },
    });
    new MutationObserver(() => changedAt = now()).observe(document, { childList: true, characterData: true, subtree: true });

    const isUsable = element => element.checkVisibility({ visibilityProperty: true }) && !element.matches(':disabled, [aria-disabled=true]');

    const doctype = ({ doctype: declared }) => declared ? new XMLSerializer().serializeToString(declared) + '\n' : '';

    // An XHTML document would be written as XML, whose <script/> an HTML parser misreads.
    const asHtml = root => document.contentType === 'text/html' ? root : document.implementation.createHTMLDocument().importNode(root, true);

    Object.defineProperty(window, '__scriptCrawler', { value: Object.freeze({
        isParsed: () => document.readyState !== 'loading',

        // Whether the page changed in the last `quiet` ms, or may do something by itself in the next `horizon` ms.
        isActive(quiet, horizon) {
            let soonest = Infinity;
            timers.forEach(due => soonest = Math.min(soonest, due));
            return document.readyState !== 'complete' || hasWorker || now() - changedAt < quiet || soonest < now() + horizon;
        },

        isSelector(css) {
            try {
                first(css);
                return true;
            } catch {
                return false;
            }
        },

        matches: css => first(css) !== null,

        canClick: css => first(css) !== null && isUsable(first(css)),

        // Gives the point for the mouse. An element that is covered or has no size is clicked here instead.
        clickPoint(css) {
            const element = first(css);
            element?.scrollIntoView({ block: 'center', inline: 'center', behavior: 'instant' });
            const box = element?.getClientRects()[0];
            const point = box && { x: box.left + box.width / 2, y: box.top + box.height / 2 };
            if (point && element.contains(document.elementFromPoint(point.x, point.y))) {
                return point;
            }
            element?.dispatchEvent(new MouseEvent('click', { bubbles: true, cancelable: true, composed: true, view: window }));
            return null;
        },

        size: () => `${document.scrollingElement?.scrollHeight} ${document.getElementsByTagName('*').length}`,

        scrollToEnd() {
            const page = document.scrollingElement ?? document.documentElement;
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

        // Null if the text is longer than the limit.
        markup(limit) {
            if (!location.protocol.startsWith('http')) {
                throw `it has gone to ${location.href.slice(0, 100)}`;
            }
            const text = doctype(document) + (document.documentElement ? asHtml(document.documentElement).outerHTML : '');
            return text.length > limit ? null : text.toWellFormed();
        },
    }) });
})();
