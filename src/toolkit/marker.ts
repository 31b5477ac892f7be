import { createHash } from "node:crypto";
import { toolkitMarker } from "../0-model/runtime-marker.js";

/** Git may change the line endings on checkout, and that is no edit. */
function checksumOf(body: string): string {
  return createHash("sha256").update(body.replaceAll("\r\n", "\n")).digest("hex").slice(0, 12);
}

export function withMarker(text: string, lineEnding: string): string {
  const body = `\n\n${text}`.replaceAll("\n", lineEnding);
  return `// try2result toolkit, format 1, checksum ${checksumOf(body)}. Keep this line: it is how try2result knows this file.${body}`;
}

/** The checksum of a toolkit file as it was written. Undefined for any other file. */
export function recordedChecksum(text: string): string | undefined {
  return toolkitMarker.exec(text)?.[1];
}

export function isEdited(text: string): boolean {
  return checksumOf(text.replace(toolkitMarker, "")) !== recordedChecksum(text);
}
