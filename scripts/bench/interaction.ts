import { join } from 'node:path';
import { coaster, type Figure, folderWith, race, run } from './measure.js';
import { compiled } from './workloads.js';

const ROUND_TRIPS = 100_000;

const INTERACTOR = `#include <stdio.h>
int main(int count, char **args) {
  int left, reply;
  if (count < 2 || fscanf(fopen(args[1], "r"), "%d", &left) != 1) return 1;
  for (; left > 0; left--) if (printf("%d\\n", left), fflush(stdout), scanf("%d", &reply) != 1 || reply != left) return 43;
  return 42;
}`;
const ECHO =
  '#include <stdio.h>\nint main(void) { for (int n; scanf("%d", &n) == 1; fflush(stdout)) printf("%d\\n", n); }';
const BARE_PIPES = 'mkfifo "$4/back"; "$2" <"$4/back" | { "$1" "$3" >"$4/back" || test $? = 42; }';

export async function interaction(): Promise<Figure[]> {
  const taskOf = (trips: number): string =>
    folderWith({
      'problem.yaml': 'validation: custom interactive\nlimits: { time_limit: 60 }',
      'data/secret/1.in': `${trips}\n`,
      'output_validators/talk.c': INTERACTOR,
      'echo.c': ECHO,
    });
  const [long, short] = [taskOf(ROUND_TRIPS), taskOf(0)];
  const programs = [
    await compiled('gcc', '-static', join(long, 'output_validators/talk.c')),
    await compiled('gcc', '-static', join(long, 'echo.c')),
  ];
  // A conversation that breaks off must not pass for a fast one.
  const grade = async (task: string): Promise<void> => {
    const { stdout } = await coaster(['grade', join(task, 'echo.c'), '--task', task, '--no-cache', '--json']);
    if (JSON.parse(String(stdout)).submissions[0].score !== 100) throw new Error(String(stdout));
  };
  await grade(short);
  const time = await race(
    {
      long: () => grade(long),
      short: () => grade(short),
      bare: () => run('sh', ['-ec', BARE_PIPES, 'sh', ...programs, join(long, 'data/secret/1.in'), folderWith()]),
    },
    9,
  );
  const against = { baseline: time.bare, unit: 'ms' } as const;
  return [
    {
      what: 'what 100,000 round trips add to a run / the same programs on bare pipes',
      ours: time.long - time.short,
      ...against,
      target: 1.2,
    },
    { what: 'the same, with start-up', ours: time.long, ...against },
  ];
}
