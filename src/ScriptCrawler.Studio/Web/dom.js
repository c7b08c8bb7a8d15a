// Text reaches the document only through these helpers and textContent, so none is ever read as markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | boolean | undefined | ((event: Event) => unknown)>} [attributes] A function listens to the event of its name.
 * @param {(Node | string | false | undefined)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, attributes = {}, ...children) {
    const element = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) {
        if (typeof value === 'function') {
            element.addEventListener(name, value);
        } else if (value !== undefined && value !== false) {
            element.setAttribute(name, value === true ? '' : value);
        }
    }
    element.append(...children.filter(child => child !== undefined && child !== false));
    return element;
}

/**
 * @template {new () => Element} [Type=typeof HTMLElement]
 * @param {string} id
 * @param {Type} [type]
 * @returns {InstanceType<Type>}
 */
export function byId(id, type) {
    const element = document.getElementById(id);
    if (!(element instanceof (type ?? HTMLElement))) {
        throw new Error(`The page lacks #${id}.`);
    }
    return /** @type {InstanceType<Type>} */ (element);
}

/**
 * "1 page", "2 pages".
 * @param {number} count
 * @param {string} noun
 * @param {string} [plural]
 */
export function counted(count, noun, plural = `${noun}s`) {
    return `${count.toLocaleString('en')} ${count === 1 ? noun : plural}`;
}

let toastTimer = 0;

/**
 * @param {string} text
 * @param {boolean} [isError]
 */
export function toast(text, isError = false) {
    const box = byId('toast');
    box.textContent = text;
    box.classList.toggle('error', isError);
    box.hidden = false;
    clearTimeout(toastTimer);
    toastTimer = setTimeout(() => { box.hidden = true; }, 3000 + (text.length * 50));
}

/**
 * Wraps slow work so that one call runs at a time, and of those that come meanwhile only the last.
 * @param {() => Promise<void>} work
 */
export function latestOnly(work) {
    let isRunning = false;
    let isWanted = false;
    return async () => {
        isWanted = true;
        while (isWanted && !isRunning) {
            [isWanted, isRunning] = [false, true];
            try {
                await work();
            } finally {
                isRunning = false;
            }
        }
    };
}
