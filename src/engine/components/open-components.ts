import { cachedPer } from "../../0-base/cached-per.js";
import { relativePath } from "../../0-base/paths.js";
import { describeFailure } from "../../0-base/read.js";
import type { Job } from "../../0-model/job.js";
import type { FileError } from "../../0-model/migration-report.js";
import { suppressionWord } from "../../0-model/suppressions.js";
import type { Breakage } from "../../2-load/component-scripts/parser.js";
import { scriptModuleOf, withScriptsOf, type ScriptModule } from "../../2-load/component-scripts/script-module.js";
import { kindOfComponent, splitForRewriting } from "../../2-load/component-scripts/split.js";
import { findScripts } from "../../2-load/components.js";
import { Document } from "../../4-plan/edits/document.js";

/** A selected .vue, .svelte or .astro file. */
export interface OpenComponent {
  path: string;
  text: string;
  /** Whether the framework's own parser has read it. */
  isParsed?: boolean;
  module?: ScriptModule;
  /** Why its scripts make no module, as the end of a sentence. */
  obstacle?: string;
  /** Why it cannot be read at all. */
  error?: string;
}

function describe({ message, at }: Breakage, document: Document): string {
  const { line, column } = typeof at === "number" ? document.locate(at) : at;
  return `Cannot be parsed: line ${line}, column ${column}: ${message.split("\n")[0]}`;
}

function open(path: string, text: string): Omit<OpenComponent, "path" | "text"> {
  const parts = splitForRewriting(path, text);
  if ("message" in parts) return { error: describe(parts, new Document(path, text)) };
  const { blocks, isParsed } = parts;
  const others = findScripts(path, text).filter(({ start }) => !blocks.some((block) => block.start === start));
  if (others.some(({ start, end }) => text.slice(start, end).includes(`${suppressionWord}-file`)))
    return { isParsed, obstacle: "another of its scripts asks that the file be left" };
  if (blocks.length === 0) return { isParsed };
  const { declaresMacros, packages } = kindOfComponent(path);
  const module = scriptModuleOf(path, text, parts, isParsed && declaresMacros ? packages[0] : undefined);
  return typeof module === "string" ? { isParsed, obstacle: module } : { isParsed, module };
}

/** Takes the text of each component, and parses it once however often the project is planned. */
export const openComponents = cachedPer((texts: ReadonlyMap<string, string>): OpenComponent[] =>
  [...texts].map(([path, text]) => {
    try {
      return { path, text, ...open(path, text) };
    } catch (error) {
      const { name } = kindOfComponent(path);
      return { path, text, error: `Cannot be parsed: ${name}'s parser failed: ${describeFailure(error)}` };
    }
  }),
);

export function errorsOf(components: readonly OpenComponent[], cwd: string): FileError[] {
  return components.flatMap(({ path, error }) => (error ? { file: relativePath(cwd, path), message: error } : []));
}

/** The job with the components' modules among its files. Of such a component itself, it reads only what remains. */
export function withModules(job: Job, components: readonly OpenComponent[]): Job {
  const selected = new Map(job.selected);
  const texts = new Map<string, string>();
  for (const { path, text, module } of components) {
    if (!module) continue;
    selected.set(module.path, module.text);
    const rest = module.blocks.reduceRight((all, { start, end }) => `${all.slice(0, start)}\n${all.slice(end)}`, text);
    texts.set(module.path, module.text).set(path, rest);
  }
  return { ...job, selected, readText: (path) => texts.get(path) ?? job.readText(path) };
}

/** The new texts, with each changed module put back into its component. */
export function withModulesClosed(
  texts: ReadonlyMap<string, string>,
  components: readonly OpenComponent[],
): Map<string, string> {
  const closed = new Map(texts);
  for (const { path, text, module } of components) {
    const edited = module && texts.get(module.path);
    if (!module || edited === undefined) continue;
    closed.delete(module.path);
    closed.set(path, withScriptsOf(edited, module, text));
  }
  return closed;
}
