// What a search for submissions finds: a tree of items.
import { isProjectSubfolder } from './names.js';
import type { Submission } from './submission.js';

interface Named {
  /** The last name in its path. */
  name: string;
  /** Its path, as it is shown. */
  file: string;
}

export interface SourceItem extends Named {
  kind: 'source';
  submission: Submission;
}

export interface ContainerItem extends Named {
  kind: 'folder' | 'archive';
  items: Item[];
  /** At any depth. */
  hasSource: boolean;
}

export interface UnreadableItem extends Named {
  kind: 'unreadable file' | 'unreadable folder';
  reason: string;
}

/** Something that is not looked into. */
export interface SkippedItem extends Named {
  kind: 'other' | 'hidden file' | 'file link' | 'tool folder' | 'folder link';
  /** Of a folder such as `build`, which may hold a solution after all. */
  sourceFiles?: string[];
}

export type Item = SourceItem | ContainerItem | UnreadableItem | SkippedItem;

export function isContainer(item: Item): item is ContainerItem {
  return item.kind === 'folder' || item.kind === 'archive';
}

export function isUnreadable(item: Item): item is UnreadableItem {
  return item.kind === 'unreadable file' || item.kind === 'unreadable folder';
}

/** A single file that is neither graded nor opened. */
export function isSkippedFile({ kind }: Item): boolean {
  return kind === 'other' || kind === 'hidden file' || kind === 'file link';
}

export function hasSource(item: Item): boolean {
  return isContainer(item) ? item.hasSource : item.kind === 'source';
}

export function sourceFilesIn(item: Item): string[] {
  if (isContainer(item)) return item.items.flatMap(sourceFilesIn);
  return item.kind === 'source' ? [item.file] : [];
}

/** Whether these are the contents of one person's project: there is a source among them, or in a folder such as `src`. */
export function isProject(items: Item[]): boolean {
  return items.some((item) => item.kind === 'source' || (hasSource(item) && isProjectSubfolder(item.name)));
}
