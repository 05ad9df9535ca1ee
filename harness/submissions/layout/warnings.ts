import { groupBy } from '../../support/group.js';
import { printable } from '../../support/text/printable.js';
import { listSome } from '../../support/text/wording.js';
import type { Doubt } from './author.js';

const MAX_NAMED = 5;

const SENTENCES: Record<Doubt['kind'], string> = {
  merged: "taken for one author's work, but it may be several people's",
  split: "taken for several authors' work, but it may be one person's",
  nameless: 'no author is named, so it counts under the name of its folder',
  spelling: 'taken for one author, though the letter case differs',
  'task name': "taken for an author's name, though a task has it too",
  namesakes: 'taken for different authors of one name',
  rounds: 'taken for the same author in folders that hold different tasks',
  alike: 'taken for different authors, though the names are alike',
  single: "no author has more than one file, so one person's files may have been taken for several people's",
  cms: "CMS's default names do not say who wrote a file, so each is its own author. Export with --filename '{user}/{task}/{id}{ext}'",
  unread: 'cannot be read, and may hold a solution',
  'passed over': 'passed over, though it is named for a task, so that task counts as not submitted',
};

/** One for each kind of doubt. */
export function warningsOf(doubts: Doubt[]): string[] {
  return [...groupBy(doubts, ({ kind }) => kind)].map(([kind, ofKind]) => {
    const subjects = [...new Set(ofKind.map(({ subject }) => subject))];
    return printable(`${listSome(subjects, MAX_NAMED, '; ')}: ${SENTENCES[kind]}`);
  });
}
