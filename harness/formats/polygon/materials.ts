import { basename } from 'node:path';
import type { Materials, Statement } from '../../task/materials.js';
import { filesIn, isImage, otherParts, statementAt } from '../materials.js';
import type { PackageFiles } from '../package-files.js';

const CARRIED = /^(?:problem\.xml|statements|statement-sections|solutions|tests|files|check\.\w+)$/;
const SECTIONS = { legend: '', input: 'Input', output: 'Output', scoring: 'Scoring', notes: 'Notes' };

export function materialsOf(files: PackageFiles, samples: string[]): Materials {
  const folders = files.list('statement-sections');
  const pdfs = files
    .list('statements/.pdf')
    .flatMap((folder) => statementAt(files, `${folder}/problem.pdf`, codeOf(basename(folder))));
  const name = [...folders.filter((it) => it.endsWith('/english')), ...folders]
    .map((folder) => `${folder}/name.tex`)
    .find((path) => files.has(path));
  return {
    title: name && files.text(name).trim(),
    statements: [...folders.map((folder) => joined(files, folder)), ...pdfs],
    illustrations: new Map(folders.flatMap((folder) => [...filesIn(files, folder, isImage)])),
    attachments: new Map(),
    isSample: (test) => samples.includes(test),
    leftOut: [...otherParts(files, CARRIED), 'the generators and any tutorial'],
  };
}

function joined(files: PackageFiles, folder: string): Statement {
  const parts = Object.entries(SECTIONS)
    .filter(([name]) => files.has(`${folder}/${name}.tex`))
    .map(
      ([name, heading]) => `${heading && `\\section*{${heading}}\n`}${files.text(`${folder}/${name}.tex`).trim()}\n`,
    );
  return { language: codeOf(basename(folder)), type: 'tex', bytes: Buffer.from(parts.join('\n')) };
}

/** Polygon names a language in English. */
function codeOf(language: string): string {
  const names = new Intl.DisplayNames('en', { type: 'language' });
  const letters = [...'abcdefghijklmnopqrstuvwxyz'];
  const codes = letters.flatMap((first) => letters.map((second) => first + second));
  return codes.find((code) => names.of(code)?.toLowerCase() === language) ?? language;
}
