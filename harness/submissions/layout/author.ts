import type { CutPath } from './pieces.js';
import type { Work } from './work.js';

/** One person, as far as one layout tells. Several may have the same name. */
export interface Author {
  name: string;
  /** What it is called if another has its name. */
  fullName: string;
  /** The section or the download that it is in. Two authors in the same one are never the same person. */
  group: string;
  paths: CutPath[];
}

/** Something that the layout leaves open. Each kind has its sentence in `warnings.ts`. */
export interface Doubt {
  kind:
    | 'merged'
    | 'split'
    | 'nameless'
    | 'spelling'
    | 'task name'
    | 'namesakes'
    | 'rounds'
    | 'alike'
    | 'single'
    | 'cms'
    | 'unread'
    | 'passed over';
  /** The folder, file or author that it is about. */
  subject: string;
  /** Their authors' figures may be wrong. */
  paths: { work: Work }[];
}

export interface Authorship {
  authors: Author[];
  doubts: Doubt[];
}
