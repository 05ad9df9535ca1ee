const BEFORE_THREE_DIGIT_GROUP = /\B(?=(\d{3})+$)/g;
const SAFE_IN_SHELL = /^[\w@%+=:,./-]+$/;

/** Numbers are padded to this many digits, so that they sort as text. */
const SORT_KEY_DIGITS = 20;

export function pluralize(count: number, noun: string): string {
  return `${withThousands(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** 1234567 as 1,234,567, without the start-up cost of Intl. */
export function withThousands(integer: number | bigint): string {
  return String(integer).replace(BEFORE_THREE_DIGIT_GROUP, ',');
}

export function formatSeconds(milliseconds: number): string {
  return `${Number((milliseconds / 1000).toFixed(2))} s`;
}

export function formatMebibytes(kibibytes: number): string {
  const size = kibibytes / 1024;
  const roundedSize = size < 10 ? Number(size.toFixed(1)) : Math.round(size);
  return `${roundedSize} MiB`;
}

export function firstLineOf(text: string): string {
  return text.split('\n', 1)[0] ?? '';
}

/** Puts a word before an id, as in `subtask 1`, unless the id has it already, as a package's `subtask01` does. */
export function withTitle(word: string, id: string): string {
  return id.toLowerCase().startsWith(word.toLowerCase()) ? id : `${word} ${id}`;
}

/** One argument of a command that the user may paste into a shell. */
export function quoteForShell(word: string): string {
  if (SAFE_IN_SHELL.test(word)) return word;
  const escapedWord = word.replaceAll("'", "'\\''");
  return `'${escapedWord}'`;
}

/** The same order on every machine and in every locale, with 2 before 10. */
export function naturalOrder(a: string, b: string): number {
  if (a === b) return 0;
  return naturalSortKey(a) < naturalSortKey(b) ? -1 : 1;
}

/** The same order for a long list, with each key made only once. */
export function sortedNaturally<T>(items: T[], nameOf: (item: T) => string): T[] {
  const keyed = items.map((item) => ({ item, key: naturalSortKey(nameOf(item)) }));
  return keyed.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key)).map(({ item }) => item);
}

/** The text itself comes last, to break the tie between `1` and `01`. */
function naturalSortKey(text: string): string {
  const paddedText = text.replace(/\d+/g, (digits) => digits.padStart(SORT_KEY_DIGITS, '0'));
  return `${paddedText}\0${text}`;
}

/** As in "a, b and 3 more". */
export function listSome(items: string[], most: number, separator = ', '): string {
  const list = items.slice(0, most).join(separator);
  return items.length > most ? `${list} and ${items.length - most} more` : list;
}

/** Such as `a, b or c`. */
export function listWith(conjunction: 'and' | 'or', items: string[]): string {
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}
