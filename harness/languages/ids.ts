export const LANGUAGE_IDS = ['cpp', 'c', 'java', 'pascal', 'python', 'javascript', 'typescript'] as const;

export type LanguageId = (typeof LANGUAGE_IDS)[number];
