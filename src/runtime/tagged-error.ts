export type TaggedError<Tag extends string, Data = unknown> = Error & {
  readonly name: Tag;
  readonly _tag: Tag;
} & Readonly<Data>;

export type ErrorDetails = { message?: string; cause?: unknown };

export type TaggedErrorClass<Tag extends string> = new <Data extends object = Record<never, never>>(
  ...data: Record<never, never> extends Data ? [data?: Data & ErrorDetails] : [data: Data & ErrorDetails]
) => TaggedError<Tag, Data>;

/**
 * A base class for an error with a tag and data: `class NotFound extends taggedError("NotFound") {}`.
 * The constructor takes the data as one object, which may also hold `message` and `cause`.
 */
export function taggedError<Tag extends string>(tag: Tag): TaggedErrorClass<Tag>;
export function taggedError(tag: string): unknown {
  class Tagged extends Error {
    readonly _tag = tag;

    constructor(data: ErrorDetails = {}) {
      super(data.message ?? tag);
      for (const [key, value] of Object.entries(data)) {
        if (key === "_tag" || key === "name" || key === "message") continue;
        // Defined rather than assigned, so that a `__proto__` key from parsed JSON is only data.
        Object.defineProperty(this, key, { value, enumerable: key !== "cause", writable: true, configurable: true });
      }
    }
  }
  // On the prototype, the name is there in time for the stack trace.
  Object.defineProperty(Tagged.prototype, "name", { value: tag, writable: true, configurable: true });
  return Tagged;
}
