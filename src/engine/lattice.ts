import type { NearestRequest } from './engine.ts';

/**
 * Coordinates from 0 to 1, rounded to whole numbers so small that `|p|² − 2 p·x` is exact in f32, in any order of
 * summation. Every back end therefore finds the same nearest point.
 */
export function onLattice({ dimensions, points, draws }: NearestRequest): {
  points: Float32Array;
  draws: Float32Array;
} {
  const reach = Math.floor(Math.sqrt(2 ** 24 / (3 * dimensions)));
  const round = (unit: Float64Array) => {
    const whole = new Float32Array(unit.length);
    for (let i = 0; i < unit.length; i++) whole[i] = Math.floor((2 * unit[i] - 1) * reach + 0.5);
    return whole;
  };
  return { points: round(points), draws: round(draws) };
}
