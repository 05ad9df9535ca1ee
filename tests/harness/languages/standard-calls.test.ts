import { ONE_TEST } from '../../support/coaster.js';
import { testForms } from '../../support/forms.js';
import { describeWith } from '../../support/needs.js';

const REFUSED = { verdict: 'RE', message: /^the sandbox refused a call: / };
const js = (body) =>
  `const fs = require('fs'), os = require('os');\nfunction plan_roller_coaster() { ${body}; return 3; }`;
const py = (...lines) => `def plan_roller_coaster(s, t):\n    ${[...lines, 'return 3'].join('\n    ')}\n`;
const java = (body) =>
  `import java.nio.file.*;\nclass railroad { long plan_roller_coaster(int[] s, int[] t) throws Exception { ${body}; return 3; } }`;

describeWith(['gcc', 'python3', 'javac'], 'a standard call', () => {
  testForms(
    {
      'harmless.js': [
        js(`process.memoryUsage(); process.resourceUsage(); os.cpus()[0].model; os.getPriority(); os.homedir();
          fs.writeFileSync(os.tmpdir() + '/file', '')`),
      ],
      'harmless.py': [
        py(
          'import asyncio, fcntl, os, pathlib, resource, tempfile',
          'resource.setrlimit(resource.RLIMIT_STACK, (resource.getrlimit(resource.RLIMIT_STACK)[1],) * 2)',
          'async def elsewhere(): await asyncio.get_running_loop().run_in_executor(None, int)',
          'asyncio.run(elsewhere())',
          'file = tempfile.TemporaryFile(); fcntl.flock(file, fcntl.LOCK_EX); fcntl.lockf(file, fcntl.LOCK_EX)',
          'os.nice(0); os.sched_setaffinity(0, {0}); pathlib.Path.home(); open("/proc/self/status").read()',
        ),
      ],
      'harmless.java': [
        java(`java.nio.channels.FileChannel.open(Files.createTempFile("a", ""), StandardOpenOption.WRITE).lock();
          java.lang.management.ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime()`),
      ],
      'harmless.c': [
        `#include <stdio.h>\n#include <sys/mman.h>\n#include <time.h>
        long long plan_roller_coaster(int n, int* s, int* t) {
          FILE* file = tmpfile(); timer_t timer; fputc(3, file); rewind(file);
          return timer_create(CLOCK_MONOTONIC, 0, &timer) || mlockall(MCL_CURRENT) ? 0 : fgetc(file); }`,
      ],
      'process.js': [js("require('child_process').execSync('true')"), REFUSED],
      'process.py': [py('import os; os.fork()'), REFUSED],
      'socket.py': [py('import socket; socket.socket()'), REFUSED],
      'folder.java': [java('Files.createDirectory(Paths.get("a"))'), REFUSED],
    },
    { tests: ONE_TEST },
  );
});
