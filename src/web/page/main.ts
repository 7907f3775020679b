// The page: a study on one side, and on the other what running it gives.

import '../../report/save-figures.js';
import { FIGURE_SIZE } from '../../report/figure/draw.ts';
import { html, Markup } from '../../report/html.ts';
import type { Draft, Finished, Problem } from '../protocol.ts';
import { valueAt } from '../study-text.ts';
import { download, element, fill } from './dom.ts';
import { Live } from './live.ts';
import { Player } from './player.ts';
import { Remote } from './remote.ts';
import { Workspace } from './workspace.ts';

const STOPPED: Problem = { message: 'Stopped' };

const runButton = element<HTMLButtonElement>('run');
const stopButton = element<HTMLButtonElement>('stop');
const backend = element<HTMLSelectElement>('backend');

/** The run that is displayed, and the text that it was made from. */
let last: { text: string; finished: Finished } | undefined;

const live = new Live();
// The Stop button terminates a worker, so runs have a worker of their own.
const runner = new Remote(({ progress, device }) => live.update(progress, device));
const library = new Remote();
const player = new Player((history) => library.call('replay', history));
const workspace = new Workspace(library, { opened: clear, edited: markStale, sound: preview });

function clear(): void {
  if (!stopButton.disabled) stop();
  last = undefined;
  element('results').hidden = true;
  element('status').textContent = 'Ready';
  live.reset('Press Run. The answer and its 95% interval appear here, and sharpen as the histories come in.');
  player.offer([], false);
}

function markStale(): void {
  const stale = last !== undefined && last.text !== workspace.text;
  const status = element('status');
  element('stale').hidden = !stale;
  if (status.textContent?.startsWith('Done')) status.textContent = stale ? 'Done, for an earlier study' : 'Done';
}

async function preview(draft: Draft): Promise<void> {
  const histories = await library.call('preview', draft).catch((problem: Problem) => {
    if (draft.text === workspace.text) workspace.show(problem);
    return [];
  });
  if (draft.text === workspace.text && draft.text !== last?.text) player.offer(histories, false);
}

function setRunning(running: boolean, status: string): void {
  const [from, to] = running ? [runButton, stopButton] : [stopButton, runButton];
  const focused = document.activeElement === from;
  to.disabled = false;
  if (focused) to.focus({ preventScroll: true });
  from.disabled = true;
  element('status').textContent = status;
}

async function run(): Promise<void> {
  if (runButton.disabled) return;
  setRunning(true, 'Running');
  workspace.show();
  player.pause();
  const limitStates = valueAt(workspace.text, ['limitStates']);
  const names = Array.isArray(limitStates) ? limitStates.map((limitState) => String(limitState?.name)) : [];
  live.reset('Working…', { names, preferred: valueAt(workspace.text, ['analysis', 'limitState']) ?? names.at(-1) });
  element('live').scrollIntoView({ block: 'nearest' });
  try {
    const draft = await workspace.draft();
    if (stopButton.disabled) return;
    const width = element('live').clientWidth - 32;
    const figureSize = width < FIGURE_SIZE.width ? { width, height: 200 } : undefined;
    const finished = await runner.call('run', draft, backend.value as 'auto', figureSize);
    last = { text: draft.text, finished };
    setRunning(false, 'Done');
    present(finished);
  } catch (problem) {
    if (problem === STOPPED) return;
    setRunning(false, 'Not run');
    live.reset((problem as Problem).message);
    workspace.show(problem as Problem);
  }
}

function stop(): void {
  runner.stop(STOPPED);
  live.halt('Stopped before there was an estimate.');
  setRunning(false, 'Stopped');
}

function present({ headline, body, histories }: Finished): void {
  live.halt(headline, true);
  fill(element('report'), new Markup(body));
  element('results').hidden = false;
  markStale();
  player.offer(histories, true);
}

async function offerBackends(): Promise<void> {
  const adapter = await library.call('adapter').catch(() => undefined);
  const gpu = adapter && html`<option value="gpu">WebGPU: ${adapter.name}${adapter.software && ' (software)'}</option>`;
  fill(
    backend,
    html`<option value="auto">Whichever is quickest</option>${gpu}
    <option value="wasm">Processor: WebAssembly SIMD</option><option value="cpu">Processor: f64, to check</option>`,
  );
  const cause = isSecureContext
    ? 'This browser offers no WebGPU'
    : 'WebGPU needs a page served by HTTPS or from 127.0.0.1';
  element('no-webgpu').textContent = `${cause}, so studies run on the processor. The answers are the same.`;
  element('no-webgpu').hidden = Boolean(adapter);
}

runButton.addEventListener('click', run);
stopButton.addEventListener('click', stop);
element('save-result').addEventListener('click', () => last && download('result.json', last.finished.result));
element('save-report').addEventListener('click', () => last && download('report.html', last.finished.report));
addEventListener('keydown', ({ key, ctrlKey, metaKey }) => {
  if (key === 'Enter' && (ctrlKey || metaKey)) run();
  if (key === 'Escape' && !stopButton.disabled) stop();
});

offerBackends();
workspace.follow();
