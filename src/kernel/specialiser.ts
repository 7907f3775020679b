// Runs WGSL's statements with what the study has fixed. Calls are inlined, branches on constants are taken, and counted
// loops with constant bounds are unrolled. What only a running kernel can know is left in `builder`.

import type { ContinuingElem, ExpressionElem, ForElem, Statement as Syntax } from 'wesl/core';
import { binary } from './builtins.ts';
import { asType, concrete, type Data, Refusal, scalarData } from './data.ts';
import { Expressions, type FunctionDeclaration, localNamed, type Scope, topOf } from './expressions.ts';
import { located, type Module, type Reference, TOO_DEEP } from './module.ts';
import { isAccess, type Place } from './places.ts';
import { constant, FALSE, TRUE, unset, type Value } from './program.ts';
import { alwaysReturns, changedNames, isCounted, nameOf } from './syntax.ts';
import type { Type } from './types.ts';
import type { Variable } from './variables.ts';

/** A call in progress. `return`, `break` and `continue` set its flags, and what follows them runs only if they are clear. */
interface Call {
  result?: Reference;
  returned: Variable;
  /** Whether the rest of the block is passed over. */
  left: Variable;
  /** Of the innermost loop. */
  broken?: Variable;
}

/** The most statements and operations that one call into a user's file may come to, with its loops unrolled. */
const MOST_WORK = 20_000;

/** The most branches that it may open within each other, so that an adapter's compiler still takes the kernel. */
const MOST_NESTING = 24;

const within = (parent: Scope): Scope => ({ ...parent, locals: new Map(), parent });

export class Specialiser extends Expressions {
  readonly #calls: FunctionDeclaration[] = [];
  #work = 0;
  #workLimit = Infinity;
  #nestingLimit = Infinity;

  /** Calls a module's function. A pointer is given as a reference. */
  call(module: Module, name: string, ...args: (Data | Reference)[]): Data {
    const declaration = this.#function(module, name);
    const places = args.map((arg) => ('values' in arg ? this.places.hold(arg) : arg));
    try {
      return this.invoke(module, declaration, places) as Data;
    } catch (error) {
      throw located(error, declaration.source, declaration);
    }
  }

  signature(module: Module, name: string): { parameters: { type: Type; pointer: boolean }[]; result?: Type } {
    return this.#signature(module, this.#function(module, name));
  }

  protected invoke(module: Module, declaration: FunctionDeclaration, args: Place[]): Data | undefined {
    const name = declaration.name.ident.originalName;
    const { parameters, result } = this.#signature(module, declaration);
    if (this.#calls.includes(declaration)) throw new Refusal(`${name} calls itself, which WGSL does not allow.`);
    if (args.length !== parameters.length)
      throw new Refusal(`${name} takes ${parameters.length} arguments, and is given ${args.length}.`);
    const scope = topOf(module, declaration);
    for (const [i, { type, pointer }] of parameters.entries()) {
      if (pointer && args[i].type.name !== type.name) throw new Refusal(`${name} takes a pointer to ${type.name}.`);
      const place = pointer ? args[i] : this.places.hold(asType(this.places.read(args[i]), type));
      scope.locals.set(declaration.params[i].name.decl.ident.originalName, place);
    }
    const call: Call = {
      result: result && this.places.hold({ type: result, values: result.scalars.map(unset) }, true),
      returned: this.#flag(),
      left: this.#flag(),
    };
    const limits = [this.#workLimit, this.#nestingLimit];
    // The work of one of our own functions counts, but is refused at the user's line, once it returns.
    this.#workLimit = module.bounded ? Math.min(limits[0], this.#work + this.builder.count + MOST_WORK) : Infinity;
    this.#nestingLimit = module.bounded ? Math.min(limits[1], this.builder.nesting + MOST_NESTING) : Infinity;
    this.#calls.push(declaration);
    this.#block(declaration.body.body, within(scope), call);
    this.#calls.pop();
    [this.#workLimit, this.#nestingLimit] = limits;
    if (module.bounded && result && !alwaysReturns(declaration.body))
      throw located(new Refusal(`${name} must end with a return.`), declaration.source, declaration);
    return call.result && this.places.read(call.result);
  }

  #function(module: Module, name: string): FunctionDeclaration {
    const declaration = module.declarations.get(name);
    if (declaration?.kind !== 'fn') throw new Error(`There is no WGSL function ${name}.`);
    return declaration;
  }

  #signature(module: Module, declaration: FunctionDeclaration) {
    const scope = topOf(module, declaration);
    const parameters = declaration.params.map(({ name }) => {
      const { typeRef } = name;
      if (!typeRef) throw located(new Refusal('A parameter needs a type.'), scope.source, name);
      const target = nameOf(typeRef) === 'ptr' ? typeRef.templateParams?.[1] : undefined;
      return { type: this.type(target ?? typeRef, scope), pointer: target !== undefined };
    });
    return { parameters, result: declaration.returnType && this.type(declaration.returnType, scope) };
  }

  #flag(): Variable {
    return this.variables.create([FALSE]);
  }

  #set(flag: Variable | undefined, value: Value): void {
    if (flag) this.variables.write(flag, 0, value);
  }

  #block(statements: Syntax[], scope: Scope, call: Call): void {
    for (const [i, statement] of statements.entries()) {
      const [left] = call.left.values;
      if (left.constant === 1) return;
      if (left.constant === undefined) {
        this.#unless(left, call, () => this.#block(statements.slice(i), scope, call));
        return;
      }
      try {
        this.spend(1);
        this.#statement(statement, scope, call);
      } catch (error) {
        throw located(error, scope.source, statement);
      }
    }
  }

  protected spend(work: number): void {
    this.#work += work;
    if (this.builder.nesting > this.#nestingLimit) throw new Refusal(TOO_DEEP);
    if (this.#work + this.builder.count > this.#workLimit)
      throw new Refusal(`With its loops written out, the law is longer than ${MOST_WORK} operations.`);
  }

  /** Does some work where control has not left, and where all flags are therefore clear. */
  #unless(left: Value, call: Call, work: () => void): void {
    this.variables.branch(this.builder.apply('not', left), () => {
      for (const flag of [call.left, call.returned, call.broken]) this.#set(flag, FALSE);
      work();
    });
  }

  #statement(node: Syntax, scope: Scope, call: Call): void {
    const { builder, places } = this;
    switch (node.kind) {
      case 'var':
      case 'let':
      case 'const': {
        const name = node.name.decl.ident.originalName;
        if (scope.locals.has(name)) throw new Refusal(`${name} is already declared.`);
        const { init } = node;
        const pointer = init?.kind === 'unary-expression' && init.operator.value === '&' && this.place(init, scope);
        const data = () => (node.kind === 'const' ? this.initial(node, scope) : concrete(this.initial(node, scope)));
        scope.locals.set(name, pointer || places.hold(data(), node.kind === 'var'));
        break;
      }
      case 'assign': {
        const place = node.lhs.kind === 'phony' ? undefined : this.place(node.lhs, scope);
        const old = place && node.op.value !== '=' && places.read(place);
        const data = this.value(node.rhs, scope);
        if (place) places.write(place, old ? binary(builder, node.op.value.slice(0, -1), old, data) : data);
        break;
      }
      case 'increment':
      case 'decrement': {
        const place = this.place(node.target, scope);
        const step = scalarData(constant('int', 1));
        places.write(place, binary(builder, node.kind === 'increment' ? '+' : '-', places.read(place), step));
        break;
      }
      case 'call':
        this.callExpression(node.call, scope);
        break;
      case 'block':
        this.#block(node.body, within(scope), call);
        break;
      case 'if':
        this.variables.branch(
          this.condition(node.condition, scope),
          () => this.#block([node.body], scope, call),
          () => this.#block(node.else ? [node.else] : [], scope, call),
        );
        break;
      case 'return':
        if (!node.value !== !call.result) throw new Refusal(`This must return ${call.result?.type.name ?? 'nothing'}.`);
        if (node.value && call.result) places.write(call.result, this.value(node.value, scope));
        for (const flag of [call.returned, call.broken, call.left]) this.#set(flag, TRUE);
        break;
      case 'break':
      case 'continue':
        if (!call.broken) throw new Refusal(`${node.kind} must be in a loop.`);
        if (node.kind === 'break' && node.condition) throw new Refusal('break if must end a continuing block.');
        if (node.kind === 'break') this.#set(call.broken, TRUE);
        this.#set(call.left, TRUE);
        break;
      case 'for':
      case 'while':
      case 'loop': {
        const inner = { ...call, broken: this.#flag() };
        if (node.kind === 'for') this.#for(node, within(scope), inner);
        else if (node.kind === 'while') this.#loop(node.condition, node.body.body, {}, scope, inner);
        else {
          const body = node.body.body.filter(({ kind }) => kind !== 'continuing');
          this.#loop(undefined, body, { continuing: node.continuing }, scope, inner);
        }
        for (const flag of [call.left, call.broken]) this.#set(flag, call.returned.values[0]);
        break;
      }
      case 'empty':
        break;
      default:
        throw new Refusal(`${node.kind} is not supported${node.kind === 'switch' ? '. Use if and else' : ''}.`);
    }
  }

  #for(node: ForElem, scope: Scope, call: Required<Pick<Call, 'broken'>> & Call): void {
    const { init, condition, update, body } = node;
    if (init) this.#statement(init, scope, call);
    const outermost = this.builder.turn === undefined;
    for (let turn = 0; call.broken.values[0].constant !== 1; turn++) {
      const goesOn = condition && update && isCounted(node) ? this.#known(condition, scope) : undefined;
      if (goesOn === undefined)
        this.#unless(call.broken.values[0], call, () => this.#loop(condition, body.body, { update }, scope, call));
      if (!goesOn || !update) break;
      this.spend(1);
      if (outermost) this.builder.turn = turn;
      this.#unless(call.broken.values[0], call, () => this.#block([body], scope, call));
      this.#statement(update, scope, call);
    }
    if (outermost) this.builder.turn = undefined;
  }

  /** The value of a condition, if it is a constant and changes nothing. */
  #known(condition: ExpressionElem, scope: Scope): number | undefined {
    let known: number | undefined;
    const pure = this.variables.changesNothing(() => {
      known = this.condition(condition, scope).constant;
    });
    return pure ? known : undefined;
  }

  #loop(
    condition: ExpressionElem | undefined,
    body: Syntax[],
    { update, continuing }: { update?: Syntax; continuing?: ContinuingElem },
    scope: Scope,
    call: Required<Pick<Call, 'broken'>> & Call,
  ): void {
    if (scope.module.bounded) {
      throw new Refusal(
        'This loop might never end. Count to a constant, as in for (var i = 0; i < 20; i++), and leave early with break.',
      );
    }
    const likely = [...body, update, continuing].flatMap(changedNames).flatMap((name) => {
      const place = localNamed(name, scope);
      if (!place || isAccess(place)) return [];
      const { variable, choices, type } = place;
      return type.scalars.map((_, i) => ({ variable, at: choices[0].at + i }));
    });
    const ends = this.variables.loop(likely, (exitIf) => {
      if (condition) exitIf(this.builder.apply('not', this.condition(condition, scope)));
      const inner = within(scope);
      this.#block(body, inner, call);
      exitIf(call.broken.values[0]);
      for (const flag of [call.left, call.returned, call.broken]) this.#set(flag, FALSE);
      if (update) this.#statement(update, scope, call);
      if (!continuing) return;
      const last = within(inner);
      const breaks = (statement: Syntax) => statement.kind === 'break' && statement.condition;
      this.#block(
        continuing.body.body.filter((statement) => !breaks(statement)),
        last,
        call,
      );
      const breakIf = continuing.breakIf ?? continuing.body.body.map(breaks).find(Boolean);
      if (breakIf) exitIf(this.condition(breakIf, last));
    });
    if (!ends) throw new Refusal('This loop never ends.');
  }
}
