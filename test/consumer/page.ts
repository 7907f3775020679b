import { renderReport, runStudy } from 'shakeframe';
import { study } from './study.js';

async function runOn(backend: 'gpu' | 'wasm' | 'cpu', record: string) {
  const result = await runStudy(study, { backend, threads: 2, files: { 'records/synthetic-1.AT2': record } });
  const { probability } = result.limitStates[0];
  return { ...result.device, probability, report: (await renderReport(result)).length };
}

Object.assign(globalThis, { runOn });
