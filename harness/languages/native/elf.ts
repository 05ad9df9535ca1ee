// Just enough of the ELF-64 format to know that the kernel will start a file (load_elf_binary in fs/binfmt_elf.c).
// A source can have a linker make a library, or name any file as its loader, and a failed exec is the judge's error.
import { closeSync, openSync, readSync } from 'node:fs';
import { basename } from 'node:path';

const MAGIC = '\x7fELF';
const CLASS_64 = 2;
const INTERPRETER = 3;
const SEGMENT_BYTES = 56;
const PAGE_BYTES = 4096;

function bytesOf(path: string, position: number, size: number): Buffer {
  const fd = openSync(path, 'r');
  try {
    const bytes = Buffer.alloc(size);
    readSync(fd, bytes, 0, size, position);
    return bytes;
  } finally {
    closeSync(fd);
  }
}

export function canStart(path: string, mayHaveLoader: boolean): boolean {
  try {
    const header = bytesOf(path, 0, 64);
    if (header.toString('latin1', 0, 4) !== MAGIC || header[4] !== CLASS_64)
      return process.platform !== 'linux' || header[4] === 1;
    const count = header.readUInt16LE(56);
    if (count === 0 || count * SEGMENT_BYTES > PAGE_BYTES) return false;
    const table = bytesOf(path, Number(header.readBigUInt64LE(32)), count * SEGMENT_BYTES);
    const segments = Array.from({ length: count }, (_, index) => table.subarray(index * SEGMENT_BYTES));
    const segment = segments.find((entry) => entry.readUInt32LE() === INTERPRETER);
    if (!segment) return true;
    const size = Number(segment.readBigUInt64LE(32));
    if (!mayHaveLoader || size > PAGE_BYTES) return false;
    const loader = /^(\/[^\0]*)\0$/.exec(bytesOf(path, Number(segment.readBigUInt64LE(8)), size).toString())?.[1] ?? '';
    return basename(loader).startsWith('ld') && bytesOf(loader, 18, 2).equals(header.subarray(18, 20));
  } catch {
    return false;
  }
}
