// Tells which names are people's, and which are those of wrappers, sections, or the parts of one person's work.
import { basename, join } from 'node:path';
import type { Authorship, Doubt } from './author.js';
import { childrenWithSolutions, type NameNode, shareTask, solutionsAmong, tasksUnder } from './name-tree.js';
import { type CutPath, isName, type Piece } from './pieces.js';

const SECTION_NAME = /^(?:section|sec|class|period|room|day|round|week)[\s_-]*(?:\d+|[a-z])$/i;
const NUMBER = /^\d+$/;
/** `sum (1)` and `sum_2`, but not `sum_v2`. */
const NUMBERED_COPY = /\(\d+\)|[\s_.-]\d+$/;

/** With `hasTasks`, the files that lie loose in a folder are one person's. Without, each is somebody's own. */
export function findPeople(root: NameNode, hasTasks: boolean): Authorship {
  const search = new PeopleSearch(hasTasks);
  if (root.all.length > 0) search.visitOutermost(root);
  return search.found;
}

class PeopleSearch {
  readonly found: Authorship = { authors: [], doubts: [] };
  readonly #hasTasks: boolean;

  constructor(hasTasks: boolean) {
    this.#hasTasks = hasTasks;
  }

  /** For the root, and for a name that has no other beside it. It has no neighbours to be compared with. */
  visitOutermost(node: NameNode): void {
    if (!this.#isOnePerson(node)) {
      this.#addGroup(node, true);
      return;
    }
    this.#addPerson(node);
    const solutions = solutionsAmong(node.own);
    const hasRepeats = solutions.length > tasksUnder(node).length;
    const mayBeClass = hasRepeats && (!this.#hasTasks || solutions.some(isNumberedCopy));
    const hasOtherNames = childrenWithSolutions(node).length > (solutions.length > 0 ? 0 : 1);
    if (mayBeClass || hasOtherNames) this.#doubt('merged', node);
  }

  #isOnePerson(node: NameNode): boolean {
    const isRoot = node.trail.length === 0;
    const children = childrenWithSolutions(node);
    const ownCount = solutionsAmong(node.own).length;
    if (!this.#hasTasks) return !isRoot && children.length === 0;
    if (ownCount > 0) return !shareTask(children) && ownCount >= children.length;
    if (children.length === 0) return !isRoot || ![...node.children.values()].some(({ isFolder }) => isFolder);
    if (isRoot || shareTask(children) || children.some(({ isFolder }) => isFolder)) return false;
    // In `ann/sum/x.cpp` and `ann_sum_x.cpp`, `x` is nobody.
    return !node.isFolder || children.every(isInTaskFolders);
  }

  #addGroup(node: NameNode, isOutermost: boolean): void {
    this.#addLoose(node);
    const withSolutions = childrenWithSolutions(node);
    const onlyChild = isOutermost ? onlyChildOf(node) : undefined;
    const personCount = withSolutions.filter(isPlainlyPerson).length;
    const holdsSections = withSolutions.filter(isPlainlySection).length > personCount;
    for (const child of node.children.values()) {
      const isLikelySection = mayBeSection(child) && (holdsSections || holdsNeighbour(child, node));
      if (child === onlyChild) this.visitOutermost(child);
      else if (isPlainlySection(child) || isLikelySection) this.#addSection(child, personCount);
      else this.#addMember(child);
    }
  }

  #addSection(node: NameNode, peopleBeside: number): void {
    if (peopleBeside > 0 && !SECTION_NAME.test(node.name)) this.#doubt('split', node);
    this.#addGroup(node, false);
  }

  #addMember(node: NameNode): void {
    this.#addPerson(node);
    if (mayBeSeveral(node)) this.#doubt('merged', node);
  }

  /** What lies in a class's folder under no name. */
  #addLoose(node: NameNode): void {
    const group = node.trail.join('/');
    if (!this.#hasTasks) {
      for (const path of node.own) {
        const { file, folders, stem } = path.work;
        const fullName = join(...folders, basename(file));
        this.found.authors.push({ name: stem || fullName, fullName, group, paths: [path] });
      }
      return;
    }
    const paths = node.own.filter(({ work }) => work.submission ?? work.problem);
    if (paths.length === 0) return;
    this.found.authors.push({ name: node.name, fullName: `${labelOf(node)}/`, group, paths });
    for (const path of paths) this.found.doubts.push({ kind: 'nameless', subject: path.work.file, paths: [path] });
  }

  #addPerson(node: NameNode): void {
    const { name, trail, spellings, all } = node;
    this.found.authors.push({ name, fullName: labelOf(node), group: trail.slice(0, -1).join('/'), paths: all });
    if (spellings.size > 1) this.#doubt('spelling', node, [...spellings].join(' and '));
  }

  #doubt(kind: Doubt['kind'], node: NameNode, subject = labelOf(node)): void {
    this.found.doubts.push({ kind, subject, paths: node.all });
  }
}

/** Stray files beside it do not count. */
function onlyChildOf(node: NameNode): NameNode | undefined {
  const children = [...node.children.values()].filter((child) => child.isFolder || tasksUnder(child).length > 0);
  return children.length === 1 && solutionsAmong(node.own).length === 0 ? children[0] : undefined;
}

function isPlainlyPerson(node: NameNode): boolean {
  return solutionsAmong(node.own).length > 0 && !isPlainlySection(node);
}

function isPlainlySection(node: NameNode): boolean {
  const children = childrenWithSolutions(node);
  const ownCount = solutionsAmong(node.own).length;
  if (ownCount >= children.length) return false;
  if (SECTION_NAME.test(node.name)) return true;
  // A file's name is surely a person's only if it comes back with another task.
  return shareTask(children.filter((child) => child.isFolder || tasksUnder(child).length > 1));
}

function mayBeSection(node: NameNode): boolean {
  return solutionsAmong(node.own).length === 0 && childrenWithSolutions(node).length > 0;
}

/** As `extra` does, with `extra/ann` beside `ann`. */
function holdsNeighbour(node: NameNode, parent: NameNode): boolean {
  const neighbours = childrenWithSolutions(node).flatMap(({ name }) => parent.children.get(name.toLowerCase()) ?? []);
  return neighbours.some((other) => other !== node && tasksUnder(other).length > 0);
}

function mayBeSeveral(node: NameNode): boolean {
  const children = childrenWithSolutions(node);
  if (children.filter(({ isFolder }) => isFolder).length > 1) return true;
  const names = children.filter(({ name }) => !NUMBER.test(name));
  if (names.length <= Math.max(1, solutionsAmong(node.own).length)) return false;
  return shareTask(names) || !node.all.every(({ pieces }) => followsTask(node, pieces));
}

/** As `ann` does in `sum/ann/x.cpp`. */
function followsTask({ trail }: NameNode, pieces: Piece[]): boolean {
  return !pieces.slice(0, trail.length).every(isName);
}

function isInTaskFolders({ all }: NameNode): boolean {
  return all.every(({ pieces }) => pieces.some(({ tasks, inFolder }) => inFolder && tasks.length > 0));
}

function isNumberedCopy({ work }: CutPath): boolean {
  return [...work.folders, work.stem].some((name) => NUMBERED_COPY.test(name));
}

function labelOf({ trail, name }: NameNode): string {
  return trail.join('/') || name;
}
