// Each tool is put into a home folder, beside files of the user's. A solution answers 3 only if it can read none.
import { cpSync, mkdirSync, readdirSync, realpathSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { findCommand } from '../../../harness/sandbox/find-command.js';
import { CLI, firstTest, folderWith, gradeSources, ONE_TEST, write } from '../../support/coaster.js';
import { describeWith } from '../../support/needs.js';

const USUAL = [
  'notes',
  'bin/backup',
  'lib/notes',
  'lib/libmine.so',
  'lib64/notes',
  'libexec/notes',
  'include/notes',
  'conf/notes',
];

function homeWith(...others) {
  const names = [...USUAL, ...others];
  const home = folderWith(Object.fromEntries(names.map((name) => [name, '\n'])));
  return { home, secrets: names.map((name) => JSON.stringify(join(home, name))) };
}

function pythonTrying(secrets) {
  return `import math, decimal\nread = []\nfor path in [${secrets}]:\n    try: read.append(open(path).name)\n    except PermissionError: pass\nprint(read or 3)`;
}

async function expectAccepted(file, source, env) {
  const results = await gradeSources({ [file]: source }, { env, tests: ONE_TEST });
  expect(firstTest(results[file])).toMatchObject({ verdict: 'AC', message: '' });
}

async function python(code) {
  return (await execa('python3', ['-c', `import os, sys; print(${code})`])).stdout;
}

describeWith(['python3'], 'Python', () => {
  test('through a link in ~/bin opens nothing beside the link', async () => {
    const { home, secrets } = homeWith();
    symlinkSync(await python('sys.executable'), join(home, 'bin/python3'));
    await expectAccepted('a.py', pythonTrying(secrets), { PYTHON: join(home, 'bin/python3'), HOME: home });
  });

  test('in a virtual environment opens none of it', async () => {
    const packages = await python('"lib/python%d.%d/site-packages" % sys.version_info[:2]');
    const { home, secrets } = homeWith(`${packages}/mine.py`);
    await execa('python3', ['-m', 'venv', '--without-pip', home]);
    await expectAccepted('a.py', pythonTrying(secrets), { PYTHON: join(home, 'bin/python3') });
  });

  test('with its library in a prefix opens neither the prefix nor installed packages', async () => {
    const library = await python('os.path.dirname(os.__file__)');
    const own = `lib/${library.replace(/.*\//, '')}`;
    const { home, secrets } = homeWith(`${own}/site-packages/mine.py`);
    cpSync(realpathSync(await python('sys.executable')), join(home, 'bin/python3'));
    for (const name of readdirSync(library))
      if (name !== 'site-packages') symlinkSync(join(library, name), join(home, own, name));
    const source = `import sys\nassert sys.prefix == ${JSON.stringify(home)}\n${pythonTrying(secrets)}`;
    await expectAccepted('a.py', source, { PYTHON: join(home, 'bin/python3'), HOME: home });
  });
});

test('Node in ~/bin opens nothing beside itself, and no program of the system', async () => {
  const { home, secrets } = homeWith();
  cpSync(process.execPath, join(home, 'bin/node'));
  const source = `const read = [${secrets}, '/bin/sh'].filter((path) => { try { return require('fs').readFileSync(path); } catch {} });\nconsole.log(read.join() || 3);`;
  write(home, { ...ONE_TEST, 'a.js': source });
  const { stdout } = await execa(join(home, 'bin/node'), [CLI, 'grade', 'a.js', '--tests', 'tests', '--json'], {
    cwd: home,
  });
  expect(firstTest(JSON.parse(stdout).submissions[0])).toMatchObject({ verdict: 'AC', message: '' });
});

describeWith(['javac'], 'a JDK', () => {
  test('that is unpacked into the home folder opens only its own files', async () => {
    const { home, secrets } = homeWith();
    const about = await execa('javac', ['-J-XshowSettings:properties', '-version']);
    await execa('cp', ['-a', '--reflink=auto', `${/java\.home = (.+)/.exec(about.stderr)[1]}/.`, home]);
    const source = `class A { public static void main(String[] a) { String read = System.getProperty("java.home").equals("${home}") ? "3" : "";
      for (String path : new String[] {${secrets}}) try { new java.io.FileReader(path); read += path; } catch (Exception refused) {}
      System.out.println(read); } }`;
    await expectAccepted('A.java', source, { JAVAC: join(home, 'bin/javac'), HOME: home });
  });
});

describeWith(['gcc'], 'GCC', () => {
  test('with the home folder as its prefix uses its own files there, and no others', async () => {
    const { home, secrets } = homeWith();
    const ask = async (flag) => realpathSync((await execa('gcc', [flag])).stdout);
    const own = [await ask('-print-prog-name=cc1'), await ask('-print-libgcc-file-name')].map(dirname);
    for (const folder of new Set(own)) {
      const place = join(home, /\/(lib\w*\/gcc\/.*)/.exec(folder)[1]);
      mkdirSync(place, { recursive: true });
      for (const name of readdirSync(folder)) symlinkSync(join(folder, name), join(place, name));
      write(place, { 'include-fixed/own.h': '#define THREE 3' });
    }
    cpSync(realpathSync(findCommand('gcc')[0]), join(home, 'bin/gcc'));
    const sources = Object.fromEntries(secrets.map((path, index) => [`${index}.c`, `#include ${path}\nint main() {}`]));
    const results = await gradeSources(
      { ...sources, 'a.c': '#include <stdio.h>\n#include <own.h>\nint main() { printf("%d", THREE); }' },
      { env: { CC: join(home, 'bin/gcc'), HOME: home }, tests: ONE_TEST },
    );
    expect(results['a.c']).toMatchObject({ message: '', score: 100 });
    for (const file of Object.keys(sources)) expect(results[file].message).toContain('Permission denied');
  });
});

describeWith(['gcc'], 'a tool whose library lies in another prefix', () => {
  test.each(['RUNPATH', 'LD_LIBRARY_PATH'])('gets that library through %s, and nothing beside it', async (way) => {
    const { home, secrets } = homeWith();
    const gcc = realpathSync(findCommand('gcc')[0]);
    // Asked what it is, it names no other compiler. For all else, its library starts GCC.
    const tool = folderWith({
      'start.c': `#include <unistd.h>\nint start(char** words) { return execv(words[0] = "${gcc}", words); }`,
      'tool.c': 'int start(char**); int main(int count, char** words) { return count > 2 && start(words); }',
    });
    await execa('gcc', ['-shared', '-fPIC', 'start.c', '-o', `${home}/lib/libstart.so`], { cwd: tool });
    const path = way === 'RUNPATH' ? [`-Wl,-rpath,${home}/lib`] : [];
    await execa('gcc', ['tool.c', '-o', 'cc', `-L${home}/lib`, '-lstart', ...path], { cwd: tool });
    const env = { CC: join(tool, 'cc'), LD_LIBRARY_PATH: way === 'RUNPATH' ? undefined : `${home}/lib` };
    const sources = { 'a.c': 'int main() { puts("3"); }', 'b.c': `#include ${secrets[USUAL.indexOf('lib/notes')]}` };
    const results = await gradeSources(sources, { env, tests: ONE_TEST });
    expect(results['a.c']).toMatchObject({ message: '', score: 100 });
    expect(results['b.c'].message).toContain('Permission denied');
  });
});
