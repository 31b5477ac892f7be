/** Whether the text is a runtime file that we wrote. A licence header may have been put above the marker since. */
export function isRuntimeText(text: string): boolean {
  return /^\/\/ try2result runtime, format \d+\b/m.test(text.slice(0, 4000));
}
