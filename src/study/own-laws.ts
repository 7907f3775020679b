import { InputError, type KeyPath } from '../errors.ts';
import type { Bearing } from '../structure/bearings.ts';
import { customCode } from '../structure/laws/custom.ts';
import type { CaseStudy } from './study.ts';

/**
 * The study with the text of each law of the user's own in its spring, from where it reaches every back end. A law whose
 * file is not among the `texts` is left as it is; the others are compiled, so that their errors come before any run.
 */
export function withOwnLaws(study: CaseStudy, texts: Record<string, string>, seen: (file: string) => void): CaseStudy {
  const read = <One extends Bearing>(springs: One[], key: KeyPath) =>
    springs.map((one, i): One => {
      const spring: Bearing = one;
      if (spring.law !== 'custom') return one;
      const { file } = spring;
      if (file !== undefined && !Object.hasOwn(texts, file)) return one;
      const whole = file === undefined ? spring : { ...spring, source: texts[file] };
      try {
        seen(customCode(whole).own.file);
      } catch (error) {
        throw error instanceof InputError ? new InputError(error.message, [...key, 'springs', i]) : error;
      }
      return whole as One;
    });
  const { structure, analysis } = study;
  const stories = structure?.stories?.map((story, i) => ({
    ...story,
    springs: read(story.springs, ['structure', 'stories', i]),
    ...(story.tunedMass && {
      tunedMass: {
        ...story.tunedMass,
        springs: read(story.tunedMass.springs, ['structure', 'stories', i, 'tunedMass']),
      },
    }),
  }));
  const isolation = structure?.isolation && {
    ...structure.isolation,
    springs: read(structure.isolation.springs, ['structure', 'isolation']),
  };
  return {
    ...study,
    ...(structure && { structure: { ...structure, ...(stories && { stories }), ...(isolation && { isolation }) } }),
    ...(analysis.type === 'cyclic' && { analysis: { ...analysis, springs: read(analysis.springs, ['analysis']) } }),
  };
}
