import { once } from 'node:events';
import { basename, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { CoasterError } from '../errors.js';
import type { GradeResult } from '../judging/result.js';
import type { Submission } from '../judging/submissions.js';
import { decidingTest } from '../judging/summary.js';
import { asOutputName } from '../languages/outputs.js';
import { type Session, withSession } from '../session.js';
import { isIgnored, roleOf } from '../submissions/names.js';
import { printableLine } from '../text/printable.js';
import type { Call } from './command.js';
import { optionsFrom } from './flags.js';
import { columns, paint, print, warn } from './output.js';
import { showProgress } from './progress.js';

/** An editor may save a file in several steps. */
const SETTLING_MS = 100;
const CLEAR_SCREEN = '\u001b[H\u001b[2J';

export type Round = (session: Session, prepare: (submission: Submission) => Submission) => Promise<GradeResult>;

/** Grades now and after each save, until it is interrupted. A save cuts short the grading that is under way. */
export async function watch({ session, operands, flags }: Call, grade: Round): Promise<never> {
  if (operands.length === 0) throw new CoasterError('usage', 'grade --watch needs a file or a folder to watch');
  let saved = new AbortController();
  const isOurs = (path: string): boolean => resolve(path) === session.cache.location.root;
  const watcher = (await import('chokidar')).watch(operands, {
    ignoreInitial: true,
    followSymlinks: true,
    ignored: (path) => isOurs(path) || (!operands.includes(path) && /^\.[^.]|^node_modules$/.test(basename(path))),
  });
  watcher.on('all', (_, path) => matters(basename(path)) && saved.abort());
  watcher.on('error', (error) => warn(`cannot watch for changes: ${String(error)}`));
  session.onClose(() => void watcher.close());
  await once(watcher, 'ready');

  for (let last: GradeResult | undefined, isFirst = true; ; isFirst = false) {
    const signal = AbortSignal.any([session.signal, saved.signal]);
    if (columns() && !flags.json) print(CLEAR_SCREEN);
    const prepare = (it: Submission): Submission => (flags.json ? it : withPreview(it, last));
    try {
      const options = { ...optionsFrom(flags), signal, onProgress: showProgress, onNotice: warn };
      last = await withSession(options, (own) => grade(own, prepare));
    } catch (error) {
      if (!signal.aborted && (isFirst || !(error instanceof CoasterError))) throw error;
      if (!signal.aborted) warn((error as CoasterError).message);
    }
    if (!signal.aborted) {
      warn('waiting for a save. Ctrl-C ends it');
      await once(signal, 'abort');
    }
    await setTimeout(SETTLING_MS, undefined, { signal: session.signal });
    saved = new AbortController();
  }
}

function matters(name: string): boolean {
  return !isIgnored(name) && (roleOf(name).kind !== 'other' || asOutputName(name) !== undefined);
}

/** The test that it failed last time goes first. */
function withPreview(submission: Submission, last: GradeResult | undefined): Submission {
  const [test] =
    last?.submissions.find(({ file }) => file === submission.file)?.subtasks.flatMap((it) => decidingTest(it) ?? []) ??
    [];
  if (!test) return submission;
  return {
    ...submission,
    preview: {
      test: test.name,
      show({ verdict, message }) {
        const news = verdict === 'AC' ? `now passes ${test.name}` : `${verdict} on ${test.name}: ${message}`;
        print(`${(verdict === 'AC' ? paint.green : paint.red)(printableLine(`${submission.file}: ${news}`))}\n\n`);
      },
    },
  };
}
