// The library's type declarations. They import no package, so a user's compiler needs nothing else installed.

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { step } from './prepare.mjs';

const PUBLIC = ['index', 'browser', 'errors', 'library/documents', 'library/types'];

/** The TypeScript type of the part of JSON Schema that zod writes. */
function typeOf(schema, indent = '') {
  const { type, properties = {}, required = [], items, additionalProperties: rest } = schema;
  const choices = schema.anyOf ?? schema.oneOf;
  if (choices) return [...new Set(choices.map((choice) => typeOf(choice, indent)))].join(' | ');
  if (schema.allOf) return schema.allOf.map((part) => `(${typeOf(part, indent)})`).join(' & ');
  if ('const' in schema || schema.enum)
    return (schema.enum ?? [schema.const]).map((value) => JSON.stringify(value)).join(' | ');
  if (Array.isArray(type)) return type.map((one) => typeOf({ ...schema, type: one }, indent)).join(' | ');
  if (type === 'array')
    return Array.isArray(items)
      ? `[${items.map((item) => typeOf(item, indent)).join(', ')}]`
      : `Array<${typeOf(items, indent)}>`;
  if (type !== 'object') return type === 'integer' ? 'number' : (type ?? 'unknown');
  const inner = `${indent}  `;
  const lines = Object.entries(properties).flatMap(([key, value]) => [
    ...(value.description ? [`/** ${value.description.replaceAll('*/', '*\\/')} */`] : []),
    `${JSON.stringify(key)}${required.includes(key) ? '' : '?'}: ${typeOf(value, inner)};`,
  ]);
  if (rest) lines.push(`[key: string]: ${typeOf(rest, inner)};`);
  return `{\n${lines.map((line) => `${inner}${line}\n`).join('')}${indent}}`;
}

export function writeDeclarations(folder, { study, runRecord, answers }) {
  const flags = '--ignoreConfig --declaration --emitDeclarationOnly --noCheck --noResolve --rootDir src --outDir'.split(
    ' ',
  );
  step(process.execPath, [
    'node_modules/typescript/bin/tsc',
    ...flags,
    folder,
    ...PUBLIC.map((name) => `src/${name}.ts`),
  ]);
  for (const name of PUBLIC) {
    const path = join(folder, `${name}.d.ts`);
    writeFileSync(path, readFileSync(path, 'utf8').replaceAll(".ts';", ".js';"));
  }
  writeFileSync(
    join(folder, 'library/study.d.ts'),
    `/** A study, as in a study file. */\nexport type Study = ${typeOf(study)};\n`,
  );
  const byAnalysis = { type: 'object', properties: answers, required: Object.keys(answers) };
  writeFileSync(
    join(folder, 'library/answers.d.ts'),
    `export type RunRecord = ${typeOf(runRecord)};\n\nexport type Answers = ${typeOf(byAnalysis)};\n`,
  );
}
