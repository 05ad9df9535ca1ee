import * as z from 'zod/mini';
import type { Materials } from '../../task/materials.js';
import { filesIn, isImage, otherParts, statementAt } from '../materials.js';
import type { PackageFiles } from '../package-files.js';

/** Not public/: it is made ready for contestants by a script of TPS's, which cuts the secret parts out. */
const CARRIED = /^(?:(?:problem|subtasks|solutions)\.json|statement|checker|grader|validator|solution|tests)$/;

export function materialsOf(files: PackageFiles): Materials {
  const { title } = files.json('problem.json', z.object({ title: z.optional(z.string()) }), 'TPS problem.json');
  const statements = ['index.md', 'index.pdf'].flatMap((name) => statementAt(files, `statement/${name}`, 'en'));
  const isUsed = (path: string): boolean =>
    isImage(path) && statements.some(({ bytes }) => bytes.includes(path.slice('statement/'.length)));
  return {
    title,
    statements,
    illustrations: filesIn(files, 'statement', isUsed),
    attachments: new Map(),
    isSample: () => false,
    leftOut: [
      ...otherParts(files, CARRIED),
      ...(statements.length === 0 && files.has('statement') ? ['statement/'] : []),
    ],
  };
}
