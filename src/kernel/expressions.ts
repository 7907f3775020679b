// Works out WGSL's expressions and types as far as the study allows, and leaves the rest to the program.

import type { ExpressionElem, FunctionCallExpression } from 'wesl/core';
import { suggest } from '../text/suggest.ts';
import { Builder } from './builder.ts';
import { BUILTIN_NAMES, binary, bitcast, callBuiltin, construct, unary } from './builtins.ts';
import { asType, concrete, type Data, fitted, Refusal, scalarData, unify, zeroOf } from './data.ts';
import { type Declaration, located, type Module, type Reference, type Source } from './module.ts';
import { isAccess, type Place, Places } from './places.ts';
import { constant, type Value } from './program.ts';
import { byPrecedence, nameOf } from './syntax.ts';
import { arrayType, compositeType, matrixType, type Scalar, scalarType, type Type, vectorType } from './types.ts';
import { Variables } from './variables.ts';

/** The names that are in sight at some place in a file. */
export interface Scope {
  module: Module;
  source: Source;
  locals: Map<string, Place>;
  parent?: Scope;
}

export type FunctionDeclaration = Extract<Declaration, { kind: 'fn' }>;

/** The most numbers that a value of a user's file may hold. */
const LONGEST_ARRAY = 1024;
/** The work of writing one operation would visit about so many expressions, or copy so many scalars. */
const VISITS_PER_OPERATION = 32;
const SUFFIXES: Record<string, Scalar> = { f: 'f32', i: 'i32', u: 'u32' };

const literals = new WeakMap<object, Data>();

function literal(text: string): Value {
  if (text === 'true' || text === 'false') return constant('bool', Number(text === 'true'));
  const [, digits, suffix] = text.match(/^(0x[\da-f]+|[\d.]+(?:e[+-]?\d+)?)([fiu]?)$/i) ?? [];
  if (!digits) throw new Refusal(`Numbers written like ${text} are not supported.`);
  return fitted(SUFFIXES[suffix] ?? (/^(0x.*|\d+)$/i.test(digits) ? 'int' : 'float'), Number(digits));
}

function arrayIn({ bounded }: Module, element: Type, length = NaN): Type {
  const fits = bounded ? length > 0 && length * element.scalars.length <= LONGEST_ARRAY : length >= 0;
  if (Number.isInteger(length) && fits) return arrayType(element, length);
  throw new Refusal(`An array's length must be a positive constant, and it may hold ${LONGEST_ARRAY} numbers.`);
}

export function localNamed(name: string, scope: Scope | undefined): Place | undefined {
  return scope && (scope.locals.get(name) ?? localNamed(name, scope.parent));
}

const localNames = (scope?: Scope): string[] => (scope ? [...scope.locals.keys(), ...localNames(scope.parent)] : []);

export const topOf = (module: Module, { source }: Declaration): Scope => ({ module, source, locals: new Map() });

export abstract class Expressions {
  readonly builder = new Builder();
  readonly variables = new Variables(this.builder);
  readonly places = new Places(this.builder, this.variables);
  readonly #globals = new Map<Declaration, Place>();
  readonly #resolving = new Set<Declaration>();

  protected abstract invoke(module: Module, declaration: FunctionDeclaration, args: Place[]): Data | undefined;
  /** Counts work, in operations, and refuses too much of it. */
  protected abstract spend(work: number): void;

  /** The type that a module declares under a name. */
  typeNamed(module: Module, name: string): Type | undefined {
    const provided = Object.hasOwn(module.provided, name) && module.provided[name];
    if (typeof provided === 'object' && 'scalars' in provided) return provided;
    const declaration = module.declarations.get(name);
    if (declaration?.kind !== 'struct' && declaration?.kind !== 'alias') return undefined;
    return this.#once(module, name, declaration, (scope) => {
      if (declaration.kind === 'alias') return this.type(declaration.typeRef, scope);
      const parts = declaration.members.map(({ name, typeRef }): [string, Type] => [
        name.name,
        this.type(typeRef, scope),
      ]);
      if (/^([fiu]32|bool|int|float)$/.test(name)) throw new Refusal(`${name} is the name of a number's type.`);
      if (parts.length === 0 && module.bounded) throw new Refusal(`${name} needs a member.`);
      if (new Map(parts).size < parts.length) throw new Refusal(`${name} has two members of one name.`);
      if (parts.reduce((total, [, type]) => total + type.scalars.length, 0) > LONGEST_ARRAY && module.bounded)
        throw new Refusal(`${name} is too large.`);
      return compositeType('struct', name, parts);
    });
  }

  /** The constant that a module declares under a name. */
  constantNamed(module: Module, name: string): Data | undefined {
    const provided = Object.hasOwn(module.provided, name) ? module.provided[name] : undefined;
    if (typeof provided === 'number') return scalarData(constant('u32', provided));
    if (typeof provided === 'boolean') return scalarData(constant('bool', Number(provided)));
    if (typeof provided === 'object' && 'values' in provided) return provided;
    const declaration = module.declarations.get(name);
    if (declaration?.kind !== 'const') return undefined;
    return this.#once(module, name, declaration, (scope) => {
      const data = this.initial(declaration, scope);
      if (data.values.some((value) => value.constant === undefined)) throw new Refusal(`${name} is not constant.`);
      return data;
    });
  }

  protected type(node: ExpressionElem, scope: Scope): Type {
    try {
      const type = this.#typeOf(nameOf(node), (node.kind === 'type' && node.templateParams) || [], scope);
      if (!type) throw new Refusal(`There is no type ${nameOf(node)}. Numbers are f32, i32 or u32.`);
      this.spend(type.scalars.length / VISITS_PER_OPERATION);
      return type;
    } catch (error) {
      throw located(error, scope.source, node);
    }
  }

  /** What a `var`, `let` or `const` begins with. */
  protected initial(
    { name, init }: Pick<Extract<Declaration, { kind: 'const' }>, 'name' | 'init'>,
    scope: Scope,
  ): Data {
    const type = name.typeRef && this.type(name.typeRef, scope);
    if (init) return type ? asType(this.value(init, scope), type) : this.value(init, scope);
    if (!type) throw new Refusal('A variable needs a type or a value.');
    return zeroOf(type);
  }

  protected condition(node: ExpressionElem, scope: Scope): Value {
    return asType(this.value(node, scope), scalarType('bool')).values[0];
  }

  protected value(node: ExpressionElem, scope: Scope): Data {
    try {
      const data = this.#evaluate(node, scope);
      this.spend(data.values.length / VISITS_PER_OPERATION);
      if (data.values.some(({ type, constant }) => (type === 'int' || type === 'float') && !Number.isFinite(constant)))
        throw new Refusal('This is not a finite number.');
      return data;
    } catch (error) {
      throw located(error, scope.source, node);
    }
  }

  #evaluate(node: ExpressionElem, scope: Scope): Data {
    switch (node.kind) {
      case 'literal':
        if (!literals.has(node)) literals.set(node, scalarData(literal(node.value)));
        return literals.get(node) as Data;
      case 'parenthesized-expression':
        return this.value(node.expression, scope);
      case 'binary-expression': {
        const {
          left,
          right,
          operator: { value: operator },
        } = byPrecedence(node);
        if (operator === '&&' || operator === '||') return this.#shortCircuit(operator, left, right, scope);
        return binary(this.builder, operator, this.value(left, scope), this.value(right, scope));
      }
      case 'call-expression': {
        const result = this.callExpression(node, scope);
        if (!result) throw new Refusal(`${nameOf(node.function)} returns nothing.`);
        return result;
      }
      default:
        if (node.kind === 'unary-expression' && !'&*'.includes(node.operator.value))
          return unary(this.builder, node.operator.value, this.value(node.expression, scope));
        return this.places.read(this.place(node, scope));
    }
  }

  /** A pointer and what it points to are one place. Any other expression is held in a place that cannot be changed. */
  protected place(node: ExpressionElem, scope: Scope): Place {
    switch (node.kind) {
      case 'ref':
      case 'type':
        return this.#named(nameOf(node), scope);
      case 'parenthesized-expression':
        return this.place(node.expression, scope);
      case 'component-member-expression':
        return this.places.member(this.place(node.base, scope), node.access.name);
      case 'component-expression': {
        const [whole, index] = [this.place(node.base, scope), this.value(node.access, scope)];
        const part = this.places.element(whole, index);
        if (!isAccess(part)) this.spend((part.choices.length * part.type.scalars.length) / VISITS_PER_OPERATION);
        return part;
      }
      default:
        if (node.kind === 'unary-expression' && '&*'.includes(node.operator.value))
          return this.place(node.expression, scope);
        return this.places.hold(this.value(node, scope));
    }
  }

  protected callExpression(node: FunctionCallExpression, scope: Scope): Data | undefined {
    const { builder, places } = this;
    const { module } = scope;
    const name = nameOf(node.function);
    const declaration = module.declarations.get(name);
    if (declaration?.kind === 'fn') {
      if (module.bounded && !scope.parent) throw new Refusal(`${name} can be called only inside a function.`);
      const byPointer = (i: number) => declaration.params[i]?.name.typeRef?.name.originalName === 'ptr';
      const args = node.arguments.map((arg, i) =>
        byPointer(i) ? this.place(arg, scope) : places.hold(this.value(arg, scope)),
      );
      return this.invoke(module, declaration, args);
    }
    const provider = Object.hasOwn(module.provided, name) && module.provided[name];
    if (typeof provider === 'function') {
      const held = (place: Place): Reference => (isAccess(place) ? places.hold(places.read(place)) : place);
      return provider(...node.arguments.map((arg) => held(this.place(arg, scope))));
    }
    if (name === 'atomicAdd' && !module.bounded) {
      if (node.arguments.length !== 2) throw new Refusal('atomicAdd takes 2 arguments.');
      const access = this.place(node.arguments[0], scope);
      const { values } = asType(this.value(node.arguments[1], scope), access.type);
      if (!isAccess(access)) throw new Refusal('atomicAdd takes a place in a buffer.');
      builder.add({ kind: 'store', access, values, adds: true });
      return undefined;
    }
    const args = node.arguments.map((arg) => this.value(arg, scope));
    const builtin = callBuiltin(builder, name, args);
    if (builtin) return builtin;
    const template = node.templateArgs ?? ((node.function.kind === 'type' && node.function.templateParams) || []);
    // The bits of an f32 mean nothing to the f64 back end, so a user's law may not read them.
    if (name === 'bitcast' && !module.bounded) {
      if (template.length !== 1 || args.length !== 1) throw new Refusal('bitcast takes a type and 1 argument.');
      return bitcast(builder, this.type(template[0], scope), concrete(args[0]));
    }
    if (template.length === 0 && args.length > 0 && /^(array|vec[234])$/.test(name)) {
      const parts = args[0].type.kind === 'struct' ? args : unify(args);
      const { type } = parts[0];
      const whole =
        name === 'array' ? arrayIn(module, type, parts.length) : vectorType(type.scalars[0], Number(name[3]));
      return construct(builder, whole, parts);
    }
    const type = this.#typeOf(name, template, scope);
    if (type) return construct(builder, type, args);
    throw new Refusal(`There is no function ${name}. Of WGSL's own, these are supported: ${BUILTIN_NAMES.join(', ')}.`);
  }

  #shortCircuit(operator: '&&' | '||', left: ExpressionElem, right: ExpressionElem, scope: Scope): Data {
    const first = this.condition(left, scope);
    const result = this.places.hold(scalarData(first), true);
    this.variables.branch(operator === '&&' ? first : this.builder.apply('not', first), () =>
      this.places.write(result, scalarData(this.condition(right, scope))),
    );
    return this.places.read(result);
  }

  #named(name: string, scope: Scope): Place {
    const local = localNamed(name, scope);
    if (local) return local;
    const { module } = scope;
    const data = this.constantNamed(module, name);
    if (data) return this.places.hold(data);
    const declaration = module.declarations.get(name);
    if (declaration?.kind !== 'gvar') {
      const known = [...localNames(scope), ...module.declarations.keys()];
      throw new Refusal(`There is no variable ${name}. ${suggest(name, known)}`);
    }
    if (module.bounded) throw new Refusal(`${name} is declared outside a function. Keep what lasts in State.`);
    const place = this.#globals.get(declaration) ?? this.#global(name, declaration, topOf(module, declaration));
    this.#globals.set(declaration, place);
    return place;
  }

  #global(name: string, declaration: Extract<Declaration, { kind: 'gvar' }>, scope: Scope): Place {
    const space = declaration.template?.[0].name;
    if (space === 'private') return this.places.hold(concrete(this.initial(declaration, scope)), true, true);
    const { typeRef } = declaration.name;
    if (!typeRef || (space !== 'storage' && space !== 'uniform')) throw new Refusal(`var<${space}> is not supported.`);
    return this.places.buffer(name, this.type(typeRef, scope));
  }

  #typeOf(name: string, [inner, count]: ExpressionElem[], scope: Scope): Type | undefined {
    const declared = this.typeNamed(scope.module, name);
    if (declared) return declared;
    if (['f32', 'i32', 'u32', 'bool'].includes(name)) return scalarType(name as Scalar);
    const [, size, suffix] = name.match(/^vec([234])([fiu]?)$/) ?? [];
    if (size && (suffix || inner))
      return vectorType(SUFFIXES[suffix] ?? this.type(inner, scope).scalars[0], Number(size));
    if (/^mat[234]x[234]f?$/.test(name)) return matrixType(Number(name[3]), Number(name[5]));
    if (name === 'atomic' && inner) return this.type(inner, scope);
    if (name !== 'array' || !inner) return undefined;
    const element = this.type(inner, scope);
    if (!count && !scope.module.bounded) return arrayType(element);
    return arrayIn(scope.module, element, count && this.value(count, scope).values[0].constant);
  }

  #once<T extends Type | Data>(
    module: Module,
    name: string,
    declaration: Declaration,
    resolve: (scope: Scope) => T,
  ): T {
    if (module.resolved.has(name)) return module.resolved.get(name) as T;
    try {
      if (this.#resolving.has(declaration)) throw new Refusal(`${name} is defined in terms of itself.`);
      this.#resolving.add(declaration);
      module.resolved.set(name, resolve(topOf(module, declaration)));
      return module.resolved.get(name) as T;
    } catch (error) {
      throw located(error, declaration.source, declaration);
    } finally {
      this.#resolving.delete(declaration);
    }
  }
}
