import { loadHazard } from '../../src/risk/hazard/load.ts';
import { hazardSchema } from '../../src/risk/hazard/schema.ts';
import { resolveIntensity } from '../../src/risk/intensity.ts';
import { memoryFiles } from '../../src/run/memory-files.ts';

/** The curve of a `hazard` block whose file holds `text`, with the notices that it raised. */
export async function load(spec, text = '', intensity = undefined) {
  const notices = [];
  const surroundings = {
    files: memoryFiles({ [spec.file ?? 'none']: text }),
    notice: (notice) => notices.push(notice),
  };
  return { ...(await loadHazard(hazardSchema.parse(spec), surroundings, intensity)), notices };
}

export const saAt = (period) => resolveIntensity(undefined, period);
