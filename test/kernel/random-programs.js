// Random WGSL kernels, each of which ends soon and writes only to its own lane's part of a buffer, or atomically.

import { PRELUDE, RandomExpressions, TYPES } from './random-expressions.js';

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

const CONSTANTS = {
  f32: ['0.0', '1.0', '-1.0', '2.5', '-0.75'],
  i32: ['0', '-1', '5', '-2147483647 - 1', '2147483647'],
  u32: ['0u', '1u', '16u', '0x80000000u', '4294967295u'],
  bool: ['true', 'false'],
};

const SCALARS_OF = {
  vec3f: ['.x', '.y', '.z'].map((path) => [path, 'f32']),
  vec2u: ['.x', '.y'].map((path) => [path, 'u32']),
  vec4i: ['.x', '.y', '.z', '.w'].map((path) => [path, 'i32']),
  Pair: [
    ['.x', 'f32'],
    ['.n', 'u32'],
    ['.v.x', 'f32'],
    ['.v.z', 'f32'],
  ],
  'array<f32, 3>': times(3, (i) => [`[${i}]`, 'f32']),
  'array<Pair, 2>': [
    ['[0].x', 'f32'],
    ['[1].n', 'u32'],
    ['[1].v.y', 'f32'],
    ['[0].n', 'u32'],
  ],
};

class RandomProgram extends RandomExpressions {
  #count = 0;
  #loops = 0;
  /** The type that the function in hand returns. */
  #result;

  /** Helpers, and a `main` that stores a digest of all its variables. */
  mixed(room) {
    const helpers = times(3, (i) => this.#function(`helper${i}`));
    return this.#main(helpers, room, () => [
      ...times(6, () => this.#declaration('var')),
      ...times(7, () => this.#statement(3)),
    ]);
  }

  /** A long loop whose many variables take each other's values, as the stories of an integrator do. */
  carrying(room) {
    return this.#main([], room, () => {
      const declared = times(24, () => this.#declaration('var', this.pick(['f32', 'u32', 'i32'])));
      const own = this.names.filter(({ local }) => local);
      const step = () => {
        const first = this.pick(own);
        const other = () => this.pick(own.filter(({ type }) => type === first.type)).text;
        const [a, b, c] = [first.text, other(), other()];
        return this.either(
          () => `{ let old = ${a}; ${a} = ${b}; ${b} = ${c}; ${c} = old; }`,
          () => `${a} = ${b};`,
          () => `${a} = ${this.stored(first.type, 2).text};`,
          () => `${a} = ${first.type === 'f32' ? `tame(${a} * 0.5 + ${b} - ${c})` : `${a} * 5 + ${b} - ${c}`};`,
          () => this.#statement(1),
        );
      };
      const body = () => {
        const half = () => times(this.pick([2, 30, 50]), step);
        const unrolled = `for (var k = 0u; k < 9u; k++) { ${this.#scoped(step)} }`;
        return `{\n${[...half(), unrolled, ...half()].join('\n')}\n}`;
      };
      return [...declared, this.#loop(() => this.#scoped(body), 1 + this.below(4))];
    });
  }

  #main(helpers, room, write) {
    const constants = this.#begin(undefined, room);
    const statements = write();
    const outputs = this.names
      .filter(({ type, mutable }) => mutable && type !== 'Cell')
      .flatMap(({ text, type }) => (SCALARS_OF[type] ?? [['', type]]).map(([path, own]) => [text + path, own]))
      .map(([text, type]) => `digest = digest * 31u + u32(${type === 'f32' ? `i32(4.0 * ${text})` : text});`);
    const inputs = ['given = floats[lane];', ...times(6, (i) => `drawn[${i}] = words[lane * 8u + ${i}u];`)];
    const stores = ['var digest = 0u;', ...outputs, 'wholes[lane] = digest;'];
    const head = '@compute @workgroup_size(WORKGROUP_SIZE)\nfn main(@builtin(global_invocation_id) id: vec3u) {';
    return [PRELUDE, ...helpers, head, 'let lane = id.x;', ...inputs, ...constants, ...statements, ...stores, '}'].join(
      '\n',
    );
  }

  #begin(result, room) {
    [this.#result, this.room] = [result, room];
    this.names = [
      { text: 'tally', type: 'u32', mutable: true },
      { text: 'cells[lane]', type: 'Cell', mutable: true },
    ];
    return Object.entries(CONSTANTS).map(([type, texts]) => `let ${this.#name(type)} = ${this.pick(texts)};`);
  }

  #function(name) {
    const [result, pointer] = [this.pick([undefined, 'bool', ...TYPES.slice(0, 8)]), this.pick([undefined, ...TYPES])];
    const constants = this.#begin(result, 3);
    const parameters = times(this.below(3), () => this.pick(TYPES));
    const list = ['lane: u32', ...parameters.map((type) => `${this.#name(type)}: ${type}`)];
    if (pointer) {
      list.push(`pointer: ptr<function, ${pointer}>`);
      this.names.push({ text: '(*pointer)', type: pointer, mutable: true, local: true });
    }
    const body = [...constants, ...times(3, () => this.#statement(2)), this.#return()];
    this.functions.push({ name, parameters, pointer, result, cost: 4 - Math.max(this.room, 0) });
    return `fn ${name}(${list.join(', ')})${result ? ` -> ${result}` : ''} {\n${body.join('\n')}\n}`;
  }

  #name(type, mutable = false) {
    const text = `n${this.#count++}`;
    this.names.push({ text, type, mutable, local: mutable });
    return text;
  }

  #scoped(write) {
    const { length } = this.names;
    const text = write();
    this.names.length = length;
    return text;
  }

  #declaration(keyword = this.pick(['var', 'let']), type = this.pick(TYPES)) {
    if (keyword === 'var' && this.below(6) === 0) return `var ${this.#name(type, true)}: ${type};`;
    const { text } = this.stored(type, 2);
    return `${keyword} ${this.#name(type, keyword === 'var')} = ${text};`;
  }

  #return() {
    return this.#result ? `return ${this.stored(this.#result, 2).text};` : 'return;';
  }

  #jump() {
    const inLoop = this.#loops > 0 && this.below(4) > 0;
    return inLoop ? this.pick(['break;', 'continue;']) : this.#return();
  }

  #block(depth, mayJump) {
    return this.#scoped(() => {
      const statements = times(1 + this.below(3), () => this.#statement(depth));
      if (mayJump && this.below(this.#loops > 0 || this.#result ? 2 : 12) === 0) statements.push(this.#jump());
      return `{\n${statements.join('\n')}\n}`;
    });
  }

  #assignment() {
    const type = this.pick(TYPES);
    const target = this.place(type, 1, ({ mutable }) => mutable);
    if (!target) return undefined;
    if (!['i32', 'u32'].includes(type) || this.below(2)) return `${target} = ${this.stored(type, 3).text};`;
    if (this.below(4) === 0) return `${target}${this.pick(['++', '--'])};`;
    return `${target} ${this.pick(['+=', '-=', '*=', '^=', '|='])} ${this.expression(type, 2).text};`;
  }

  #statement(depth) {
    if (depth > 0 && this.room > 0 && this.below(5) < 2) {
      this.room--;
      const turns = () => this.#loop(() => this.#block(depth - 1, this.below(8) === 0), this.below(7));
      return this.#loops < 2 && this.below(5) < 2 ? turns() : this.#if(depth);
    }
    const assignment = () => this.#assignment();
    return this.either(
      assignment,
      assignment,
      assignment,
      assignment,
      () => this.#declaration(),
      () =>
        this.below(4) === 0 &&
        `atomicAdd(&sums[(${this.expression('u32', 1).text}) % 8u], (${this.expression('u32', 2).text}) & 0xffffu);`,
      () => {
        const called = this.callOf(this.pick(this.functions)?.result, 1);
        return called && `${called.text};`;
      },
      () => {
        const target = this.pick(this.names.filter(({ local }) => local));
        if (!target) return undefined;
        const name = `p${this.#count++}`;
        this.names.push({ ...target, text: `(*${name})` });
        return `let ${name} = &${target.text};`;
      },
    );
  }

  #if(depth) {
    const head = `if ${this.expression('bool', 2).text} ${this.#block(depth - 1, true)}`;
    if (this.below(2)) return head;
    return `${head} else ${this.room-- > 0 && this.below(3) === 0 ? this.#if(depth) : this.#block(depth - 1, true)}`;
  }

  /** No loop has more than six turns. Those of the first kind are unrolled. */
  #loop(writeBody, kind) {
    return this.#scoped(() => {
      const bound = `${this.word().text} % 7u`;
      const i = this.#name('u32');
      const also = () => (this.below(3) ? '' : ` && noted(${this.expression('bool', 1).text})`);
      const heads = [
        () => `for (var ${i} = 0u; ${i} < ${this.below(4)}u; ${i}++)`,
        () => `for (var ${i} = 0u; ${i} < ${bound}${also()}; ${i}++)`,
        () => `for (var ${i} = ${bound}; ${i} > 0u; ${i} -= 1u)`,
        () => `var ${i} = 0u; while bump(&${i}) < 8u * (${bound})${also()}`,
        () => `var ${i} = 0u; loop {`,
        () => `for (var ${i} = 0u; noted(${i} < 2u); ${i}++)`,
        () => `for (var ${i} = 0u; ${i} < 3u; ${i} += u32(noted(true)))`,
      ];
      const head = heads[kind]();
      const last = kind === 4 && `continuing { ${this.#assignment() ?? ''} ${i}++; break if ${i} >= ${bound}; } }`;
      this.#loops++;
      const body = writeBody();
      this.#loops--;
      return `{ ${head} ${body} ${last || ''} }`;
    });
  }
}

/** @param room about how many branches and loops it has, once its calls are inlined */
export const randomProgram = (kind, seed, room = 10) => new RandomProgram(`${kind} ${seed}`)[kind](room);
