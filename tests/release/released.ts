import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, PROJECT } from '../support/coaster.js';

export const FIXTURES = join(PROJECT, 'tests/release/fixtures');

export function copyOfFixtures() {
  const folder = folderWith();
  cpSync(FIXTURES, folder, { recursive: true });
  return folder;
}
