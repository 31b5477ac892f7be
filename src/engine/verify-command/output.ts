import { stripVTControlCharacters } from "node:util";

const headBytes = 8 * 1024;
const tailBytes = 56 * 1024;

/** Jest, Vitest, Mocha and TAP list what passed too, which would bury the failure and name innocent files. */
export function withoutPasses(output: string): string {
  return output.replace(/^[ \t]*(?:PASS|[✓✔√]|ok \d+) .*(?:\r?\n|$)/gm, "").trimEnd();
}

/** The start and the end of what a command prints, however much that is. */
export class Output {
  private head = Buffer.alloc(0);
  private tail = Buffer.alloc(0);
  private total = 0;

  add(chunk: Buffer): void {
    this.total += chunk.length;
    const room = headBytes - this.head.length;
    if (room > 0) this.head = Buffer.concat([this.head, chunk.subarray(0, room)]);
    this.tail = Buffer.concat([this.tail, chunk.subarray(room)]).subarray(-tailBytes);
  }

  /** Without colours. */
  get text(): string {
    const leftOut = this.total - this.head.length - this.tail.length;
    const gap = Buffer.from(leftOut > 0 ? `\n[${leftOut} bytes left out]\n` : "");
    return stripVTControlCharacters(Buffer.concat([this.head, gap, this.tail]).toString()).trimEnd();
  }
}
