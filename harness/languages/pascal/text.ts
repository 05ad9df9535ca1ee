// Changes to a Pascal source. None of them moves a line, so that the compiler's messages still fit the user's file.

const NOT_CODE = /'[^'\n]*'|\{[^}]*\}?|\(\*[\s\S]*?(?:\*\)|$)|\/\/.*/g;
/** It would hold the stack to a few MiB. */
const STACK_CHECK = /(\{\$(?:\w\d?[-+]?,){0,30}S)\+/gi;
const HEADING = /^(\s*(program|unit|library)\s+)([\w.]+)[^;]*;/i;

export function blank(text: string): string {
  return text.replace(/[^\n]/g, ' ');
}

/** With spaces in place of comments and directives, and of what is in strings. */
export function codeOf(source: string): string {
  return source.replace(NOT_CODE, (text) => (text.startsWith("'") ? `'${blank(text.slice(2))}'` : blank(text)));
}

export interface Heading {
  kind: string;
  name: string;
  nameAt: number;
  end: number;
}

export function headingOf(code: string): Heading {
  const [whole = '', opening = '', kind = 'program', name = ''] = HEADING.exec(code) ?? [];
  return { kind: kind.toLowerCase(), name, nameAt: opening.length, end: whole.length };
}

export function splice(text: string, start: number, end: number, replacement: string): string {
  return text.slice(0, start) + replacement + text.slice(end);
}

/** Without what was meant for another system: `System.` before a unit's name, a resource file, and a small stack. */
export function withoutTrimmings(source: string): string {
  const uses = /\buses\b[^;]*/i.exec(codeOf(source));
  const [start, end] = uses ? [uses.index, uses.index + uses[0].length] : [0, 0];
  return splice(source, start, end, source.slice(start, end).replace(/\bSystem\./gi, blank))
    .replace(/\{\$R\s+\*\.res\}/gi, blank)
    .replace(STACK_CHECK, '$1-');
}

/** Contestants switch the checks off for speed. */
export function keepingChecks(source: string): string {
  return source.replace(/\{\$[\w\s,+-]{1,200}\}/g, (directive) =>
    directive.replace(/\b([RQ])-/gi, '$1+').replace(/\b((?:RANGE|OVERFLOW)CHECKS\s+)OFF/i, '$1ON'),
  );
}
