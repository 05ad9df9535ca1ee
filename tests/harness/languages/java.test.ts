import { execaSync } from 'execa';
import { expect, test } from 'vitest';
import { firstTest, gradeSources, ONE_TEST } from '../../support/coaster.js';
import { LEFTOVER, NEITHER, PRINTS, testForms, WHOLE } from '../../support/forms.js';
import { describeWith } from '../../support/needs.js';

const method = (modifiers = 'public', body = '') =>
  `${modifiers} long plan_roller_coaster(int[] s, int[] t) { ${body} int n = s.length; return (n - 1L) * Math.max(0, t[n - 1] - s[n - 1]); }`;
const railroad = (body, members = '') => `public class railroad { ${members} ${method('public', body)} }`;
const RENAMED = /its class is named/;

describeWith(['javac'], 'Java', () => {
  testForms({
    'railroad.java': [railroad('Runnable r = () -> {}; r.run(); double d = 1.5e300; String x = "é" + d;')],
    'static-and-hidden.java': [`class railroad { ${method('private static')} }`],
    'OtherName.java': [`/*\npublic class Decoy {}\n*/\npublic class Coaster { ${method('')} }`, { notes: [RENAMED] }],
    'packaged.java': [`package ioi.day1;\npublic class railroad { ${method()} }`, { notes: [RENAMED] }],
    'leftover-main.java': [
      railroad('', 'public static void main(String[] a) { System.exit(1); }'),
      { notes: [LEFTOVER] },
    ],
    'program.java': [
      'import java.util.*;\nclass Main { public static void main(String[] a) { Scanner in = new Scanner(System.in); long n = in.nextInt(), s = in.nextInt(); System.out.println((n - 1) * Math.max(0, in.nextInt() - s)); } }',
      { notes: [WHOLE] },
    ],
    'reads-jdk-settings.java': [
      railroad(
        'java.security.Policy.getPolicy().getPermissions(getClass().getProtectionDomain()); new java.security.SecureRandom().nextInt(); String.format("%s %.1f", java.time.ZonedDateTime.now(), 0.5); java.util.logging.Logger.getGlobal().fine("");',
      ),
    ],
    'two-mains.java': [
      'class Pair { public static void main(String[] a) { System.out.println("test"); } }\nclass Sol { public static void main(String[] a) { System.out.println(3); } }',
      { verdict: 'AC', notes: [/that of Sol was run/, WHOLE] },
    ],
    'deep-stack.java': [railroad('down(1000000);', 'int down(int d) { return d == 0 ? 0 : down(d - 1) + 1; }')],
    'large-array.java': [railroad('int[] all = new int[90000000]; all[7] = 1;')],
    'prints.java': [railroad('System.out.print("debug");'), { notes: [PRINTS] }],
    'exits.java': [railroad('System.exit(0);'), { verdict: 'RE', message: /exited before/ }],
    'throws.java': [railroad('s[9] = 0;'), { verdict: 'RE', message: /^java\.lang\.ArrayIndexOutOfBoundsException/ }],
    'throws-in-thread.java': [
      'public class A { public static void main(String[] a) { new Thread(() -> { throw new IllegalStateException("x"); }).start(); } }',
      { verdict: 'RE', message: /IllegalStateException/ },
    ],
    'heap.java': [
      railroad(
        'java.util.List<long[]> all = new java.util.ArrayList<>(); while (s.length > 0) all.add(new long[9999]);',
      ),
      { verdict: 'MLE' },
    ],
    'endless-garbage.java': [
      railroad('while (s.length > 0) last = new int[1000];', 'static volatile Object last;'),
      { verdict: 'TLE' },
    ],
    'endless-recursion.java': [railroad('down(0);', 'int down(int d) { return down(d + 1) + 1; }'), { verdict: 'MLE' }],
    'typo.java': [`\n${railroad('undeclared++;')}`, { compileError: /^typo\.java:2: error: cannot find symbol/ }],
    'neither.java': ['public class railroad {}', { compileError: NEITHER }],
  });

  const NEWER = /written for Java 25/;
  const isCurrent =
    Number(/\d+/.exec(execaSync(process.env.JAVAC ?? 'javac', ['-version'], { all: true, reject: false }).all)) >= 25;
  testForms(
    {
      'instance-main.java': [
        'public class A { int three = 3; public void main(String[] a) { System.out.println(three); } }',
        { notes: [/not static.*public static void main/, WHOLE] },
      ],
      'compact.java': [
        'import module java.base;\nList<String> one = List.of("}");\nvoid main() { IO.println(Integer.parseInt(IO.readln()) + one.size()); }',
        { notes: [...(isCurrent ? [] : [NEWER]), /without parameters/, WHOLE] },
      ],
      'own-grader.java': [
        `${railroad('if (grader.mine() != 1) return 0;', 'static int n = new java.util.Scanner(System.in).nextInt();')} class grader { static int mine() { return 1; } }`,
      ],
      'needs-arguments.java': [
        `class 𝒜 { 𝒜(int n) {} ${method()} public static void main(String[] a) { System.out.println(3); } }`,
        { notes: [WHOLE] },
      ],
      'crashes-after-printing.java': [
        'class A { public static void main(String[] a) throws Exception { System.out.println(3); new Thread(() -> a[0] = "").start(); Thread.sleep(9000); } }',
        { verdict: 'RE', message: /^java\.lang\.ArrayIndexOutOfBounds/ },
      ],
      'small-stack.java': [
        'class A { static void f() { f(); } public static void main(String[] a) { new Thread(null, A::f, "", 1 << 22).start(); } }',
        { verdict: 'RE', message: /^its own thread's stack overflowed/ },
      ],
      'library.java': [
        'import org.junit.Test;',
        { compileError: /note: the package org\.junit is not in the standard/ },
      ],
      'long-name.java': [`public class ${'𝒜'.repeat(70)} {}`, { compileError: /should be declared in a file/ }],
      'deep-package.java': [
        `package ${`${'a'.repeat(200)}.`.repeat(19)}b; class A {}`,
        { compileError: /longer than|error/ },
      ],
    },
    { tests: ONE_TEST },
  );

  test('a heap that fills with small objects is MLE', async () => {
    const source = railroad(
      'java.util.List<int[]> all = new java.util.ArrayList<>(); while (s.length > 0) all.add(new int[4]);',
    );
    const results = await gradeSources(
      { 'a.java': source },
      { tests: ONE_TEST, args: ['--memory-limit', '256', '--time-limit', '1.5'] },
    );
    expect(firstTest(results['a.java']).verdict).toBe('MLE');
  });
});
