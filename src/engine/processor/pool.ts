// Workers that take tasks in turn. Each is started when it is first needed.

import { outputOf, type Reply, runTask, type Task } from './tasks.ts';

/** A thread that answers each task with `runTask`'s reply, one at a time. */
export interface TaskWorker {
  run(task: Task, signal?: AbortSignal): Promise<Reply>;
  stop(): void;
}

/** Works on the calling thread. */
const thisThread = (): TaskWorker => ({
  run: runTask,
  stop() {},
});

export class Pool {
  readonly #all = new Set<TaskWorker>();
  readonly #idle: TaskWorker[] = [];
  readonly #waiting: (() => void)[] = [];
  #busy = 0;

  constructor(
    readonly size: number,
    private readonly spawn: () => TaskWorker = thisThread,
  ) {}

  get started(): boolean {
    return this.#all.size > 0;
  }

  /** Runs tasks side by side, and hands over their outputs in order. Each task is made when its turn comes. */
  async each(
    count: number,
    taskAt: (index: number) => Task,
    take: (output: unknown, index: number) => void,
    signal?: AbortSignal,
  ): Promise<void> {
    const ahead: Promise<Reply>[] = [];
    let started = 0;
    for (let index = 0; index < count; index++) {
      signal?.throwIfAborted();
      for (; started < count && ahead.length < 2 * this.size; started++) {
        const reply = this.#run(taskAt(started), signal);
        // A rejection is thrown below, when this task is awaited in order.
        reply.catch(() => {});
        ahead.push(reply);
      }
      take(outputOf(await (ahead.shift() as Promise<Reply>)), index);
    }
  }

  close(): void {
    for (const worker of this.#all) worker.stop();
    this.#all.clear();
    this.#idle.length = 0;
  }

  /** An abort stops the worker where it is. */
  #unlessAborted(worker: TaskWorker, task: Task, signal?: AbortSignal): Promise<Reply> {
    return new Promise((resolve, reject) => {
      const abort = () => {
        this.#all.delete(worker);
        worker.stop();
        reject(signal?.reason);
      };
      signal?.addEventListener('abort', abort);
      worker
        .run(task, signal)
        .then(resolve, reject)
        .finally(() => signal?.removeEventListener('abort', abort));
    });
  }

  async #run(task: Task, signal?: AbortSignal): Promise<Reply> {
    if (this.#busy >= this.size) await new Promise<void>((resolve) => this.#waiting.push(resolve));
    else this.#busy++;
    try {
      signal?.throwIfAborted();
      const worker = this.#idle.pop() ?? this.spawn();
      this.#all.add(worker);
      const reply = await this.#unlessAborted(worker, task, signal);
      if (this.#all.has(worker)) this.#idle.push(worker);
      return reply;
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#busy--;
    }
  }
}
