import type { Figure } from '../../../task/definition.js';
import type { SubmissionData, TestData } from '../page-data.js';
import { type Child, html, svg } from './dom.js';

const HEIGHT = 230;
const MARGIN = { left: 54, right: 16, top: 14, bottom: 26 };
const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });

type Scale = (value: number) => number;

function linear(from: number, to: number, start: number, end: number): Scale {
  return (value) => start + ((value - from) / (to - from || 1)) * (end - start);
}

function logarithmic(to: number, start: number, end: number): Scale {
  const scale = linear(0, Math.log10(to), start, end);
  return (value) => scale(Math.log10(Math.max(1, value)));
}

function powersOfTen(upTo: number): number[] {
  return Array.from({ length: Math.floor(Math.log10(upTo)) + 1 }, (_, exponent) => 10 ** exponent);
}

function gridLine(y: number, width: number, label: string): SVGElement[] {
  return [
    svg('line', { class: 'grid', x1: MARGIN.left, x2: width - MARGIN.right, y1: y, y2: y }),
    svg('text', { x: MARGIN.left - 7, y: y + 4, 'text-anchor': 'end' }, label),
  ];
}

function axisLabel(x: number, label: string): SVGElement {
  return svg('text', { x, y: HEIGHT - 7, 'text-anchor': 'middle' }, label);
}

function framed(caption: string, width: number, parts: Child[]): HTMLElement {
  const picture = svg('svg', { viewBox: `0 0 ${width} ${HEIGHT}`, role: 'img', 'aria-label': caption }, ...parts);
  return html('figure', {}, picture, html('figcaption', {}, caption));
}

/** Both axes are logarithmic, so the slope shows the order of growth. */
export function timePlot({ runs, limitMs }: SubmissionData, tests: TestData[], width: number): HTMLElement {
  const points = runs.map(([test, verdict, cpuMs, wallMs]) => ({
    ...tests[test],
    verdict,
    time: cpuMs ?? wallMs ?? 0,
  }));
  const largest = tests.reduce((most, { size }) => Math.max(most, size), 10);
  const slowest = points.reduce((most, { time }) => Math.max(most, time), limitMs) * 2;
  const x = logarithmic(largest, MARGIN.left + 8, width - MARGIN.right - 8);
  const y = logarithmic(slowest, HEIGHT - MARGIN.bottom - 6, MARGIN.top);
  const marks = points.map(({ name, size = 0, verdict, time }) => {
    const title = svg('title', {}, `${name}: ${verdict}, ${time} ms`);
    if (verdict === 'AC') return svg('circle', { class: 'passed', cx: x(size), cy: y(time), r: 3.5 }, title);
    return svg('path', { class: 'failed', d: `M${x(size) - 5} ${y(time) - 5}l10 10m0 -10l-10 10` }, title);
  });
  return framed('Time against n, both on log scales. A dot is a passed test, a cross a failed one.', width, [
    ...powersOfTen(slowest).flatMap((ms) => gridLine(y(ms), width, ms < 1000 ? `${ms} ms` : `${ms / 1000} s`)),
    ...powersOfTen(largest).map((size) => axisLabel(x(size), size === 1 ? 'n = 1' : compact.format(size))),
    svg('line', { class: 'limit', x1: MARGIN.left, x2: width - MARGIN.right, y1: y(limitMs), y2: y(limitMs) }),
    svg('text', { class: 'limit-label', x: MARGIN.left + 6, y: y(limitMs) - 5 }, `limit ${limitMs / 1000} s`),
    ...marks,
  ]);
}

export function stepsPlot({ title, steps }: Figure, width: number): HTMLElement {
  const values = steps.flatMap(({ from, to }) => [from, to]);
  const [lowest, highest] = [Math.min(...values), Math.max(...values)];
  const x = linear(0, steps.length, MARGIN.left + 8, width - MARGIN.right);
  const y = linear(lowest, highest, HEIGHT - MARGIN.bottom - 6, MARGIN.top);
  const levels = new Set([lowest, Math.round((lowest + highest) / 2), highest]);
  const room = x(1) - x(0);
  const lines = steps.flatMap(({ label, from, to, emphasis }, index) => [
    svg(
      'line',
      { class: emphasis ? 'step emphasis' : 'step', x1: x(index), x2: x(index + 1), y1: y(from), y2: y(to) },
      svg('title', {}, `${label}: ${from} to ${to}`),
    ),
    svg('circle', { class: 'joint', cx: x(index + 1), cy: y(to), r: 3 }),
    label.length * 6.5 < room && axisLabel(x(index + 0.5), label),
  ]);
  return framed(title, width, [
    ...[...levels].flatMap((level) => gridLine(y(level), width, compact.format(level))),
    ...lines,
  ]);
}
