import { zipSync } from 'fflate';

/** A zip of `files`. A content is text, bytes, or `[content, options]` with fflate's options. */
export function zipOf(files) {
  const entries = Object.entries(files).map(([name, value]) => {
    const [content, options = {}] = Array.isArray(value) ? value : [value];
    return [name, [Buffer.from(content), options]];
  });
  return Buffer.from(zipSync(Object.fromEntries(entries)));
}

export const linkTo = (target) => [target, { os: 3, attrs: 0o120777 << 16 }];

/** Overwrites some bytes wherever they occur. Both texts are Latin-1, of one length. */
export function respelled(zip, from, to) {
  return Buffer.from(zip.toString('latin1').replaceAll(from, to), 'latin1');
}

const INDEX_FIELDS = { flags: [8, 2], method: [10, 2], size: [24, 4] };

/** Changes what the index says of the last file. */
export function claiming(zip, field, value) {
  const [offset, length] = INDEX_FIELDS[field];
  const changed = Buffer.from(zip);
  changed.writeUIntLE(value, zip.lastIndexOf('PK\x01\x02') + offset, length);
  return changed;
}
