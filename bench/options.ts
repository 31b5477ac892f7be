/** `--transform`, as the product takes it: comma-separated or repeated. */
export const transformOption = { type: "string", short: "t", multiple: true } as const;

export function transformNames(values: string[] | undefined): string[] | undefined {
  return values?.flatMap((value) => value.split(","));
}

export const publicApiOption = { type: "boolean", default: false } as const;

export function exitWithUsageError(message: string): never {
  console.error(message);
  process.exit(2);
}

export function wholeNumber(flag: string, text: string, minimum: number): number {
  if (!/^\d+$/.test(text) || Number(text) < minimum) {
    exitWithUsageError(`--${flag} takes a whole number from ${minimum} up, not "${text}".`);
  }
  return Number(text);
}
