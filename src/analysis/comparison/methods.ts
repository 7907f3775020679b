export const METHODS = ['dpim', 'sobol', 'monte-carlo'] as const;
export type Method = (typeof METHODS)[number];
