import { z } from 'zod';
import { shaders } from '../../kernel/shaders.ts';
import { bilinear } from './bilinear.ts';
import { boucWen } from './bouc-wen.ts';
import { bracePair } from './brace-pair.ts';
import { brb } from './brb.ts';
import { LawCode } from './code.ts';
import { custom, customCode } from './custom.ts';
import { elastic } from './elastic.ts';
import { flag } from './flag.ts';
import { hysteretic } from './hysteretic.ts';
import { imkBilinear, imkPeakOriented, imkPinching } from './imk.ts';
import type { Law } from './law.ts';
import { menegottoPinto } from './menegotto-pinto.ts';
import { pinching4 } from './pinching4.ts';
import { viscous } from './viscous.ts';

const LAWS = [
  elastic,
  bilinear,
  boucWen,
  menegottoPinto,
  flag,
  hysteretic,
  imkBilinear,
  imkPeakOriented,
  imkPinching,
  pinching4,
  viscous,
  brb,
  bracePair,
  custom,
] as const;

type Schema = (typeof LAWS)[number]['schema'];

export const springSchema = z.discriminatedUnion('law', LAWS.map(({ schema }) => schema) as [Schema, ...Schema[]]);

export type Spring = z.output<typeof springSchema>;

const BY_NAME = new Map(LAWS.map((law) => [law.schema.shape.law.value, law as unknown as Law]));

export function lawOf(spring: Pick<Spring, 'law'>): Law {
  return BY_NAME.get(spring.law) as Law;
}

const codes = new Map<string, LawCode>();

export function codeOf(spring: Spring): LawCode {
  if (spring.law === 'custom') return customCode(spring);
  const law = lawOf(spring);
  const file = law.file?.(spring) ?? spring.law;
  const code = codes.get(file) ?? new LawCode(file, shaders(`laws/${file}`)[0], law.parts ?? [], false);
  codes.set(file, code);
  return code;
}
