// A proxy for the library, which runs in a worker.

import type { News, Problem, Reply, Request, Services } from '../protocol.ts';

export class Remote {
  #worker?: Worker;
  #calls = 0;
  readonly #waiting = new Map<number, { resolve(value: never): void; reject(problem: Problem): void }>();

  constructor(private readonly onNews?: (news: News) => void) {}

  call<Name extends keyof Services>(service: Name, ...inputs: Parameters<Services[Name]>): ReturnType<Services[Name]> {
    const request: Request = { id: this.#calls++, service, inputs };
    return new Promise((resolve, reject) => {
      this.#waiting.set(request.id, { resolve, reject });
      this.#worker ??= this.#start();
      this.#worker.postMessage(request);
    }) as ReturnType<Services[Name]>;
  }

  /** Ends the worker wherever it is, with its device and its own workers. The next call starts another. */
  stop(problem: Problem): void {
    if (this.#worker) this.#worker.onmessage = null;
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const { reject } of this.#waiting.values()) reject(problem);
    this.#waiting.clear();
  }

  #start(): Worker {
    const worker = new Worker(new URL('../worker/main.ts', import.meta.url), { type: 'module' });
    worker.onerror = (event) =>
      this.stop({
        message: `The page's worker failed. ${event.message ?? 'It could not be loaded; reload the page.'}`,
      });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (!('id' in data)) return this.onNews?.(data);
      const call = this.#waiting.get(data.id);
      this.#waiting.delete(data.id);
      if ('problem' in data) call?.reject(data.problem);
      else call?.resolve(data.value as never);
    };
    return worker;
  }
}
