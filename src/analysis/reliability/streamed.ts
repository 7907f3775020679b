import { type SampleJob, type StreamOptions, sampleJob } from '../job.ts';
import type { Findings, FindingsTally } from './findings.ts';
import type { Sampler } from './samplers.ts';

/** The job of a method whose samples can be drawn in any order. */
export function samplerJob<Result>(
  findings: Findings,
  sampler: Sampler,
  { samples, stop, saveSamples }: StreamOptions & { samples: number },
  finish: (tally: FindingsTally, samples: number) => Promise<Result>,
): SampleJob<Result, FindingsTally> {
  const run = async (start: number, count: number) => {
    const { points, ...placement } = sampler.draw(start, count);
    return findings.record(await findings.simulate(points), placement);
  };
  const { estimates } = findings;
  return sampleJob({ samples, groupSize: sampler.scheme.groups, stop, saveSamples, run, estimates, finish });
}
