export const PATTERNS = ['first-mode', 'triangular', 'uniform'] as const;
