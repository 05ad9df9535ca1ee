// Java 25's compact source files (JEP 512) and `import module java.base` (JEP 511), spelled out for an older JDK.
// No line moves, so that messages still fit the user's file.

const NOT_CODE = /"""[\s\S]*?(?:"""|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
const IMPORTS = /^(?:\s*(?:package|import)\s[^;]*;)*/;
const MODULE_IMPORT = /\bimport\s+module\s+java\.(?:base|se)\s*;/g;

const JAVA_BASE =
  'io math nio nio.charset nio.file text time util util.concurrent util.concurrent.atomic util.function util.regex util.stream'
    .split(' ')
    .map((name) => `import java.${name}.*;`)
    .join(' ');

const IO = `
final class IO {
  private static java.io.BufferedReader reader;
  static void print(Object text) { System.out.print(text); System.out.flush(); }
  static void println(Object text) { System.out.println(text); }
  static void println() { System.out.println(); }
  static String readln(String prompt) { print(prompt); return readln(); }
  static String readln() {
    if (reader == null) reader = new java.io.BufferedReader(new java.io.InputStreamReader(System.in));
    try { return reader.readLine(); } catch (java.io.IOException error) { throw new java.io.IOError(error); }
  }
}`;

/** Undefined if it uses none of this. */
export function forOlderJdk(source: string, className: string): string | undefined {
  const code = source.replace(NOT_CODE, (text) => text.replace(/[^\n]/g, ' '));
  const importsEnd = IMPORTS.exec(code)?.[0].length ?? 0;
  const isCompact = /\bvoid\s+main\s*\(/.test(outsideBraces(code));
  const imports = source.slice(0, importsEnd).replace(MODULE_IMPORT, JAVA_BASE);
  const body = source.slice(importsEnd);
  const needsIo = /\bIO\s*\.\s*(?:print|readln)/.test(code) && !/\b(?:class|import)\s+[\w.]*\bIO\b/.test(code);
  const text =
    (isCompact ? `${imports} ${JAVA_BASE} final class ${className} { ${body}\n}` : imports + body) +
    (needsIo ? IO : '');
  return text === source ? undefined : text;
}

function outsideBraces(code: string): string {
  let depth = 0;
  return code.replace(/[{}]|[^{}]+/g, (part) => {
    depth += Number(part === '{') - Number(part === '}');
    return depth === 0 ? part : ' ';
  });
}
