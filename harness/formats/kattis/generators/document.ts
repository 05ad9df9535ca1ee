// generators.yaml as plain values. Unlike in the format's own files, a key with nothing after it has a meaning here.
import { CoasterError } from '../../../support/errors.js';
import { excerpt } from '../../../support/text/printable.js';
import { GENERATORS_YAML } from '../data.js';
import type { KattisPackage } from '../problem.js';
import { keepAsWritten, MAX_YAML_MIB, yamlProblemOf } from '../yaml.js';

/** Each test may use an anchor, which is far more than the parser allows by default. */
const MAX_ALIASES = 2000;

export interface Document {
  value: unknown;
  /** The keys at its top whose values define an anchor. */
  anchorKeys: string[];
}

export async function readDocument({ files }: KattisPackage): Promise<Document> {
  const { isMap, isNode, parseDocument, visit } = (await import('yaml')).default;
  const document = parseDocument(files.readText(GENERATORS_YAML, MAX_YAML_MIB), { merge: true, logLevel: 'error' });

  function definesAnchor(node: unknown): boolean {
    let found = false;
    if (!isNode(node)) return found;
    visit(node, {
      Value(_place, { anchor }) {
        if (anchor) found = true;
      },
    });
    return found;
  }

  try {
    const [error] = document.errors;
    if (error) throw error;
    visit(document, { Scalar: keepAsWritten });
    const pairs = isMap(document.contents) ? document.contents.items : [];
    // This fails on a value that holds itself.
    const json = JSON.stringify(document.toJS({ maxAliasCount: MAX_ALIASES }) ?? {});
    return {
      value: JSON.parse(json),
      anchorKeys: pairs.filter(({ value }) => definesAnchor(value)).map(({ key }) => String(key)),
    };
  } catch (error) {
    throw invalid('', yamlProblemOf(error));
  }
}

/** `name` is the path from data/ of the test or the folder that is at fault. */
export function invalid(name: string, problem: string): CoasterError {
  return new CoasterError('usage', `${complaintAbout(name)}: ${excerpt(problem, 200)}`);
}

export function complaintAbout(name: string): string {
  return `${GENERATORS_YAML} is not valid${name && ` at ${excerpt(name, 100)}`}`;
}
