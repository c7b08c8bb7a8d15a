// The shapes of what the server sends. The C# records of the same names describe their members.

/** @typedef {{ severity: 'note' | 'warning' | 'error', text: string, advice?: string, line?: number }} Message */
/** @typedef {{ name: string, code: string, line: number, kind?: string, isEditable: boolean }} FieldView */
/** @typedef {{ name?: string, line: number, records?: string, nextPage?: string, item?: string, isDetails: boolean, isOpen: boolean, fields: FieldView[] }} CallbackView */
/** @typedef {{ id: string, url: string, callback: number }} PageView */

/**
 * @typedef {object} SampleView
 * @property {number} revision
 * @property {string} source
 * @property {CallbackView[]} callbacks
 * @property {boolean} isRunning
 * @property {boolean} isStale
 * @property {Message[]} messages
 * @property {number} beyond
 * @property {PageView[]} pages
 * @property {{ name: string, filled: number }[]} columns
 * @property {(string | null)[][]} rows
 * @property {number} itemCount
 * @property {number} columnCount
 */

/**
 * @typedef {object} WorkbenchView
 * @property {string} [file]
 * @property {string} [opening]
 * @property {string} [problem]
 * @property {string} [command]
 * @property {string[]} notes
 * @property {SampleView} [sample]
 * @property {boolean} canUndo
 * @property {number} droppedEdits
 */

/**
 * @typedef {object} RunView
 * @property {'running' | 'stopping' | 'finished' | 'stopped' | 'failed'} status
 * @property {string} source
 * @property {number} seconds
 * @property {number} pages
 * @property {number} items
 * @property {number} failures
 * @property {number} queued
 * @property {number[]} rates
 * @property {string[]} formats
 * @property {string} [savedAs]
 * @property {Message[]} messages
 */

/** @typedef {{ id: number, parent: number, tag?: string, text?: string, attributes?: Record<string, string>, isSvg: boolean }} CopiedNode */
/** @typedef {{ nodes?: CopiedNode[], text?: string, hasDoctype: boolean, isCut: boolean }} ShownPage */
/** @typedef {{ records: number[], fields: Record<string, number[]>, nextPage: number[] }} Marks */
/** @typedef {{ label: string, elements: number[], alike: number[], field?: string, opens?: string, edits: boolean }} Gesture */
/** @typedef {{ isCss: boolean, count: number, elements: number[], values: string[], hints: string[], error?: string }} Trial */
/** @typedef {{ page: string, elements: number[], record?: number }} CellSource */
/** @typedef {{ count: number, place: string, titles: string[] }} FoundList */

/**
 * Each command's answer.
 * @typedef {{ page: ShownPage, marks: Marks, lists: FoundList[], try: Trial, source: CellSource, rename: string }
 *     & Record<'hover' | 'pick' | 'takeList', Gesture>
 *     & Record<'open' | 'openSample' | 'move' | 'remove' | 'retype' | 'removeNextPage' | 'undo' | 'restore' | 'retry' | 'run' | 'stop', void>} Answers
 */

export {};
