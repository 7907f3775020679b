import { InputError, type KeyPath } from '../errors.ts';
import { customCode } from '../structure/laws/custom.ts';
import type { Spring } from '../structure/laws/table.ts';
import type { CaseStudy } from './study.ts';

/**
 * The study with the text of each law of the user's own in its spring, from where it reaches every back end. A law whose
 * file is not among the `texts` is left as it is; the others are compiled, so that their errors come before any run.
 */
export function withOwnLaws(study: CaseStudy, texts: Record<string, string>, seen: (file: string) => void): CaseStudy {
  const read = (springs: Spring[], key: KeyPath) =>
    springs.map((spring, i) => {
      if (spring.law !== 'custom') return spring;
      const { file } = spring;
      if (file !== undefined && !Object.hasOwn(texts, file)) return spring;
      const whole = file === undefined ? spring : { ...spring, source: texts[file] };
      try {
        seen(customCode(whole).own.file);
      } catch (error) {
        throw error instanceof InputError ? new InputError(error.message, [...key, 'springs', i]) : error;
      }
      return whole;
    });
  const { structure, analysis } = study;
  const stories = structure?.stories?.map((story, i) => ({
    ...story,
    springs: read(story.springs, ['structure', 'stories', i]),
  }));
  return {
    ...study,
    ...(stories && structure && { structure: { ...structure, stories } }),
    ...(analysis.type === 'cyclic' && { analysis: { ...analysis, springs: read(analysis.springs, ['analysis']) } }),
  };
}
