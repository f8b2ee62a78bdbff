/** Reads a label as dagre does: keys in any letter case, and numbers also as text. */

/** The engine's own limit. */
const LONGEST = 1e7;

export class Attributes {
  readonly #values = new Map<string, unknown>();
  readonly #owner: () => string;

  /** A label that is no object has no attributes. Errors name the `owner`. */
  constructor(label: unknown, owner: () => string) {
    this.#owner = owner;
    for (const [key, value] of isObject(label) ? Object.entries(label) : []) {
      if (value != null) this.#values.set(key.toLowerCase(), value);
    }
  }

  number(key: string, usual: number, least = 0, most = LONGEST): number {
    const value = this.#values.get(key) ?? usual;
    const number = typeof value === "string" ? Number(value) : value;
    if (typeof number === "number" && number >= least && number <= most) return number;
    throw this.#fault(key, value, `a number from ${least} to ${most}`);
  }

  /** A length that may be negative. */
  offset(key: string, usual: number): number {
    return this.number(key, usual, -LONGEST);
  }

  /** A fraction is rounded, though never to 0, which has a meaning of its own. */
  whole(key: string, usual: number): number {
    const number = this.number(key, usual, 0, 2 ** 32 - 1);
    return number > 0 ? Math.max(Math.round(number), 1) : 0;
  }

  /** Empty text is no choice. */
  choice<Choice extends string>(key: string, choices: readonly Choice[]): Choice | undefined {
    const value = this.#values.get(key) ?? "";
    const chosen = choices.find((it) => typeof value === "string" && it === value.toLowerCase());
    if (chosen !== undefined || value === "") return chosen;
    throw this.#fault(key, value, `one of ${choices.join(", ")}`);
  }

  /** For what dagre takes any value of. */
  is(key: string, value: string): boolean {
    return this.#values.get(key) === value;
  }

  #fault(key: string, value: unknown, expected: string): Error {
    const shown =
      typeof value === "string"
        ? JSON.stringify(value)
        : isObject(value)
          ? "an object"
          : String(value);
    return new RangeError(`${key} of ${this.#owner()} must be ${expected}, not ${shown}`);
  }
}

export function isObject(label: unknown): label is Record<string, unknown> {
  return typeof label === "object" && label !== null;
}
