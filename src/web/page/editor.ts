// The study's text, with numbered lines and its problem shown on the line that has it.

import { html } from '../../report/html.ts';
import type { Problem } from '../protocol.ts';
import { element, fill } from './dom.ts';

/** Splits a line into plain text, keys and a comment, in turn. */
const TOKENS = /((?<![^\s{,])[A-Za-z_][\w.]*(?=:(?:\s|$)))|((?<!\S)#.*)/;

export class Editor {
  readonly #area = element<HTMLTextAreaElement>('study');
  readonly #backdrop = element('backdrop');
  readonly #message = element('problem');
  #faultyLine?: number;

  constructor(onInput: () => void) {
    this.#area.addEventListener('input', () => {
      this.#paint();
      onInput();
    });
  }

  get text(): string {
    return this.#area.value;
  }

  set text(text: string) {
    this.#area.value = text;
    this.#paint();
  }

  /** Shows a problem, or that there is none. */
  show(problem?: Problem): void {
    this.#faultyLine = problem?.line;
    this.#message.hidden = !problem;
    this.#message.textContent = problem?.message ?? '';
    this.#area.setAttribute('aria-invalid', String(Boolean(problem)));
    this.#paint();
    if (problem?.line && document.activeElement !== this.#area) this.scrollTo(problem.line);
  }

  /** Scrolls the editor, and not the page, to a line counted from 1. */
  scrollTo(line: number): void {
    const row = this.#backdrop.children[line - 1] as HTMLElement | undefined;
    const pane = this.#area.closest('.editor') as HTMLElement;
    pane.scrollTo(0, (row?.offsetTop ?? 0) - pane.clientHeight / 3);
  }

  #paint(): void {
    const lines = this.text.split('\n').map((line, index) => {
      const parts = line
        .split(TOKENS)
        .map((part, at) =>
          part && at % 3 ? html`<span class="${at % 3 === 1 ? 'key' : 'comment'}">${part}</span>` : part,
        );
      return html`<div class="line ${index + 1 === this.#faultyLine && 'faulty'}">${parts}</div>`;
    });
    fill(this.#backdrop, html`${lines}`);
  }
}
