// Builds dist/: the command, the library, their types, and the files that are needed at run time.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type BuildOptions, build, type Metafile } from 'esbuild';
import { execa } from 'execa';
import { digest } from '../harness/files/hash.js';
import { builtFile, defaultTask, packageRoot } from '../harness/installation.js';
import { bundleTask } from '../harness/task/defined/bundle.js';
import { readTextFiles } from '../harness/task/text-files.js';

process.chdir(packageRoot);
const manifest = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string; dependencies: object };
const common: BuildOptions = { bundle: true, outdir: 'dist', platform: 'node', target: 'node20', logLevel: 'warning' };

/** The licences of the libraries that are bundled in, which must travel with their code. */
function notices({ inputs }: Metafile): string {
  const folders = new Set(
    Object.keys(inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []),
  );
  return [...folders]
    .sort()
    .flatMap((folder) =>
      readdirSync(folder)
        .filter((name) => /^licen[cs]e/i.test(name))
        .map((name) => `${folder.replace(/^.*node_modules\//, '')}\n\n${readFileSync(join(folder, name), 'utf8')}`),
    )
    .join('\n\n----\n\n');
}

rmSync('dist', { recursive: true, force: true });
const [{ metafile }] = await Promise.all([
  build({
    ...common,
    entryPoints: {
      cli: 'harness/cli/main.ts',
      index: 'harness/index.ts',
      'generation-thread': 'harness/task/defined/generation-thread.ts',
    },
    format: 'esm',
    splitting: true,
    metafile: true,
    external: Object.keys(manifest.dependencies),
    // Some of execa's dependencies are CommonJS.
    banner: {
      js: "import { createRequire as requireAt } from 'node:module'; const require = requireAt(import.meta.url);",
    },
  }),
  build({
    ...common,
    entryPoints: { 'node-runner': 'harness/languages/node/runner.ts' },
    outExtension: { '.js': '.cjs' },
  }),
  build({
    ...common,
    entryPoints: ['harness/reports/html/page/page.ts', 'harness/reports/html/page/page.css'],
    platform: 'browser',
    target: 'es2022',
    minify: true,
  }),
  execa('tsc', ['--project', 'tsconfig.types.json'], { preferLocal: true, stdio: 'inherit' }),
]);
await bundleTask(defaultTask.folder, defaultTask.module, './index.js');
cpSync('harness/sandbox/launcher', builtFile('launcher'), { recursive: true });
for (const file of ['harness/languages/python/coaster_run.py', 'harness/languages/python/coaster_inspect.py']) {
  cpSync(file, builtFile(basename(file)));
}
writeFileSync(builtFile('THIRD-PARTY-NOTICES.txt'), notices(metafile));
const fingerprint = digest(readTextFiles('harness'), manifest.version);
writeFileSync(builtFile('build.json'), JSON.stringify({ version: manifest.version, fingerprint }));
