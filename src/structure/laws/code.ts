// A law's WGSL: what it declares, and how the kernel and the host call it. docs/laws.md is the contract.

import { writeOutFunctions } from '../../kernel/compile.ts';
import type { Data } from '../../kernel/data.ts';
import { type HostFunction, hostFunction } from '../../kernel/host.ts';
import { errorAt, Module, type Provided, type Reference, type Source } from '../../kernel/module.ts';
import type { Value } from '../../kernel/program.ts';
import { shaders } from '../../kernel/shaders.ts';
import { Specialiser } from '../../kernel/specialiser.ts';
import { compositeType, scalarType, type Type } from '../../kernel/types.ts';
import { SPRING_DEMANDS, type SpringDemandName } from '../demands.ts';

/** What the frame needs to know of a spring for its modes, its time step and its ductility. */
export interface SpringProperties {
  /** N/m */
  initialStiffness: number;
  /** The steepest slope on any branch, N/m, when that is not the initial one. */
  steepestSlope?: number;
  /** The largest slope of force against rate, N s/m. */
  dampingSlope?: number;
  /** m */
  yieldDrift?: number;
  /** The longest increment that one step follows accurately, m, for a law that is integrated and not exact. */
  longestIncrement?: number;
}

const PROPERTIES = ['initialStiffness', 'steepestSlope', 'dampingSlope', 'yieldDrift', 'longestIncrement'] as const;
const F32 = scalarType('f32');
const NO_STATE = compositeType('struct', 'State', []);
/** For a law whose memory is not needed. */
export const WITHOUT_MEMORY: Provided = { KEEPS_MEMORY: false };

export class LawCode {
  readonly parameters: Type;
  /** The constants that `derive` makes of the parameters, or else the parameters. */
  readonly spring: Type;
  readonly state: Type;
  /** Whether the force bends gradually and no small reversal changes its course, which allows a longer step. */
  readonly smooth: boolean;
  /** Words of storage beyond the state, for what must be indexed at run time. Only `fatigueDamage` needs them. */
  readonly memory: number;
  /** The demands that the law works out itself. */
  readonly gauges: SpringDemandName[];
  readonly properties: (keyof SpringProperties)[];
  readonly #sources: Source[];
  readonly #module: Module;
  /** Whether `force` takes the steps a second, as a law does whose state changes with time. */
  readonly #isPaced: boolean;
  #describe?: HostFunction;

  /**
   * @param key identifies the law in caches
   * @param own its own file
   * @param isUsers whether that is a user's file, whose loops must be bounded
   */
  constructor(
    readonly key: string,
    readonly own: Source,
    parts: string[],
    private readonly isUsers: boolean,
  ) {
    this.#sources = [...shaders(...['stroke', ...parts].map((part) => `laws/parts/${part}`)), own];
    const module = this.module(WITHOUT_MEMORY);
    this.#module = module;
    const specialiser = new Specialiser();
    const parameters = specialiser.typeNamed(module, 'Parameters');
    const missing = !parameters ? 'struct Parameters' : ['force', 'initialStiffness'].find((name) => !this.#has(name));
    if (!parameters || missing) throw errorAt(own, 0, `A law must declare ${parameters ? 'fn ' : ''}${missing}.`);
    this.parameters = parameters;
    this.spring = (this.#has('derive') && specialiser.signature(module, 'derive').result) || parameters;
    this.state = specialiser.typeNamed(module, 'State') ?? NO_STATE;
    this.#isPaced = specialiser.signature(module, 'force').parameters.length === 4;
    this.smooth = specialiser.constantNamed(module, 'SMOOTH')?.values[0].constant === 1;
    this.memory = (!isUsers && specialiser.constantNamed(module, 'MEMORY')?.values[0].constant) || 0;
    this.gauges = (Object.keys(SPRING_DEMANDS) as SpringDemandName[]).filter((name) => this.#has(name));
    this.properties = PROPERTIES.filter((name) => this.#has(name));
  }

  /** The law for one kernel, which provides `KEEPS_MEMORY`, and `loadMemory` and `storeMemory` if that is true. */
  module(provided: Provided): Module {
    return new Module(this.#sources, provided, this.isUsers);
  }

  /** A spring's constants and properties, in f64, from the scalars of its parameters. */
  describe(parameters: number[]): { constants: Float64Array; properties: SpringProperties } {
    this.#describe ??= hostFunction([this.parameters], (specialiser, [given]) => {
      const spring = this.#derive(specialiser, specialiser.places.read(given));
      return [spring, ...this.properties.map((name) => this.#number(specialiser, this.#module, name, spring))];
    });
    const numbers = this.#describe(parameters);
    const count = this.spring.scalars.length;
    const properties = { initialStiffness: 0 } as SpringProperties;
    for (const [i, name] of this.properties.entries()) properties[name] = numbers[count + i];
    return { constants: numbers.slice(0, count), properties };
  }

  /** The same in a kernel, or as far as the parameters are known. */
  derive(
    specialiser: Specialiser,
    parameters: Data,
  ): { constants: Data; properties: { [Name in keyof SpringProperties]: Value } } {
    const constants = this.#derive(specialiser, parameters);
    const properties = this.properties.map((name) => [
      name,
      this.#number(specialiser, this.#module, name, constants).values[0],
    ]);
    return { constants, properties: Object.fromEntries(properties) };
  }

  force(
    specialiser: Specialiser,
    module: Module,
    spring: Data,
    state: Reference,
    stroke: Data | Reference,
    pace: Data | Reference,
  ): Data {
    const given = this.state === NO_STATE ? [stroke] : [state, stroke, ...(this.#isPaced ? [pace] : [])];
    return this.#number(specialiser, module, 'force', spring, ...given);
  }

  /** As each run of a chain begins. */
  begin(specialiser: Specialiser, module: Module, state: Reference): void {
    if (this.#has('begin')) specialiser.call(module, 'begin', state);
  }

  gauge(specialiser: Specialiser, module: Module, name: SpringDemandName, spring: Data, state: Reference): Data {
    return this.#number(specialiser, module, name, spring, ...(this.state === NO_STATE ? [] : [state]));
  }

  /** Compiles every function with nothing known, so that each line's error is found before anything runs. */
  verify(): void {
    const specialiser = new Specialiser();
    // The law is then as long as it is on any back end.
    writeOutFunctions(specialiser);
    const module = this.#module;
    const unknown = (type: Type) => ({ type, values: type.scalars.map((scalar) => specialiser.builder.fresh(scalar)) });
    const spring = unknown(this.#derive(specialiser, unknown(this.parameters)).type);
    const state = specialiser.places.hold(unknown(this.state), true);
    for (const name of this.properties) this.#number(specialiser, module, name, spring);
    this.force(
      specialiser,
      module,
      spring,
      state,
      unknown(specialiser.typeNamed(module, 'Stroke') as Type),
      unknown(F32),
    );
    this.begin(specialiser, module, state);
    for (const name of this.gauges) this.gauge(specialiser, module, name, spring, state);
  }

  /** Where the law's own file declares a name. */
  errorAt(name: string, message: string): Error {
    const { source = this.own, start = 0 } = this.#module.declarations.get(name) ?? {};
    return errorAt(source, start, message);
  }

  #has(name: string): boolean {
    return this.#module.declarations.get(name)?.kind === 'fn';
  }

  #derive(specialiser: Specialiser, parameters: Data): Data {
    if (!this.#has('derive')) return parameters;
    const spring = specialiser.call(this.#module, 'derive', parameters);
    if (!spring) throw this.errorAt('derive', 'derive must return a struct of constants.');
    return spring;
  }

  #number(specialiser: Specialiser, module: Module, name: string, ...args: (Data | Reference)[]): Data {
    const result = specialiser.call(module, name, ...args);
    if (result?.type !== F32) throw this.errorAt(name, `${name} must return f32.`);
    return result;
  }
}
