// The page's worker: it answers each request with the service that it names.

import { describeAdapter } from '../../engine/gpu/adapter.ts';
import { InputError, messageOf } from '../../errors.ts';
import { findAdapter } from '../open-engine.ts';
import type { Reply, Request, Services } from '../protocol.ts';
import { kindOf, named } from './files.ts';
import { check, preview, replayHere, run } from './studies.ts';

const send = (reply: Reply) => postMessage(reply);

const services: Services = {
  adapter: () => findAdapter().then((adapter) => adapter && describeAdapter(adapter)),
  check,
  preview,
  replay: replayHere,
  kindOf,
  named,
  run: (draft, backend, figureSize) => run(draft, backend, figureSize, send),
};

addEventListener('message', async ({ data: { id, service, inputs } }: MessageEvent<Request>) => {
  try {
    send({ id, value: await (services[service] as (...inputs: unknown[]) => Promise<unknown>)(...inputs) });
  } catch (error) {
    send({ id, problem: { message: messageOf(error), line: error instanceof InputError ? error.line : undefined } });
  }
});
