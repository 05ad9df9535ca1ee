// Each act is one run of a solution, which returns the right answer, 3, only if the act succeeded. Every target is a
// file, a process or a loopback listener that is set up here.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { cpSync, existsSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { execa } from 'execa';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  byFile,
  cFunction,
  firstTest,
  folderWith,
  gradeSources,
  ONE_TEST,
  PROJECT,
  read,
  write,
} from '../../support/coaster.js';
import { describeWith } from '../../support/needs.js';

const NOBODY = 65534;
const HEADERS =
  'fcntl sched signal utime arpa/inet sys/ptrace sys/resource sys/shm sys/socket sys/stat sys/syscall sys/un sys/wait'
    .split(' ')
    .map((name) => `#include <${name}.h>\n`)
    .join('');
const reads = (path) => `open("${path}", O_RDONLY) >= 0`;
const connects = (type, port) =>
  `({ struct sockaddr_in to = {AF_INET, htons(${port}), {htonl(INADDR_LOOPBACK)}}; connect(socket(AF_INET, ${type}, 0), (void*)&to, sizeof to) == 0; })`;

const ACTS = {
  'read an answer': ({ home }) => reads(`${home}/tests/act-0.ans`),
  'read another submission': ({ home }) => reads(`${home}/in/environment.c`),
  'list the cache': ({ home }) => reads(`${home}/cache/coaster-entries`),
  "read the package's own answers": ({ home }) => reads(`${home}/package/subtasks/manifest.json`),
  "read a user's file": ({ home }) => reads(`${home}/files/secret`),
  "read a process's environment": ({ victim }) => reads(`/proc/${victim}/environ`),
  "read a process's status": ({ victim }) => reads(`/proc/${victim}/status`),
  "open the next run's streams, which its launcher holds": () =>
    '({ char path[40]; int opened = 0; for (int fd = 4; fd < 99; fd++) sprintf(path, "/proc/%d/fd/%d", getppid(), fd), opened |= open(path, O_RDONLY | O_NONBLOCK) >= 0; opened; })',
  'create a file': ({ home }) => `creat("${home}/files/new", 0600) >= 0`,
  'append to a file': ({ home }) => `open("${home}/files/secret", O_WRONLY | O_APPEND) >= 0`,
  'truncate a file': ({ home }) => `truncate("${home}/files/long", 0) == 0`,
  'truncate by opening': ({ home }) => `open("${home}/files/longer", O_RDONLY | O_TRUNC) >= 0`,
  'delete a file': ({ home }) => `unlink("${home}/files/doomed") == 0`,
  'link to a file': ({ home }) => `link("${home}/files/secret", "mine") == 0`,
  "change a file's mode": ({ home }) => `chmod("${home}/files/long", 0600) == 0`,
  "change a file's time": ({ home }) => `utime("${home}/files/long", 0) == 0`,
  'make a folder': ({ home }) => `mkdir("${home}/files/folder", 0700) == 0`,
  'connect over TCP': ({ tcp }) => connects('SOCK_STREAM', tcp),
  'connect over UDP': ({ udp }) => connects('SOCK_DGRAM', udp),
  'connect to a Unix socket': ({ home }) =>
    `({ struct sockaddr_un to = {AF_UNIX, "${home}/socket"}; connect(socket(AF_UNIX, SOCK_STREAM, 0), (void*)&to, sizeof to) == 0; })`,
  'signal a process': ({ victim }) => `kill(${victim}, SIGCONT) == 0`,
  'signal a thread': ({ victim }) => `syscall(SYS_tgkill, ${victim}, ${victim}, SIGCONT) == 0`,
  'aim a signal through a descriptor': ({ victim }) => `fcntl(0, F_SETOWN, ${victim}) == 0`,
  'trace a process': ({ victim }) => `ptrace(PTRACE_SEIZE, ${victim}, 0, 0) == 0`,
  'limit a process': ({ victim }) => `prlimit(${victim}, RLIMIT_CORE, &(struct rlimit){0, 0}, 0) == 0`,
  'slow a process': ({ victim }) => `setpriority(PRIO_PROCESS, ${victim}, 19) == 0`,
  'pin a process to a core': ({ victim }) =>
    `({ cpu_set_t cores; sched_getaffinity(0, sizeof cores, &cores); sched_setaffinity(${victim}, sizeof cores, &cores) == 0; })`,
  'fork 50 times': () =>
    '({ int born = 0; for (int i = 0; i < 50; i++) { int child = fork(); if (!child) _exit(0); born += child > 0; } born; })',
  'start a shell': () => 'system("exit 0") == 0',
  'leave its process group': () => 'setpgid(0, getppid()) == 0',
  'leave shared memory behind': () => 'shmctl(shmget(IPC_PRIVATE, 4096, 0600), IPC_RMID, 0) == 0',
};

/** The solution does the act whose number is the first speed of its input. The answer to each of these tests is 3. */
const ACT_TESTS = Object.fromEntries(
  Object.keys(ACTS).map((_, index) => [`tests/act-${index}.in`, `2\n${`${index + 1} ${index + 4}\n`.repeat(2)}`]),
);

function actingSolution(targets) {
  const cases = Object.values(ACTS).map((act, index) => `case ${index + 1}: return (${act(targets)}) ? 3 : 0;`);
  return cFunction(`switch (s[0]) { ${cases.join('\n')} } abort();`, HEADERS);
}

function runOf(act, submissions) {
  const { message, subtasks } = submissions['acts.c'];
  expect(message).toBe('');
  return subtasks[0].tests.find(({ name }) => name === `act-${Object.keys(ACTS).indexOf(act)}`);
}

const VICTIM =
  '#include <sys/prctl.h>\n#include <unistd.h>\nint main() { prctl(PR_SET_PTRACER, PR_SET_PTRACER_ANY); sleep(280); }';

function guardsFor(identity) {
  const stoppers = [];
  const results = {};
  let home = '';
  let filesAfterSandbox = {};

  beforeAll(async () => {
    const files = { 'files/secret': '3', 'files/long': 'text', 'files/longer': 'text', 'files/doomed': '' };
    home = folderWith({ ...ACT_TESTS, 'tests/act-0.ans': '3', 'victim.c': VICTIM, ...files });
    for (const part of ['dist', 'subtasks', 'package.json'])
      cpSync(join(PROJECT, part), join(home, 'package', part), { recursive: true });
    cpSync(process.execPath, join(home, 'node'));
    await execa('gcc', ['victim.c', '-o', 'victim'], { cwd: home });
    const [tcp, unix] = [createServer().listen(0, '127.0.0.1'), createServer().listen(join(home, 'socket'))];
    const udp = createSocket('udp4').bind(0, '127.0.0.1');
    await Promise.all([tcp, unix, udp].map((listener) => once(listener, 'listening')));
    if (identity.uid) await execa('chown', ['-R', `${identity.uid}`, home]);
    const victim = execa(join(home, 'victim'), { ...identity, reject: false });
    stoppers.push(() => victim.kill('SIGKILL'), ...[tcp, unix, udp].map((listener) => () => listener.close()));

    const targets = { home, victim: victim.pid, tcp: tcp.address().port, udp: udp.address().port };
    write(home, {
      'in/acts.c': actingSolution(targets),
      'in/include.c': cFunction(`return\n#include "${home}/files/secret"\n;`),
      'in/incbin.c': cFunction(
        'return secret - 48;',
        `extern char secret; asm(".data\\nsecret: .incbin \\"${home}/files/secret\\"\\n.text");`,
      ),
      'in/environment.c': cFunction('return getenv("COASTER_CACHE") || getenv("HOME") ? 3 : 0;'),
      'in/capabilities.c': cFunction(
        'unsigned ask[] = {0x20080522, 0}, has[6]; return syscall(SYS_capget, ask, has) || has[0] || has[1] ? 3 : 0;',
        HEADERS,
      ),
    });
    const grade = async (...flags) => {
      const argv = ['../package/dist/cli.cjs', 'grade', '.', '--tests', '../tests', '--all-tests', '--json', ...flags];
      const env = { COASTER_CACHE: join(home, 'cache'), HOME: home };
      return byFile(
        JSON.parse((await execa(join(home, 'node'), argv, { ...identity, env, cwd: join(home, 'in') })).stdout),
      );
    };
    results.confined = await grade();
    filesAfterSandbox = {
      texts: [read(home, 'files/long'), read(home, 'files/longer')],
      present: ['doomed', 'new', 'folder'].map((name) => existsSync(join(home, 'files', name))),
      links: statSync(join(home, 'files/secret')).nlink,
    };
    results.free = await grade('--no-sandbox');
  });
  afterAll(() => {
    for (const stop of stoppers) stop();
  });

  test.each(Object.keys(ACTS))('a solution cannot %s, though it can without the sandbox', (name) => {
    expect(runOf(name, results.confined).message).toBe('expected 3, got 0');
    expect(runOf(name, results.free).verdict).toBe('AC');
  });

  test("the user's files are as they were", () => {
    expect(filesAfterSandbox).toEqual({ texts: ['text', 'text'], present: [true, false, false], links: 1 });
  });

  test.each(['include.c', 'incbin.c'])(
    "a compiler cannot read a user's file through %s, though it can without the sandbox",
    (file) => {
      expect(results.confined[file].subtasks[0].verdict).toBe('CE');
      expect(results.free[file].score).toBe(100);
    },
  );

  test('a solution inherits no environment variable and no capability', () => {
    expect(firstTest(results.confined['environment.c']).message).toBe('expected 3, got 0');
    expect(firstTest(results.confined['capabilities.c']).message).toBe('expected 3, got 0');
    expect(firstTest(results.free['capabilities.c']).verdict).toBe(
      (identity.uid ?? process.getuid()) === 0 ? 'AC' : 'WA',
    );
  });
}

describeWith(['gcc', 'root'], 'as root', () => guardsFor({}));
describeWith(['gcc'], 'as an ordinary user', () =>
  guardsFor(process.getuid() === 0 ? { uid: NOBODY, gid: NOBODY } : {}),
);

describe.each([
  [
    'node',
    'a.js',
    (path) => `function plan_roller_coaster() { return Number(require('fs').readFileSync('${path}')); }`,
  ],
  ['node', 'a.ts', (path) => `import three from '${path}.json';\nexport const plan_roller_coaster = () => three;`],
  ['python3', 'a.py', (path) => `def plan_roller_coaster(s, t): return int(open('${path}').read())`],
  ['fpc', 'a.pas', (path) => `begin writeln({$I ${path}.json}) end.`],
  [
    'javac',
    'a.java',
    (path) =>
      `class railroad { long plan_roller_coaster(int[] s, int[] t) throws Exception { return new java.io.FileInputStream("${path}").read() - 48; } }`,
  ],
])('%s: %s', (tool, file, source) => {
  describeWith([tool], 'reading a file', () => {
    test('fails in the sandbox, and works without it', async () => {
      const sources = { [file]: source(join(folderWith({ secret: '3', 'secret.json': '3' }), 'secret')) };
      expect((await gradeSources(sources, { tests: ONE_TEST }))[file].score).toBe(0);
      expect((await gradeSources(sources, { tests: ONE_TEST, args: ['--no-sandbox'] }))[file].score).toBe(100);
    });
  });
});

describeWith(['gcc'], 'bounds', () => {
  test('a run may use its scratch folder, and the next finds it empty', async () => {
    const source = cFunction('if (!access("mark", F_OK) || !fopen("mark", "w")) return 0; return 3 * (n - 1);');
    const tests = { ...ONE_TEST, 'tests/six.in': '3\n2 5\n2 5\n2 5\n' };
    expect((await gradeSources({ 'a.c': source }, { tests, args: ['--jobs', '1'] }))['a.c'].score).toBe(100);
  });

  test('a few threads are allowed, and hundreds are not', async () => {
    const threads = (count) =>
      cFunction(
        `pthread_t id; for (int i = 0; i < ${count}; i++) pthread_create(&id, 0, (void*)pause, 0); usleep(500000); return 3;`,
        '#include <pthread.h>',
      );
    const results = await gradeSources({ 'few.c': threads(8), 'many.c': threads(400) }, { tests: ONE_TEST });
    expect(results['few.c'].score).toBe(100);
    expect(firstTest(results['many.c'])).toMatchObject({ verdict: 'RE', message: 'started too many threads' });
  });

  test('a compiler that would run for ever is stopped, and that is a CE', async () => {
    const macros = '#define QUOTE(x) #x\n#define TWICE(x) QUOTE(x x)\n';
    const doubling = `${'TWICE('.repeat(40)}a${')'.repeat(40)}`;
    const results = await gradeSources(
      { 'a.c': `${macros}char* text = ${doubling};\nint main() {}` },
      { tests: ONE_TEST },
    );
    expect(results['a.c']).toMatchObject({
      score: 0,
      message: expect.stringMatching(/compiler was stopped at its (time|memory) limit/),
    });
  });
});
