const labels = new WeakMap<object, string>();

/** Gives an object an identity in the trace, so that a copy or a wrapper reads differently. */
export function label<T extends object>(name: string, value: T): T {
  labels.set(value, name);
  return value;
}

function describeError(error: Error, depth: number): string {
  // A program's own messages start with #. The engine's quote variable names, which a rewrite may change.
  if (!error.message.startsWith("#")) return error.name;
  const cause = "cause" in error ? ` from ${describe(error.cause, depth)}` : "";
  return `${error.constructor.name} ${error.message}${cause}`;
}

/** When a pattern fails, the engine's message quotes the source text of its value, which a rewrite may change. */
function withoutSourceText(text: string): string {
  return text
    .replace(/^(Cannot destructure property '\w+' of )'.*'( as it is \w+\.)$/, "$1…$2")
    .replace(/^.* is not iterable\b.*$/, "… is not iterable");
}

/** Spells out a value without running any of its code. */
export function describe(value: unknown, depth = 3): string {
  if (typeof value === "string") return JSON.stringify(withoutSourceText(value));
  if (typeof value === "function") return `function ${value.name}`;
  if (typeof value !== "object" || value === null) return String(value);
  const name = labels.get(value);
  if (name) return `<${name}>`;
  if (value === globalThis) return "globalThis";
  if (value instanceof Error) return describeError(value, depth);
  if (value instanceof Promise) return "Promise";
  if (depth === 0) return "…";
  const fields = Object.entries(Object.getOwnPropertyDescriptors(value)).map(
    ([key, property]) => `${key}:${describe(property.value, depth - 1)}`,
  );
  return `{${fields.join()}}`;
}

/** Calling a closure can fail, for one when it reads a variable whose declaration has moved below it. */
export function describeCall(read: () => unknown): string {
  try {
    return describe(read());
  } catch (error) {
    return `throws ${describe(error)}`;
  }
}
