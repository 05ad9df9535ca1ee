// Remembers what is in a value, so that a function's changes to it can be undone. The function gets the value itself:
// a copy would lose private fields, and would no longer be `===` to the task's own constants.

/** Remembering more takes longer than reading the input again. The outermost come first. */
const MAX_OBJECTS = 2000;

/** The kinds of object that hide nothing. An instance of any other class may have private fields. */
const OPEN_PROTOTYPES: unknown[] = [null, Object.prototype, Array.prototype, Map.prototype, Set.prototype];

interface Contents {
  /** What the object holds. */
  values: unknown[];
  restore(): void;
}

export class Snapshot {
  readonly value: unknown;
  /** Whether every change to the value can be undone. */
  isComplete = true;
  readonly #restorers: (() => void)[] = [];

  constructor(value: unknown) {
    this.value = value;
    // The set grows while it is walked.
    const objects = new Set<object>();
    this.#collect([value], objects);
    for (const object of objects) {
      const { values, restore } = this.#contentsOf(object);
      this.#restorers.push(restore);
      this.#collect(values, objects);
    }
  }

  /** The changes that `use` makes to the value are undone when it returns. */
  undoingChanges<T>(use: (value: unknown) => T): T {
    try {
      return use(this.value);
    } finally {
      this.#restore();
    }
  }

  #restore(): void {
    for (const restore of this.#restorers) {
      try {
        restore();
      } catch {
        // It was changed, and then frozen.
        this.isComplete = false;
      }
    }
  }

  #collect(values: unknown[], objects: Set<object>): void {
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (typeof value === 'function') this.isComplete = false;
      if (typeof value !== 'object' || value === null) continue;
      if (objects.size < MAX_OBJECTS) objects.add(value);
      else this.isComplete = false;
    }
  }

  #contentsOf(object: object): Contents {
    if (ArrayBuffer.isView(object)) return bytesOf(object);
    if (!OPEN_PROTOTYPES.includes(Object.getPrototypeOf(object))) this.isComplete = false;
    if (Array.isArray(object)) return elementsOf(object);
    if (object instanceof Map) return entriesOf(object);
    if (object instanceof Set) return membersOf(object);
    return propertiesOf(object);
  }
}

function bytesOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Contents {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  const saved = bytes.slice();
  return { values: [], restore: () => bytes.set(saved) };
}

function elementsOf(array: unknown[]): Contents {
  const saved = array.slice();
  function restore(): void {
    if (areSame(array, saved)) return;
    array.length = saved.length;
    for (let i = 0; i < saved.length; i++) array[i] = saved[i];
  }
  return { values: saved, restore };
}

/** It runs after every call, on lists of millions. */
function areSame(array: unknown[], saved: unknown[]): boolean {
  if (array.length !== saved.length) return false;
  for (let i = 0; i < saved.length; i++) if (array[i] !== saved[i]) return false;
  return true;
}

function entriesOf(map: Map<unknown, unknown>): Contents {
  const saved = [...map];
  function restore(): void {
    map.clear();
    for (const [key, value] of saved) map.set(key, value);
  }
  return { values: saved.flat(), restore };
}

function membersOf(set: Set<unknown>): Contents {
  const saved = [...set];
  function restore(): void {
    set.clear();
    for (const member of saved) set.add(member);
  }
  return { values: saved, restore };
}

function propertiesOf(object: object): Contents {
  const saved = Reflect.ownKeys(object).map((key) => ({ key, descriptor: descriptorOf(object, key) }));
  function restore(): void {
    const present = Reflect.ownKeys(object);
    const hasSameKeys = present.length === saved.length && saved.every(({ key }, index) => key === present[index]);
    // All of them go, so that they come back in their order.
    if (!hasSameKeys) for (const key of present) Reflect.deleteProperty(object, key);
    for (const { key, descriptor } of saved) {
      if (!areAlike(descriptorOf(object, key), descriptor)) Object.defineProperty(object, key, descriptor);
    }
  }
  return { values: saved.map(({ descriptor }) => descriptor.get ?? descriptor.value), restore };
}

function descriptorOf(object: object, key: PropertyKey): PropertyDescriptor {
  return Object.getOwnPropertyDescriptor(object, key) ?? {};
}

/** Comparing is quicker than defining a property anew. */
function areAlike(a: PropertyDescriptor, b: PropertyDescriptor): boolean {
  const holdSame = Object.is(a.value, b.value) && a.get === b.get && a.set === b.set;
  return holdSame && a.writable === b.writable && a.enumerable === b.enumerable && a.configurable === b.configurable;
}
