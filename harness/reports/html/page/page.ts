// The script of the HTML report: sorting, filtering, and opening a submission.
import type { SubmissionData, TestData } from '../page-data.js';
import { detailsOf } from './details.js';
import { embedded, html } from './dom.js';

const table = document.getElementById('scoreboard') as HTMLTableElement;
const dialog = document.getElementById('details') as HTMLDialogElement;
const filter = document.getElementById('filter') as HTMLInputElement;
const headers = [...table.querySelectorAll<HTMLTableCellElement>('thead th')];
const rows = [...table.querySelectorAll<HTMLTableRowElement>('tbody tr')];
const names = new Intl.Collator(undefined, { numeric: true });

const nameOf = (row: HTMLTableRowElement): string => row.cells[0]?.textContent ?? '';

function sortBy(header: HTMLTableCellElement): void {
  const column = header.cellIndex;
  const current = header.getAttribute('aria-sort');
  const ascending = current ? current === 'descending' : column === 0;
  const value = (row: HTMLTableRowElement): number => Number(row.cells[column]?.dataset.value ?? -2);
  const sorted = rows.toSorted(
    (a, b) => (column === 0 ? names.compare(nameOf(a), nameOf(b)) : value(a) - value(b)) * (ascending ? 1 : -1),
  );
  for (const other of headers) other.removeAttribute('aria-sort');
  header.setAttribute('aria-sort', ascending ? 'ascending' : 'descending');
  table.tBodies[0]?.replaceChildren(...sorted);
}

function show(index: string): void {
  const content = html('div');
  dialog.replaceChildren(content);
  dialog.showModal();
  const parts = detailsOf(
    embedded<SubmissionData>(`submission-${index}`),
    embedded<TestData[]>('tests'),
    content.clientWidth,
  );
  for (const part of parts) if (part) content.append(part);
  content.querySelector('button')?.focus();
}

table.addEventListener('click', ({ target }) => {
  const button = (target as Element).closest('button');
  const header = button?.closest('th');
  if (button?.dataset.submission) show(button.dataset.submission);
  else if (header) sortBy(header);
});

filter.addEventListener('input', () => {
  for (const row of rows) row.hidden = !nameOf(row).toLowerCase().includes(filter.value.toLowerCase());
});

if (headers[1]) sortBy(headers[1]);
