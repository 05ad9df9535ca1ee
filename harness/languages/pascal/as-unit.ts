// Makes a unit of a program that has the task's function, by dropping its main block. This is no parser: the result is
// used only if it compiles with the grader.
import { blank, codeOf, headingOf, splice } from './text.js';

interface Definition {
  at: number;
  text: string;
}

export function asUnit(source: string, unit: string, names: string[]): string | undefined {
  const code = codeOf(source);
  const header = new RegExp(
    `\\b(?:function|procedure)\\s+(?:${names.join('|')})\\s*\\([^)]{0,999}\\)[^;]{0,99};`,
    'i',
  ).exec(code);
  const main = mainBlockOf(code);
  if (!header || !main) return undefined;
  // What the header mentions moves to the interface. The originals stay, under other names, so that no section is empty.
  const definitions = definitionsFor(header[0], code.slice(0, header.index));
  const exported = [...definitions.map(({ text }) => text), header[0]].join(' ').replace(/\s+/g, ' ');
  const heading = headingOf(code);
  const usesEnd = heading.end + (/^\s*uses\b[^;]*;/i.exec(code.slice(heading.end))?.[0].length ?? 0);

  let text = splice(source, main.start, main.end, directivesIn(source.slice(main.start, main.end)));
  for (const { at } of definitions.toReversed()) text = splice(text, at, at, 'moved_');
  const opening = heading.end > 0 ? code.search(/\S/) : 0;
  // A mode must be chosen before the first declaration.
  const firstDeclaration = usesEnd > heading.end ? usesEnd : heading.end + code.slice(heading.end).search(/\S/);
  text = splice(text, firstDeclaration, firstDeclaration, ` ${exported} implementation `);
  return splice(text, opening, heading.end, `unit ${unit}; interface ${blank(code.slice(opening, heading.end))}`);
}

/** From its `begin` up to its `end`. */
function mainBlockOf(code: string): { start: number; end: number } | undefined {
  const end = code.search(/\bend\s*\./i);
  let depth = 1;
  for (const word of [...code.slice(0, Math.max(0, end)).matchAll(/\b(?:begin|case|try|asm|(end))\b/gi)].reverse()) {
    depth += word[1] ? 1 : -1;
    if (depth === 0) return { start: word.index, end };
  }
  return undefined;
}

/** An {$if} may open before the main block and close inside it. */
function directivesIn(block: string): string {
  return block.replace(/(\{\$(?:if|else|endif)[^}]{0,200}\})|[^\n]/gi, (_, directive?: string) => directive ?? ' ');
}

/** The types and constants that `header` needs, in their order. */
function definitionsFor(header: string, code: string): Definition[] {
  const known = new Map<string, Definition>();
  let section = '';
  const parts =
    /\b(type|const|var|begin|function|procedure)\b|\b(\w+)\s*=\s*(?:(?:packed\s+)?record\b[\s\S]{0,999}?\bend\b)?[^;]{0,999};/gi;
  for (const { 0: text, 1: keyword, 2: name, index: at } of code.matchAll(parts)) {
    section = keyword?.toLowerCase() ?? section;
    if (name && /^(?:type|const)$/.test(section) && !known.has(name.toLowerCase())) {
      known.set(name.toLowerCase(), { at, text: `${section} ${text}` });
    }
  }
  const mentioned = (text: string): Definition[] =>
    (text.toLowerCase().match(/\w+/g) ?? []).flatMap((word) => known.get(word) ?? []);
  // Only types: a parameter may have the name of a constant.
  const needed = new Set(mentioned(header.match(/:[^;)]*/g)?.join(' ') ?? ''));
  for (const { text } of needed) for (const definition of mentioned(text)) needed.add(definition);
  return [...needed].sort((a, b) => a.at - b.at);
}
