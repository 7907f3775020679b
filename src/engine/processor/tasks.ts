// The pieces of work that the processor's engine hands to a thread. Requests and replies are plain data.

import { InputError, type KeyPath, messageOf } from '../../errors.ts';
import type { Engine } from '../engine.ts';
import { kernelEngine } from '../kernels/engine.ts';
import { ProcessorDevice } from './device.ts';
import { nearestPoints } from './nearest.ts';

export type TaskName = Exclude<keyof Engine, 'device' | 'close'>;
/** The arguments of the engine's call of that name, but for the last, which is its `Control`. */
export type TaskInput<Name extends TaskName> =
  Required<Parameters<Engine[Name]>> extends [...infer Input, unknown] ? Input : never;
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<Engine[Name]>>;

export interface Task {
  /** Whether to compute in f64. */
  double: boolean;
  name: TaskName;
  input: readonly unknown[];
}

export type Reply = { output: unknown } | { message: string; isInputError: boolean; key?: KeyPath };

const engines = new Map<boolean, Omit<Engine, 'device'>>();

/** Comparing all pairs in the kernel is quicker than searching a tree, up to about this many points × 2^dimensions. */
const FEW_POINTS = 32;

function threadEngine(double: boolean): Omit<Engine, 'device'> {
  const engine = kernelEngine(new ProcessorDevice(double));
  return {
    ...engine,
    async nearest(request, control) {
      const { points, dimensions } = request;
      const few = !double && points.length / dimensions <= FEW_POINTS * 2 ** dimensions;
      return few ? engine.nearest(request, control) : nearestPoints(request);
    },
  };
}

/** A thread answers each message with this. It never rejects. */
export async function runTask({ double, name, input }: Task, signal?: AbortSignal): Promise<Reply> {
  try {
    const engine = engines.get(double) ?? threadEngine(double);
    engines.set(double, engine);
    return { output: await (engine[name] as (...input: unknown[]) => unknown)(...input, { signal }) };
  } catch (error) {
    const isInputError = error instanceof InputError;
    return { message: messageOf(error), isInputError, key: isInputError ? error.key : undefined };
  }
}

export function outputOf(reply: Reply): unknown {
  if ('output' in reply) return reply.output;
  throw reply.isInputError ? new InputError(reply.message, reply.key) : new Error(reply.message);
}
