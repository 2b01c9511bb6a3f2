// What the server sends, as package draft and server/drafts.go describe it.

/**
 * @typedef {object} Outline
 * @property {"costs" | "choices" | "points" | "values"} kind
 * @property {string[]} rows
 * @property {string[]} cols
 * @property {[string, string, string]} headings The file's words for a row, a column and a cost.
 *
 * @typedef {{row: number, col: number, cost: string, rank?: number}} Pair
 * @typedef {{metric: string, coordinates: [number[], number[]]}} Points Two numbers for each point, by side.
 *
 * @typedef {object} Assignment
 * @property {string} total
 * @property {boolean} maximize
 * @property {Pair[]} pairs
 * @property {[number, number][]} pins
 * @property {[number, number][]} forbidden
 * @property {number[]} places
 * @property {Points} [points]
 *
 * @typedef {{items: string[], value: string, fairShare?: string, rent?: string, transfer?: string}} Share
 *
 * @typedef {object} Division
 * @property {Share[]} shares
 * @property {{name: string, holds: boolean, meaning: string}[]} properties
 * @property {string[]} sentences
 * @property {boolean} envyFree
 * @property {boolean} ef1
 *
 * @typedef {Outline & {cells?: string[][], canEdit: boolean, command: string, assignment?: Assignment, division?: Division}} View
 *
 * @typedef {"name" | "partner" | "data" | "unused"} Use
 * @typedef {{number: number, use: Use, holds?: string}} Column
 *
 * @typedef {{name: string, value: string}} Setting
 * @typedef {{text: string, setting?: Setting, term?: string}} Part A piece of a sentence, as a terminal has it, and what it stands for.
 * @typedef {{parts: Part[], when?: string, settings?: Setting[]}} Remedy Giving its settings, if it has any, is all that it takes.
 * @typedef {{parts: Part[], remedies?: Remedy[]}} Message An error or a notice.
 *
 * @typedef {object} Table
 * @property {string} file
 * @property {"matrix" | "edges" | "choices" | "points"} layout
 * @property {Column[]} columns
 * @property {number} width How many columns there are, shown or not.
 * @property {{number: number, cells: string[]}[]} lines
 * @property {{cause: Message, line: number, column: number}} [fault]
 *
 * @typedef {{rows: string[], cols: string[], colsCompete: boolean, byRules: boolean, places: [number, number]}} Shortage
 * @typedef {{id?: string, view?: View, outline?: Outline, error?: Message, shortage?: Shortage, tables?: Table[], notices?: Message[]}} Reply
 *
 * @typedef {object} Edit
 * @property {"cost" | "pin" | "forbid" | "free" | "remove" | "move"} op
 * @property {string} [row]
 * @property {string} [col]
 * @property {string} [cost]
 * @property {number[]} [at]
 * @property {boolean} [amends]
 */

export {};
