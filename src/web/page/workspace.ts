// The study on the page and its files: where they come from, and whether they are sound.

import { messageOf } from '../../errors.ts';
import { html } from '../../report/html.ts';
import { decodeText } from '../../text/decode.ts';
import { formatCount } from '../../text/format.ts';
import type { Draft, Problem } from '../protocol.ts';
import { valueAt, withValue } from '../study-text.ts';
import { Controls } from './controls.ts';
import { download, element, fill } from './dom.ts';
import { acceptFiles, type Dropped } from './drop.ts';
import { Editor } from './editor.ts';
import { EXAMPLES, type Example, filesOf } from './examples.ts';
import { linkTo, readLink } from './link.ts';
import type { Remote } from './remote.ts';

/** Milliseconds without an edit after which the study is checked. */
const PAUSE = 250;

interface Listeners {
  /** Another study has taken the place of the last. */
  opened(): void;
  edited(): void;
  /** The study has been checked and found sound. */
  sound(draft: Draft): void;
}

export class Workspace {
  readonly #editor = new Editor(() => this.#edited(true));
  readonly #controls = new Controls((change) => {
    this.#editor.text = change(this.#editor.text);
    this.#edited(false);
  });
  readonly #menu = element<HTMLSelectElement>('example');
  #name = 'study.yaml';
  #example?: Example;
  #exampleFiles: Promise<Draft['files']> = Promise.resolve({});
  #dropped: Dropped = {};
  #folders = 0;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly library: Remote,
    private readonly listeners: Listeners,
  ) {
    const groups = [...new Set(EXAMPLES.map(({ folder }) => folder))].map((folder) => {
      const options = EXAMPLES.filter((example) => example.folder === folder);
      return html`<optgroup label="${folder}">${options.map(({ id, title }) => html`<option value="${id}">${title}</option>`)}</optgroup>`;
    });
    fill(this.#menu, html`<option value="" hidden>Your own study</option>${groups}`);
    this.#menu.addEventListener('change', () => {
      history.replaceState(null, '', location.pathname + location.search);
      this.#openExample(EXAMPLES[this.#menu.selectedIndex - 1]);
    });
    element('save-study').addEventListener('click', () => download(this.#name, this.#editor.text));
    element('link').addEventListener('click', () => this.#share());
    acceptFiles((files) => this.#receive(files).catch((error) => this.show({ message: (error as Problem).message })));
    addEventListener('hashchange', () => this.follow());
  }

  get text(): string {
    return this.#editor.text;
  }

  async draft(): Promise<Draft> {
    return { name: this.#name, text: this.text, files: { ...(await this.#exampleFiles), ...this.#dropped } };
  }

  /** Shows a problem with the study, or that there is none, in place of any check that was due. */
  show(problem?: Problem): void {
    clearTimeout(this.#timer);
    this.#editor.show(problem);
  }

  /** Opens what the page's address names, or else the opening example. */
  async follow(): Promise<void> {
    const link = await readLink(location.hash).catch(() => undefined);
    const example = EXAMPLES.find(({ id }) => id === link?.example || id === `${link?.example}/study.yaml`);
    if (link?.text === undefined) this.#openExample(example ?? EXAMPLES[0]);
    else this.#open(example?.file ?? 'study.yaml', link.text, example);
    if (!link) this.#say('The study in this link is damaged or cut short, so an example is shown.');
  }

  #openExample(example: Example): void {
    this.#open(example.file, example.text, example);
  }

  #open(name: string, text: string, example?: Example): void {
    this.#name = name;
    this.#example = example;
    this.#exampleFiles = example ? filesOf(example) : Promise.resolve({});
    this.#menu.value = example?.id ?? '';
    this.#editor.text = text;
    this.#editor.scrollTo(1);
    element('study-name').textContent = name;
    this.listeners.opened();
    this.#edited(true, 0);
  }

  #edited(redrawControls: boolean, pause = PAUSE): void {
    if (redrawControls) this.#controls.show(this.text);
    this.listeners.edited();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#check(), pause);
  }

  async #check(): Promise<void> {
    const { text } = this;
    try {
      const draft = await this.draft();
      await this.library.call('check', draft);
      if (text !== this.text) return;
      this.#editor.show();
      this.listeners.sound(draft);
    } catch (problem) {
      if (text === this.text) this.#editor.show(problem as Problem);
    }
  }

  /**
   * A dropped study replaces the current one. Other files become its stories, motion or hazard, unless it already names
   * them.
   */
  async #receive(reading: Promise<Dropped>): Promise<void> {
    const files = await reading.catch((error) => Promise.reject(new Error(`Cannot read that: ${messageOf(error)}`)));
    const paths = Object.keys(files).sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
    const kinds = await Promise.all(paths.map((path) => this.library.call('kindOf', path, files[path])));
    const [studies, tables, hazards, records] = ['study', 'stories', 'hazard', 'record'].map((kind) =>
      paths.filter((_, at) => kinds[at] === kind),
    );
    Object.assign(this.#dropped, files);
    const study = studies.find((path) => path === 'study.yaml') ?? studies[0];
    if (study) {
      this.#open(study.replace(/.*\//, ''), studyIn(decodeText(files[study], study)));
      return this.#say(
        `Opened ${study}${paths.length > 1 ? ` with ${formatCount(paths.length - 1, 'other file')}` : ''}.`,
      );
    }
    const named = await this.library.call('named', await this.draft(), paths);
    const [hazard] = hazards.filter((path) => !named.includes(path));
    const motions = records.filter((path) => !named.includes(path));
    const stories = tables.filter((path) => !named.includes(path));
    let { text } = this;
    if (stories.length > 0) text = withStoryTable(text, stories.length > 1 ? stories : stories[0]);
    if (hazard) text = withValue(text, ['hazard'], { file: hazard });
    if (motions.length > 0) text = withValue(text, ['motion'], { records: [{ file: this.#gather(motions) }] });
    this.#editor.text = text;
    this.#edited(true, 0);
    const uses = [
      stories.length > 0 && `${stories.join(', ')} as its stories`,
      hazard && `${hazard} as its hazard`,
      motions.length > 0 && `${formatCount(motions.length, 'record file')} as its motion, unscaled`,
    ];
    this.#say(`The study now has ${uses.filter(Boolean).join(' and ') || formatCount(paths.length, 'more file')}.`);
  }

  /** One path for some dropped files. Several become a folder, in which files that are not records are skipped. */
  #gather(paths: string[]): string {
    if (paths.length === 1) return paths[0];
    const folder = `dropped-${++this.#folders}`;
    for (const path of paths) this.#dropped[`${folder}/${path.replaceAll('/', '-')}`] = this.#dropped[path];
    return folder;
  }

  async #share(): Promise<void> {
    const link = await linkTo({ text: this.text, example: this.#example?.id });
    history.replaceState(null, '', link);
    const copied = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    const files = Object.keys(this.#dropped).length > 0 ? ' It does not hold the files that you dropped.' : '';
    this.#say(`The link to this study is ${copied ? 'copied' : 'in the address bar'}.${files}`);
  }

  #say(text: string): void {
    element('files').textContent = text;
  }
}

/** The table takes the place of the stories or the regular building. What is said about an earlier table stays. */
function withStoryTable(text: string, file: string | string[]): string {
  if (valueAt(text, ['structure', 'stories', 'file'])) return withValue(text, ['structure', 'stories', 'file'], file);
  const { building: _, ...structure } = (valueAt(text, ['structure']) ?? {}) as Record<string, unknown>;
  return withValue(text, ['structure'], { ...structure, stories: { file } });
}

/** A result holds the study that made it. */
function studyIn(text: string): string {
  const study = valueAt(text, ['study']);
  return typeof study === 'object' ? JSON.stringify(study, null, 2) : text;
}
