import { basename } from 'node:path';
import * as z from 'zod/mini';
import type { Materials } from '../../task/materials.js';
import { filesIn, otherParts, statementAt, titleOf } from '../materials.js';
import type { KattisPackage } from './problem.js';

const STATEMENT = /^problem(?:\.([a-zA-Z-]+))?\.(?:tex|md|pdf|txt)$/;
const CARRIED =
  /^(?:problem\.yaml|domjudge-problem\.ini|(?:problem_)?statement|data|attachments|include|submissions|(?:input|input_format|output)_validators?)$/;
const CREDITS = ['author', 'credits', 'source', 'source_url', 'license', 'rights_owner', 'keywords', 'uuid'];

export function materialsOf({ files, yaml, withConstants }: KattisPackage): Materials {
  const folder = files.has('statement') ? 'statement' : 'problem_statement';
  const statements = files
    .list(folder)
    .flatMap((path) => {
      const match = STATEMENT.exec(basename(path));
      return match ? statementAt(files, path, match[1] ?? 'en') : [];
    })
    .map((it) => (it.type === 'pdf' ? it : { ...it, bytes: Buffer.from(withConstants(String(it.bytes))) }));
  const problem = yaml('problem.yaml', z.record(z.string(), z.unknown()));
  const names = typeof problem.name === 'object' ? (problem.name as Record<string, unknown>) : { en: problem.name };
  const name = names.en ?? Object.values(names)[0];
  const credits = CREDITS.filter((key) => problem[key] !== undefined);
  const hasAnnotations = files.beneath('data').some((path) => /\.(?:hint|desc|png|jpe?g|svg)$/.test(path));
  return {
    title: name === undefined ? titleOf(statements) : String(name),
    statements,
    illustrations: filesIn(files, folder, (path) => !STATEMENT.test(basename(path))),
    attachments: filesIn(files, 'attachments'),
    isSample: (test) => test.startsWith('sample/'),
    leftOut: [
      ...otherParts(files, CARRIED),
      ...(credits.length > 0 ? [`${credits.join(', ')} of problem.yaml`] : []),
      ...(hasAnnotations ? ["the tests' hints, descriptions and pictures"] : []),
    ],
  };
}
