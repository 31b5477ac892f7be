export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function collectNames(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...value.split(",").map((name) => name.trim())];
}
