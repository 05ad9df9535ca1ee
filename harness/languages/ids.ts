export const LANGUAGE_IDS = ['cpp', 'c', 'java', 'pascal', 'python', 'javascript', 'typescript'] as const;

/** `text` is that of the outputs that are handed in for an output-only task. */
export type LanguageId = (typeof LANGUAGE_IDS)[number] | 'text';
