// WebGPU on Node, through Dawn.

import { describeAdapter } from '../engine/gpu/adapter.ts';
import { InputError, messageOf } from '../errors.ts';
import { hushed } from './hush.ts';

/** An adapter works only while the object that found it lives, and that object keeps Node running while it does. */
export interface DawnAdapter {
  adapter: GPUAdapter;
  instance: GPU;
}

export interface ListedAdapter {
  /** The graphics API: vulkan, metal, d3d12 and so on. */
  api: string;
  name: string;
}

/** One line on why Dawn, a native library, cannot be loaded here. Undefined when it can. */
export async function whyDawnFails(): Promise<string | undefined> {
  try {
    await import('webgpu');
  } catch (error) {
    return `Dawn, which gives Node its WebGPU, cannot be loaded here: ${messageOf(error).split('\n')[0].replace(/\.$/, '')}.`;
  }
}

async function request(options: string[], quiet: boolean): Promise<DawnAdapter | undefined> {
  const { create, globals } = await import('webgpu');
  Object.assign(globalThis, globals);
  const find = () => {
    const instance = create(options);
    return { instance, found: instance.requestAdapter({ powerPreference: 'high-performance' }) };
  };
  const { instance, found } = quiet ? hushed(find) : find();
  const adapter = await found;
  return adapter ? { adapter, instance } : undefined;
}

/** Dawn has no call that lists its adapters, but names them all when asked for one that does not exist. */
export async function listAdapters(quiet = false): Promise<ListedAdapter[]> {
  const complaint = await request(['adapter=\u0001'], quiet).then(() => '', messageOf);
  const listed = [...complaint.matchAll(/backend: '(.*?)', name: '(.*)'/g)].map(([, api, name]) => ({ api, name }));
  return listed.filter(({ api }) => api !== 'null' && !api.startsWith('opengl'));
}

/** Stands for the best graphics card, and for no software adapter. */
export const HARDWARE = 'hardware';

/** By its number from 1, by its whole name, or else by a part of that. */
export function chooseAdapter(listed: ListedAdapter[], choice: string): ListedAdapter | undefined {
  if (/^\d{1,2}$/.test(choice)) return listed[Number(choice) - 1];
  const wanted = choice.toLowerCase();
  return (
    listed.find(({ name }) => name.toLowerCase() === wanted) ??
    listed.find(({ name }) => name.toLowerCase().includes(wanted))
  );
}

/** An adapter describes its driver, and gives the card's name only in small letters and hyphens. The list has it whole. */
export function cardName({ info }: GPUAdapter, listed: ListedAdapter[]): string | undefined {
  const letters = (text: string) => text.toLowerCase().replace(/[^a-z0-9]/g, '');
  return listed.find(({ name }) => letters(name) === letters(info.device))?.name;
}

/** The chosen adapter, or else the best there is. Undefined when there is none. */
export async function findAdapter(choice: string | undefined, quiet = false): Promise<DawnAdapter | undefined> {
  if (choice === undefined || choice === HARDWARE) {
    const found = await request([], quiet).catch(() => undefined);
    return found && choice === HARDWARE && describeAdapter(found.adapter).software ? undefined : found;
  }
  const listed = await listAdapters(quiet);
  const chosen = chooseAdapter(listed, choice);
  if (!chosen) {
    const known = listed.map(({ name }, index) => `${index + 1} (${name})`).join(', ');
    throw new InputError(
      `There is no adapter "${choice}". ${known ? `Choose from ${known}.` : 'See "shakeframe devices".'}`,
    );
  }
  if (listed.find(({ api, name }) => api === chosen.api && name === chosen.name) !== chosen) {
    throw new InputError(
      `Adapter ${choice} has the same name as an earlier one, and Dawn chooses adapters by name. Give each its own job, with only that card visible to it.`,
    );
  }
  return request([`backend=${chosen.api}`, `adapter=${chosen.name}`], quiet);
}

const sleeper = new Int32Array(new SharedArrayBuffer(4));

/** Dawn polls on every turn of the event loop, which burns a core. Naps that lengthen with the wait give it back. */
export async function waitGently<T>(work: Promise<T>): Promise<T> {
  const began = performance.now();
  let turn = setImmediate(function nap() {
    Atomics.wait(sleeper, 0, 0, Math.min(5, (performance.now() - began) / 8));
    turn = setImmediate(nap);
  });
  try {
    return await work;
  } finally {
    clearImmediate(turn);
  }
}
