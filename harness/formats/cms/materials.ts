import { basename } from 'node:path';
import * as z from 'zod/mini';
import type { Materials } from '../../task/materials.js';
import { filesIn, otherParts, statementAt } from '../materials.js';
import type { PackageFiles } from '../package-files.js';

const CARRIED = /^(?:problem\.json|statements|attachments|checker|graders|solutions|subtasks|tests)$/;

/** Where a statement that is no PDF lies in a package that was written here. */
const ATTACHED_STATEMENT = /^statement-([a-zA-Z-]+)\.(?:md|tex)$/;

export function materialsOf(files: PackageFiles): Materials {
  const { name } = files.json('problem.json', z.object({ name: z.optional(z.string()) }), 'problem.json for CMS');
  const attached = (path: string): string | undefined => ATTACHED_STATEMENT.exec(basename(path))?.[1];
  return {
    title: name,
    statements: [
      ...files.list('statements').flatMap((path) => statementAt(files, path, basename(path).split(/[_.]/)[0] ?? 'en')),
      ...files
        .list('attachments')
        .filter(attached)
        .flatMap((path) => statementAt(files, path, attached(path) ?? 'en')),
    ],
    illustrations: new Map(),
    attachments: filesIn(files, 'attachments', (path) => !attached(path)),
    isSample: () => false,
    leftOut: otherParts(files, CARRIED),
  };
}
