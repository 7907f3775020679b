import { z } from 'zod';

const curveKeys = {
  k0: z.number().positive().optional().describe('With k, the power law: annual rate = k0 × intensity^−k'),
  k: z.number().positive().max(30).optional().describe('The slope of the power law on log-log axes'),
  points: z
    .array(z.tuple([z.number().nonnegative(), z.number().nonnegative()]))
    .min(2)
    .max(100_000)
    .optional()
    .describe('[intensity, annual rate of exceedance] pairs'),
  file: z.string().min(1).optional().describe('From the USGS, OpenQuake, OpenSHA or New Zealand, or two columns'),
  imt: z.string().min(1).optional().describe("Which of the file's intensity measures, such as PGA or SA1P0"),
  site: z
    .union([z.string().min(1), z.int().min(1)])
    .optional()
    .describe("Which of the file's sites: its name, its longitude,latitude, or its place in the file from 1"),
  vs30: z.number().positive().optional().describe("Which of the file's values of Vs30, m/s"),
  years: z.number().positive().optional().describe('The values are probabilities of exceedance over this many years'),
};

const curveSchema = z.strictObject(curveKeys);

/** One source of hazard curves. */
export type CurveSpec = z.output<typeof curveSchema>;

function checkForm(spec: CurveSpec & { curves?: unknown }, context: z.RefinementCtx): void {
  const refuse = (message: string, ...path: string[]) => context.addIssue({ code: 'custom', message, path });
  const forms = [spec.k0 ?? spec.k, spec.points, spec.file, spec.curves].filter((form) => form !== undefined);
  if (forms.length !== 1) refuse('needs exactly one of: k0 with k, points, file, curves');
  else if ((spec.k0 === undefined) !== (spec.k === undefined)) refuse('needs both k0 and k for a power law');
  for (const key of ['imt', 'site', 'vs30'] as const) {
    if (spec[key] !== undefined && !spec.file) refuse('chooses a curve of a file, so it goes beside file', key);
  }
  if (spec.years !== undefined && !spec.file && !spec.points) refuse('goes beside file or points', 'years');
}

const periodCurveSchema = z
  .strictObject({ period: z.number().min(0).max(30).describe('s; 0 for PGA'), ...curveKeys })
  .superRefine(checkForm);

export const hazardSchema = z
  .strictObject({
    ...curveKeys,
    curves: z
      .array(periodCurveSchema)
      .min(1)
      .max(100)
      .optional()
      .describe('One curve a period, to interpolate between'),
  })
  .superRefine(checkForm);

export type HazardSpec = z.output<typeof hazardSchema>;
