import { symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { PrivatePaths } from '../../../harness/sandbox/private-paths.js';
import { folderWith } from '../../support/coaster.js';

test('a system folder is granted around the private paths inside it, and without its links', () => {
  const root = folderWith({
    'lib/libc.so': '',
    'lib/modules/npm/a': '',
    'lib/modules/judge/answers': '',
    'bin/cc': '',
  });
  symlinkSync('modules/judge', join(root, 'lib/shortcut'));
  const paths = new PrivatePaths();
  paths.add(join(root, 'lib/modules/judge'));
  paths.add(root);
  const granted = paths.publicParts(['lib', 'bin', 'absent'].map((name) => join(root, name)));
  expect(granted.map((path) => relative(root, path)).sort()).toEqual(['bin', 'lib/libc.so', 'lib/modules/npm']);
});
