/** Remembers what `compute` gives for each tree or node, for as long as that lives. */
export function cachedPer<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const cache = new WeakMap<Key, Value>();
  return (key) => {
    if (!cache.has(key)) cache.set(key, compute(key));
    return cache.get(key) as Value;
  };
}

/** Remembers what `compute` gives for each name, for as long as the returned function lives. */
export function cachedByName<Value>(compute: (name: string) => Value): (name: string) => Value {
  const cache = new Map<string, Value>();
  return (name) => {
    if (!cache.has(name)) cache.set(name, compute(name));
    return cache.get(name) as Value;
  };
}
