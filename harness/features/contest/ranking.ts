// Adds up the results as they come, so that none of them need be kept.
import { sumScores } from '../../engine/index.js';
import type { CandidateResult, RankingEntry } from '../../reports/contest-result.js';
import { CoasterError } from '../../support/errors.js';
import { groupBy } from '../../support/group.js';
import type { GradeOptions } from '../../support/options.js';
import { listSome, naturalOrder, pluralize } from '../../support/text/wording.js';
import { foldedName } from '../../task/task-names.js';
import { type Attempts, passAt } from './pass-at.js';

const MAX_NAMED = 5;

/** What one author has done on one task. */
interface Standing extends Attempts {
  submitted: number;
  bestScore: number;
  bestBySubtask: Map<string, number>;
}

interface Author {
  byTask: Map<string, Standing>;
  /** How many of the author's candidates have no score, whether or not their task is known. */
  ungraded: number;
  busy?: true;
}

export class Ranking {
  readonly #taskIds: string[];
  readonly #knownIds: Set<string>;
  readonly #best: 'submission' | 'subtask';
  readonly #ks: number[] | undefined;
  readonly #authors = new Map<string, Author>();
  /** How many results are nobody's, as that of a damaged row is. */
  #withoutAuthor = 0;
  /** By task, for those on which some candidate was graded. */
  readonly maxScores = new Map<string, number>();

  /** Throws if an option is wrong. */
  constructor(taskIds: string[], { best = 'submission', passAt: ks }: GradeOptions) {
    if (best !== 'submission' && best !== 'subtask') {
      throw new CoasterError('usage', `best: expected submission or subtask, found "${best}"`);
    }
    this.#taskIds = taskIds;
    this.#knownIds = new Set(taskIds);
    this.#best = best;
    this.#ks = ks === undefined ? undefined : [...new Set([ks].flat().map(checkedK))];
  }

  addAuthor(name: string): Author {
    const author = this.#authors.get(name) ?? { byTask: new Map(), ungraded: 0 };
    this.#authors.set(name, author);
    return author;
  }

  add({ author: name, task, score, maxScore, verdict, subtasks, busy }: CandidateResult): void {
    if (name === null) {
      this.#withoutAuthor++;
      return;
    }
    const author = this.addAuthor(name);
    if (score === null) author.ungraded++;
    if (busy) author.busy = true;
    if (task === null || !this.#knownIds.has(task)) return;
    const standing = author.byTask.get(task) ?? newStanding();
    author.byTask.set(task, standing);
    standing.submitted++;
    if (score === null || maxScore === null) return;

    this.maxScores.set(task, maxScore);
    standing.bestScore = standing.graded === 0 ? score : Math.max(standing.bestScore, score);
    standing.graded++;
    if (verdict === 'AC') standing.passed++;
    for (const subtask of subtasks) {
      const best = Math.max(standing.bestBySubtask.get(subtask.id) ?? 0, subtask.score ?? 0);
      standing.bestBySubtask.set(subtask.id, best);
    }
  }

  /** Best first. Equal totals share a rank. `layoutDoubts` are by author. */
  entries(layoutDoubts = new Map<string, string[]>()): RankingEntry[] {
    const entries = [...this.#authors].map(([name, author]) => this.#entryOf(name, author));
    entries.sort((a, b) => b.total - a.total || naturalOrder(a.author, b.author));
    for (const [index, entry] of entries.entries()) {
      const above = entries[index - 1];
      entry.rank = above?.total === entry.total ? above.rank : index + 1;
    }
    const alike = alikeInCase(entries);
    for (const entry of entries) {
      const doubts = [...(layoutDoubts.get(entry.author) ?? [])];
      if (alike.has(entry)) doubts.push("another author's name differs only in letter case");
      if (this.#withoutAuthor > 0) doubts.push(this.#unreadRows());
      if (doubts.length > 0) entry.doubts = doubts;
    }
    return entries;
  }

  #unreadRows(): string {
    return `${pluralize(this.#withoutAuthor, 'row')} could not be read and counted for nobody`;
  }

  /** What makes a figure in the entries less than it seems. */
  warnings(entries: RankingEntry[]): string[] {
    const authorsWith = (test: (entry: RankingEntry) => boolean): string =>
      listSome(
        entries.filter(test).map(({ author }) => author),
        MAX_NAMED,
      );
    const warnings: string[] = [];
    const incomplete = authorsWith(({ ungraded }) => ungraded > 0);
    if (incomplete) warnings.push(`what has no score is left out, so the figures of ${incomplete} may be wrong`);
    if (this.#withoutAuthor > 0) warnings.push(`${this.#unreadRows()}, so any author's figures may be wrong`);
    const namesakes = alikeInCase(entries);
    const alike = authorsWith((entry) => namesakes.has(entry));
    if (alike) warnings.push(`${alike}: taken for different authors, though they differ only in letter case`);
    if (!this.#ks) return warnings;

    const unused = this.#taskIds.length - this.maxScores.size;
    if (unused > 0) warnings.push(`pass@k leaves out ${pluralize(unused, 'task')} on which nothing was graded`);
    for (const k of this.#ks) {
      const short = authorsWith((entry) => entry.passAt?.[k] === undefined);
      if (short)
        warnings.push(`pass@${k} is left out for ${short}: it needs ${pluralize(k, 'candidate')} for each task`);
    }
    return warnings;
  }

  #entryOf(name: string, { byTask, ungraded, busy }: Author): RankingEntry {
    const scores = this.#taskIds.map((id) => [id, this.#scoreOf(id, byTask.get(id))] as const);
    const entry: RankingEntry = {
      rank: 0,
      author: name,
      total: sumScores(scores.map(([, score]) => score)),
      scores: Object.fromEntries(scores),
      submitted: Object.fromEntries([...byTask].map(([id, { submitted }]) => [id, submitted])),
      ungraded,
    };
    if (busy) entry.busy = true;
    if (this.#ks) entry.passAt = this.#passAtOf(this.#ks, byTask);
    return entry;
  }

  #scoreOf(task: string, standing: Standing | undefined): number | null {
    if (!standing) return 0;
    if (standing.graded === 0) return null;
    if (this.#best === 'submission') return standing.bestScore;
    // Subtasks are rounded one by one, and a task's own grading may give more than their sum.
    const sum = Math.min(sumScores([...standing.bestBySubtask.values()]), this.maxScores.get(task) ?? 0);
    return Math.max(sum, standing.bestScore);
  }

  #passAtOf(ks: number[], byTask: Author['byTask']): Record<string, number> {
    const attempts = [...this.maxScores.keys()].sort().map((id) => byTask.get(id) ?? newStanding());
    const values = ks.map((k) => [k, passAt(k, attempts)]);
    return Object.fromEntries(values.filter(([, value]) => value !== undefined));
  }
}

function alikeInCase(entries: RankingEntry[]): Set<RankingEntry> {
  const groups = [...groupBy(entries, ({ author }) => foldedName(author)).values()];
  return new Set(groups.filter(({ length }) => length > 1).flat());
}

function newStanding(): Standing {
  return { submitted: 0, graded: 0, passed: 0, bestScore: 0, bestBySubtask: new Map() };
}

function checkedK(k: number | string): number {
  if (Number.isInteger(Number(k)) && Number(k) >= 1) return Number(k);
  throw new CoasterError('usage', `pass-at: expected whole numbers from 1 up, found "${k}"`);
}
