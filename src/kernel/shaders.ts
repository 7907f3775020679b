import type { Source } from './module.ts';

const TEXTS = import.meta.glob<string>('../../shaders/**/*.wgsl', { query: '?raw', import: 'default', eager: true });

const SOURCES = new Map(
  Object.entries(TEXTS).map(([path, text]) => [path.replace('../../', ''), { file: path.replace('../../', ''), text }]),
);

/** Files of shaders/, by names such as `laws/flag`. */
export function shaders(...names: string[]): Source[] {
  return names.map((name) => {
    const source = SOURCES.get(`shaders/${name}.wgsl`);
    if (!source) throw new Error(`There is no shader ${name}.`);
    return source;
  });
}
