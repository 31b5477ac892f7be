import { printable } from "./printable.js";

export function printableJson(value: unknown): string {
  // JSON.stringify escapes only the controls below the space, and a terminal acts on others too.
  return `${JSON.stringify(value, undefined, 2).replace(/[^\n -~]/gu, escapeIfUnprintable)}\n`;
}

function escapeIfUnprintable(character: string): string {
  if (printable(character) === character) return character;
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}
