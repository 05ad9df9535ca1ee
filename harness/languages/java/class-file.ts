// Just enough of the class file format (Java Virtual Machine Specification, chapter 4) to list a class's methods.

export interface JavaClass {
  /** As Class.forName takes it. */
  name: string;
  isAbstract: boolean;
  methods: JavaMethod[];
}

export interface JavaMethod {
  name: string;
  descriptor: string;
  isPublic: boolean;
  isStatic: boolean;
}

const UTF8 = 1;
const CLASS = 7;
const TAKE_TWO_PLACES = [5, 6];
const [PUBLIC, STATIC, ABSTRACT] = [0x0001, 0x0008, 0x0400];

/** The bytes that follow each other kind of constant's tag. */
const CONSTANT_BYTES = new Map([
  ...[8, 16, 19, 20].map((tag) => [tag, 2] as const),
  ...[3, 4, 9, 10, 11, 12, 17, 18].map((tag) => [tag, 4] as const),
  ...TAKE_TWO_PLACES.map((tag) => [tag, 8] as const),
  [15, 3],
]);

export function readClassFile(bytes: Buffer): JavaClass {
  let offset = 8;
  const take = (size: number): Buffer => {
    offset += size;
    return bytes.subarray(offset - size, offset);
  };
  const number = (size: number): number => take(size).readUIntBE(0, size);

  const texts = new Map<number, string>();
  const classNames = new Map<number, number>();
  for (let index = 1, count = number(2); index < count; index++) {
    const tag = number(1);
    if (tag === UTF8) texts.set(index, textOf(take(number(2))));
    else if (tag === CLASS) classNames.set(index, number(2));
    else take(CONSTANT_BYTES.get(tag) ?? 0);
    if (TAKE_TWO_PLACES.includes(tag)) index++;
  }
  const text = (index: number | undefined): string => texts.get(index ?? 0) ?? '';

  const members = (): JavaMethod[] =>
    Array.from({ length: number(2) }, () => {
      const [access, name, descriptor] = [number(2), text(number(2)), text(number(2))];
      for (let attributes = number(2); attributes > 0; attributes--) {
        take(2);
        take(number(4));
      }
      return { name, descriptor, isPublic: (access & PUBLIC) !== 0, isStatic: (access & STATIC) !== 0 };
    });

  const [access, thisClass, _superClass] = [number(2), number(2), number(2)];
  const _interfaces = take(2 * number(2));
  const _fields = members();
  const name = text(classNames.get(thisClass)).replaceAll('/', '.');
  return { name, isAbstract: (access & ABSTRACT) !== 0, methods: members() };
}

/** As UTF-8, except that each half of a surrogate pair is encoded by itself. */
function textOf(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\xc0-\xdf].|[\xe0-\xef]../gs, (sequence) => {
    const [first = 0, ...rest] = Buffer.from(sequence, 'latin1');
    return String.fromCharCode(rest.reduce((code, byte) => (code << 6) | (byte & 0x3f), first & (0x3f >> rest.length)));
  });
}
