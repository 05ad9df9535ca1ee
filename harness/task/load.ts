import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { CoasterError } from '../errors.js';
import { defaultTask } from '../installation.js';
import type { Session } from '../session.js';
import { loadDefinedTask } from './defined/defined-task.js';
import type { Task } from './task.js';

export async function loadTask(session: Session, path: string | undefined): Promise<Task> {
  if (path === undefined) return loadDefinedTask(session, defaultTask.folder, defaultTask.module);
  const folder = resolve(path).replace(/\/(?:task\.ts|problem\.json)$/, '');
  session.privatePaths.add(folder);
  if (existsSync(join(folder, 'task.ts'))) {
    const { bundleTask } = await import('./defined/bundle.js');
    const module = join(session.cache.freshFolder(), 'task.mjs');
    await bundleTask(folder, module);
    return loadDefinedTask(session, folder, module);
  }
  if (existsSync(join(folder, 'problem.json'))) {
    const { loadTpsTask } = await import('./tps/tps-task.js');
    return loadTpsTask(session, folder);
  }
  const problem = existsSync(folder) ? 'has neither a task.ts nor a problem.json' : 'does not exist';
  throw new CoasterError('usage', `the task folder ${path} ${problem}`);
}
