// Gives shaders/structure/shear-frame.wgsl its eigenvalues. A bisection cannot be folded, so a chain that is known has
// them from the host.

import { type Data, scalarData, unflatten } from '../kernel/data.ts';
import { type HostFunction, hostFunction } from '../kernel/host.ts';
import { Module, type Provider } from '../kernel/module.ts';
import { constant } from '../kernel/program.ts';
import { shaders } from '../kernel/shaders.ts';
import type { Specialiser } from '../kernel/specialiser.ts';
import { arrayType, scalarType } from '../kernel/types.ts';
import { chainEigenvalue } from '../numerics/chain-eigen.ts';
import { Recent } from '../numerics/recent.ts';

/** As near as a bisection gets in f32. */
const F32_TOLERANCE = 1e-6;

/** The WGSL's `Link`, with 0 and 1 for false and true. */
type Link = Record<'mass' | 'stiffness' | 'held' | 'bends' | 'clamped' | 'height' | 'bending' | 'tuned', number>;

/** The links of a WGSL `Chain` that are not held, unless a variable touches them. */
export function knownLinks({ type, values }: Data): Link[] | undefined {
  if (values.some((value) => value.constant === undefined)) return undefined;
  const numbers = values.map((value) => value.constant as number);
  return (unflatten(type, numbers) as unknown as Link[]).filter(({ held }) => !held);
}

const solvers = new Recent<HostFunction>(32);

/** The WGSL's own bisection, for chains with these switches. It takes the scalars of the chain, the index and the tolerance. */
function solverOf({ type, values }: Data): HostFunction {
  const switches = values.map((value) => (value.type === 'bool' ? value.constant : '')).join();
  const numbers = (count: number) => arrayType(scalarType('f32'), count);
  return solvers.get(switches, () =>
    hostFunction([numbers(values.length), numbers(1), numbers(1)], (specialiser, [given, index, tolerance]) => {
      const { places } = specialiser;
      const module = new Module(shaders('structure/eigenvalues'), { LEVELS: type.members.length });
      const read = places.read(given).values;
      const chain = { type, values: values.map((value, i) => (value.type === 'bool' ? value : read[i])) };
      const rest = [places.recast(index, scalarType('u32')), places.recast(tolerance, scalarType('f32'))];
      return [specialiser.call(module, 'chainEigenvalue', chain, ...rest)];
    }),
  );
}

/** @param double whether what is left will be run in f64 */
export function eigenvalueProvider(specialiser: Specialiser, module: () => Module, double: boolean): Provider {
  return (...args) => {
    const [chain, ...rest] = args.map((arg) => specialiser.places.read(arg));
    const [index, tolerance] = rest.map(({ values }) => values[0].constant as number);
    const links = knownLinks(chain);
    if (!links) {
      const reachable = scalarData(constant('f32', double ? tolerance : Math.max(tolerance, F32_TOLERANCE)));
      return specialiser.call(module(), 'chainEigenvalue', args[0], args[1], reachable);
    }
    const [masses, stiffnesses] = [links.map(({ mass }) => mass), links.map(({ stiffness }) => stiffness)];
    const scalars = chain.values.map((value) => value.constant as number);
    const value = links.some(({ bends, tuned }) => bends || tuned)
      ? solverOf(chain)(scalars, [index], [tolerance])[0]
      : chainEigenvalue(masses, stiffnesses, index, tolerance);
    return scalarData(constant('f32', value));
  };
}
