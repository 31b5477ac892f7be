/** Whether the text is a runtime file that we wrote. A licence header may have been put above the marker since. */
export function isRuntimeText(text: string): boolean {
  return /^\/\/ try2result runtime, format \d+\b/m.test(text.slice(0, 4000));
}

/** What starts the marker of a runtime whose `tryResult` erases error types. */
export const format1Marker = /^\/\/ try2result runtime, format 1\b/m;

/** Whether a runtime file tells a caught failure from a returned one. */
export function offersCaught(text: string): boolean {
  return isRuntimeText(text) && !format1Marker.test(text) && /\bCaught\b/.test(text) && /\bwasThrown\b/.test(text);
}

/** Whether a runtime file has the type of a catch variable that is not checked. */
export function offersThrown(text: string): boolean {
  return offersCaught(text) && /\bexport type Thrown\b/.test(text);
}

/** The first line of the runtime file for another library. */
export function markerFor(library: string): string {
  return `// try2result runtime, format 2, for ${library}. Keep this line: it is how try2result finds this file again.`;
}

/** The library that a runtime file was generated for. Undefined for the bundled runtime. */
export function libraryOfRuntime(text: string): string | undefined {
  return /^\/\/ try2result runtime, format \d+, for (.+?)\. Keep/m.exec(text.slice(0, 4000))?.[1];
}

/** A toolkit file's first line, with the checksum of the rest as it was written. Migrated code never imports one. */
export const toolkitMarker = /^\/\/ try2result toolkit, format \d+, checksum (\w+)\b.*/m;

/** Whether the text is any file that we wrote, which `migrate` and `check` pass over. */
export function isOwnText(text: string): boolean {
  return isRuntimeText(text) || toolkitMarker.test(text.slice(0, 4000));
}
