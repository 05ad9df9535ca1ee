// Habits from other judges that fail here, each with its cause and its cure.

export const I64_FORMAT =
  'it uses %I64d, which means a 64-bit integer only on Windows, and a 32-bit one here: write %lld, or %llu for %I64u';

export const VOID_MAIN =
  'its main is void, which only some compilers allow, and which leaves the exit code to chance: ' +
  'write int main, and return 0';

export function missingLibrary(name: string): string {
  return `${name} is not in the standard library, and no other is there: do without it, or copy what you need of it into the file`;
}

export function refusedCall(name: string): string {
  return `it calls ${name}(), which the sandbox refused if it was reached: a solution is one process, with no network, that may only read and write plain files in its own folder`;
}
