// The state of one task, and the requests that change it.

import { RefusedError, post, request } from "./api.js";

/**
 * @import {Task} from "./tasks.js"
 * @import {Edit, Outline, Pair, Reply, View} from "./types.js"
 * @typedef {{text: string, before?: View, refusal?: Reply}} Change What was done last, and the view before it.
 */

const solving = "Working out the best result";
const outdated = new Error("a later solve has taken its place");

export class Work {
  /** The inputs and the lists of rules, by the name of their field. @type {Map<string, File>} */
  files = new Map();
  /** The rules. @type {Record<string, string>} */
  flags = {};
  /** The flags that say how the inputs are read. @type {Record<string, string>} */
  reading = {};
  /** Capacities that were typed for single columns. @type {Map<string, string>} */
  places = new Map();
  /** What came of reading the inputs and solving them, before any edit. @type {Reply} */
  start = {};
  /** @type {Outline | undefined} */
  outline;
  /** @type {View | undefined} */
  view;
  /** @type {{edit: Edit, text: string}[]} */
  edits = [];
  /** @type {Change | undefined} */
  change;
  /** @type {{label: string, sent: number, stop: AbortController} | undefined} */
  busy;
  /** The row whose options are open. @type {{row: number, options: Pair[], search: string} | undefined} */
  opened;
  search = "";
  page = 0;
  isLocked = false;

  /** The server's draft; undefined if it may differ from the view. @type {string | undefined} */
  #id;
  #queue = Promise.resolve();

  /** @param {Task} task @param {() => void} render */
  constructor(task, render) {
    this.task = task;
    this.render = render;
  }

  get hasInputs() {
    return this.task.inputs.every((input) => this.files.has(input.field));
  }

  get missingRule() {
    return this.task.rules.find((rule) => rule.required && !this.flags[rule.flag]);
  }

  async loadExample() {
    await this.#run("Fetching the example", async () => {
      this.files.clear();
      for (const { field, example } of this.task.inputs) {
        this.files.set(field, new File([await (await fetch(`examples/${example}`)).blob()], example));
      }
      this.flags = { ...this.task.exampleFlags };
    });
    await this.setReading({});
  }

  /** @param {string} field @param {File | undefined} file */
  setFile(field, file) {
    if (file) this.files.set(field, file);
    else this.files.delete(field);
    return this.task.inputs.some((input) => input.field === field) ? this.setReading({}) : this.solve();
  }

  /** Names may change with the reading, so all that goes by them starts afresh. @param {Record<string, string>} flags */
  setReading(flags) {
    this.reading = flags;
    this.edits = [];
    this.places.clear();
    this.view = this.outline = this.change = undefined;
    [this.search, this.page] = ["", 0];
    return this.solve();
  }

  /** @param {Record<string, string>} flags */
  setRules(flags) {
    Object.assign(this.flags, flags);
    return this.solve();
  }

  solve() {
    if (this.busy?.label === solving) this.busy.stop.abort(outdated);
    return this.#run(solving, async (signal) => {
      const before = this.view;
      this.change = undefined;
      if (!this.hasInputs || this.missingRule) {
        [this.start, this.view] = [{}, undefined];
        return;
      }
      try {
        await this.#startDraft(signal);
      } catch (error) {
        if (error === outdated) return;
        this.view = undefined;
        this.start = { error: messageOf(signal.aborted ? "you stopped the work before there was a result" : error) };
        throw error;
      }
      if (before && this.view) this.change ??= { text: "The rules have changed.", before };
    });
  }

  /** @param {Edit} edit @param {string} text What the edit does, as a sentence. */
  edit(edit, text) {
    this.opened = undefined;
    return this.#run("Working out who moves", async (signal) => {
      const reply = await this.#withDraft(signal, (path) => post(`${path}/edits`, JSON.stringify(edit), { signal }));
      const amended = edit.amends ? this.change?.before : undefined;
      if (!reply.view) {
        this.change = { text: "That change cannot be made, so everything stays as it was.", refusal: reply, before: amended };
        return;
      }
      if (edit.amends) this.edits.pop();
      this.edits.push({ edit: { ...edit, amends: false }, text });
      [this.change, this.view] = [{ text, before: amended ?? this.view }, reply.view];
    });
  }

  undo() {
    this.opened = undefined; // its row and its costs may be about to change
    return this.#run("Undoing", async (signal) => {
      if (this.edits.length === 0) return;
      const reply = await this.#withDraft(signal, (path) => post(`${path}/undo`, null, { signal }));
      if (!reply.view) throw new RefusedError(200, "the change cannot be undone", reply.error);
      this.edits.pop();
      [this.change, this.view] = [{ text: "Your last change is undone.", before: this.view }, reply.view];
    });
  }

  /** @param {number} row */
  open(row) {
    return this.#run("Fetching the options", async (signal) => {
      const options = await this.#withDraft(signal, (path) => request("GET", `${path}/rows/${row}`, null, { signal }));
      this.opened = { row, options: JSON.parse(await options.text()), search: "" };
    });
  }

  /** @param {string} kind @param {(file: Blob) => void} save */
  download(kind, save) {
    return this.#run("Preparing the download", async (signal) => {
      save(await this.#withDraft(signal, (path) => request("GET", `${path}/files/${kind}`, null, { signal })));
    });
  }

  /** @param {string} text */
  tell(text) {
    this.change = { text };
    this.render();
  }

  /**
   * Runs one step after the others, showing that it is under way and what went wrong.
   * @param {string} label
   * @param {(signal: AbortSignal) => Promise<void>} step
   */
  #run(label, step) {
    this.#queue = this.#queue.then(async () => {
      const stop = new AbortController();
      this.busy = { label, sent: 1, stop };
      this.render();
      try {
        await step(stop.signal);
      } catch (error) {
        this.#dropDraft();
        this.isLocked = error instanceof RefusedError && error.status === 401;
        if (this.view) this.change = { text: "Nothing has changed.", refusal: stop.signal.aborted ? undefined : { error: messageOf(error) } };
      }
      this.busy = undefined;
      this.render();
    });
    return this.#queue;
  }

  /**
   * The server keeps only a few drafts, so one that it has lost is made again.
   * @template T
   * @param {AbortSignal} signal
   * @param {(path: string) => Promise<T>} use
   */
  async #withDraft(signal, use) {
    try {
      if (this.#id) return await use(`drafts/${this.#id}`);
    } catch (error) {
      if (!(error instanceof RefusedError && error.status === 404)) throw error;
    }
    await this.#startDraft(signal);
    return use(`drafts/${this.#id}`);
  }

  #dropDraft() {
    if (this.#id) request("DELETE", `drafts/${this.#id}`).catch(() => {}); // the server drops old ones by itself
    this.#id = undefined;
  }

  /** Sends the inputs and the rules, and then the edits that still can be made. @param {AbortSignal} signal */
  async #startDraft(signal) {
    this.#dropDraft();
    const onSent = (/** @type {number} */ sent) => {
      if (this.busy) this.busy.sent = sent;
      this.render();
    };
    const start = await post(this.task.command, this.#form(), { signal, onSent });
    let view = start.view;
    this.#id = start.id;
    const lost = [];
    for (const made of view ? this.edits : []) {
      const reply = await post(`drafts/${start.id}/edits`, JSON.stringify(made.edit), { signal });
      if (!reply.view) lost.push(made);
      view = reply.view ?? view;
    }
    if (lost.length > 0) this.change = { text: `Under these rules, some changes no longer hold: ${lost.map((made) => made.text).join(" ")}` };
    const dropped = new Set(lost);
    this.edits = this.edits.filter((made) => !dropped.has(made));
    [this.start, this.view, this.outline] = [start, view, start.view ?? start.outline ?? this.outline];
  }

  #form() {
    const form = new FormData();
    const files = new Map(this.files);
    if (this.places.size > 0 && this.outline && !files.has("col-capacity")) {
      const each = this.outline.cols.map((col) => [col, Number(this.places.get(col) || this.flags["col-capacity"] || 1)]);
      files.set("col-capacity", new File([JSON.stringify(Object.fromEntries(each), null, 2)], "places.json"));
    }
    for (const [field, file] of files) form.append(field, file);
    for (const [flag, value] of Object.entries({ ...this.reading, ...this.flags })) {
      if (value !== "" && !files.has(flag)) form.append(flag, value);
    }
    return form;
  }
}

/** @param {unknown} error @returns {import("./types.js").Message} */
function messageOf(error) {
  if (error instanceof RefusedError && error.parts) return error.parts;
  return { parts: [{ text: error instanceof Error ? error.message : String(error) }] };
}
