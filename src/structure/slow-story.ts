// Springs in parallel that are moved quasi-statically, so that dampers carry no force. Their WGSL runs on the host, in
// f64.

import { type HostFunction, hostFunction } from '../kernel/host.ts';
import { Module } from '../kernel/module.ts';
import { shaders } from '../kernel/shaders.ts';
import { arrayType, scalarType, type Type } from '../kernel/types.ts';
import type { LawCode } from './laws/code.ts';
import { link } from './link.ts';
import type { FrameSpring } from './springs.ts';
import { parallelElements } from './system.ts';

const STROKES_TO_YIELD = 50;
const MOST_STROKES = 2000;
/** A law that is integrated gathers error along a long move, so it may have more. */
const INTEGRATED = { strokesToIncrement: 16, mostStrokes: 50_000 };

/** How many equal increments a quasi-static move of `distance` metres needs to converge. */
export function strokeCount(springs: FrameSpring[], distance: number): number {
  const scales = springs.map(({ properties }) => properties.longestIncrement ?? properties.yieldDrift ?? Infinity);
  const increment = Math.min(...springs.map(({ properties }) => properties.longestIncrement ?? Infinity));
  const usual = Math.min((STROKES_TO_YIELD * Math.abs(distance)) / Math.min(...scales), MOST_STROKES);
  const integrated = Math.min((INTEGRATED.strokesToIncrement * Math.abs(distance)) / increment, INTEGRATED.mostStrokes);
  return Math.ceil(Math.max(1, usual, integrated));
}

const movers = new WeakMap<LawCode, HostFunction>();

/** The scalars of an `Elements` that holds one: its force, whether it is broken, and its law's state. */
const stateLength = ({ state }: LawCode) => 2 + state.scalars.length;

/** From a spring's constants, its fracture drift, a `Leg` and its state, to its force and its new state. */
function moverOf(code: LawCode): HostFunction {
  const numbers = (count: number) => arrayType(scalarType('f32'), count);
  const count = code.spring.scalars.length;
  const mover =
    movers.get(code) ??
    hostFunction([numbers(count + 1), numbers(3), numbers(stateLength(code))], (specialiser, [spring, leg, state]) => {
      const { places } = specialiser;
      const given = (index: number) => ({ column: index });
      const element = {
        code,
        constants: code.spring.scalars.map((_, i) => given(i)),
        fracture: given(count),
      };
      const { provided } = link(parallelElements([element]), {
        specialiser,
        module: () => module,
        varying: (column) => places.read(spring).values[column],
      });
      const module: Module = new Module(shaders('laws/parts/stroke', 'integrator/system'), provided);
      const typed = (name: string, from: typeof leg) =>
        places.recast(from, specialiser.typeNamed(module, name) as Type);
      const elements = places.hold(typed('Elements', state), true);
      specialiser.call(module, 'loadSystem');
      return [specialiser.call(module, 'moveSlowly', elements, typed('Leg', leg)), places.read(elements)];
    });
  movers.set(code, mover);
  return mover;
}

export class SlowStory {
  /** m */
  drift = 0;
  readonly #states: Float64Array[];

  constructor(private readonly springs: FrameSpring[]) {
    this.#states = springs.map(({ code }) => new Float64Array(stateLength(code)));
  }

  /** The force, N, that a move in a straight line to `drift` would end at. */
  forceAt(drift: number): number {
    return this.#move(drift, false);
  }

  /** Makes that move, and returns the force. */
  moveTo(drift: number): number {
    const force = this.#move(drift, true);
    this.drift = drift;
    return force;
  }

  #move(drift: number, keeps: boolean): number {
    const strokes = strokeCount(this.springs, drift - this.drift);
    const leg = [drift, (drift - this.drift) / strokes, strokes];
    let force = 0;
    for (const [i, { code, constants, fracture }] of this.springs.entries()) {
      const moved = moverOf(code)(constants, [fracture], leg, this.#states[i]);
      force += moved[0];
      if (keeps) this.#states[i].set(moved.subarray(1));
    }
    return force;
  }
}
