/** Well under the platform's 80, since every reference repeats the name inside an expression. */
const LONGEST_NAME = 52;
const LONGEST_ENDING = 36;

/** Gives out the names of one flow's actions, which must differ in more than letter case. */
export class ActionNames {
  readonly #taken = new Set<string>();

  /** Takes a free name made from these words, in the characters that every designer accepts. */
  take(...words: readonly string[]): string {
    for (let count = 1; ; count++) {
      const name = nameFrom(words, count);
      if (this.#taken.has(name.toLowerCase())) continue;
      this.#taken.add(name.toLowerCase());
      return name;
    }
  }

  /** Whether `take` would give these words a name without a number. */
  isFree(...words: readonly string[]): boolean {
    return !this.#taken.has(nameFrom(words, 1).toLowerCase());
  }
}

/** A name that is too long loses the end of its first words, since the last word is the one that tells it apart. */
function nameFrom(words: readonly string[], count: number): string {
  const parts = words.map(plainName).filter(Boolean);
  const last = (parts.pop() ?? 'action').slice(0, LONGEST_ENDING);
  const ending = count === 1 ? last : `${last}_${count}`;
  const start = parts.join('_').slice(0, LONGEST_NAME - ending.length - 1);
  return start ? `${start}_${ending}` : ending;
}

/** Reduces a word to the letters, digits and underscores that every designer accepts. */
export function plainName(word: string): string {
  if (/^[A-Za-z0-9]+(_[A-Za-z0-9]+)*$/.test(word)) return word;
  return word
    .normalize('NFKD')
    .replace(/\p{Mark}/gu, '')
    .replace(/[^A-Za-z0-9]+/g, '_')
    .replace(/^_|_$/g, '');
}

/** Makes the key of a new member of a record. A lookup ignores case, so keys have to differ in more than that. */
export function freeKey(name: string, taken: readonly string[]): string {
  const isTaken = (key: string): boolean => taken.some((each) => each.toLowerCase() === key.toLowerCase());
  let key = name;
  for (let count = 2; isTaken(key); count++) key = `${name}_${count}`;
  return key;
}
