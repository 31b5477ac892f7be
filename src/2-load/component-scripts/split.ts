import { remembered } from "../../0-base/cached-per.js";
import { installedManifest } from "../../0-base/packages.js";
import { dirname, extname } from "../../0-base/paths.js";
import { findScripts } from "../components.js";
import { installedFolder } from "../formatters/formatter.js";
import { astroParser } from "./astro.js";
import { blanked, type Breakage, type Parser, type Parts } from "./parser.js";
import { svelteParser } from "./svelte.js";
import { vueParser } from "./vue.js";

export interface ComponentKind {
  name: string;
  /** The packages that bring its parser. */
  packages: readonly string[];
  /** Whether the first of them declares the types of its macros. */
  declaresMacros: boolean;
  /** The command that checks the types of whole components. */
  checker: string;
  parserIn(folder: string): Parser | undefined;
}

function kind(facts: Omit<ComponentKind, "parserIn">, load: (folder: string) => Parser): ComponentKind {
  const parserIn = remembered((folder: string) => {
    try {
      return load(folder);
    } catch {
      // A version without this parser is as good as none.
      return undefined;
    }
  });
  return { ...facts, parserIn };
}

const kinds: Record<string, ComponentKind> = {
  ".vue": kind({ name: "Vue", packages: ["vue"], declaresMacros: true, checker: "vue-tsc" }, vueParser),
  ".svelte": kind(
    { name: "Svelte", packages: ["svelte"], declaresMacros: true, checker: "svelte-check" },
    svelteParser,
  ),
  ".astro": kind(
    { name: "Astro", packages: ["astro", "@astrojs/compiler"], declaresMacros: false, checker: "astro check" },
    astroParser,
  ),
};

export function kindOfComponent(path: string): ComponentKind {
  return kinds[extname(path)] as ComponentKind;
}

function parserFor(path: string): Parser | undefined {
  const { packages, parserIn } = kindOfComponent(path);
  // Vue 2's compiler has a function of the same name, which takes and gives other things.
  if (path.endsWith(".vue") && installedManifest("vue", dirname(path))?.version?.startsWith("2.")) return undefined;
  return packages.flatMap((name) => installedFolder(name, dirname(path)) ?? []).map(parserIn)[0];
}

const besideMarkup =
  /<!--[^]*?-->|<(script|style)\b(?:"[^"]*"|'[^']*'|[^>"'])*>[^]*?<\/\1\s*>|<svelte:options\b[^>]*>/gi;

/** Without a parser, a script is known to be in no element only where all of the markup stands on one side of it. */
function splitByTags(path: string, text: string): Parts | Breakage {
  const scripts = findScripts(path, text);
  const isAstro = path.endsWith(".astro");
  const open = scripts.find(({ end }) => end === text.length);
  if (open) return { message: "<script> is never closed", at: open.start };
  if (isAstro && /^\s*---/.test(text) && !scripts[0]?.isFrontMatter)
    return { message: "the front matter is never closed", at: text.indexOf("---") };
  const markup = text.replace(besideMarkup, (part) => " ".repeat(part.length));
  const [first, last] = [markup.search(/\S|$/), markup.trimEnd().length];
  const blocks = scripts.filter(({ start, end, isFrontMatter }) =>
    isAstro ? isFrontMatter : end <= first || start >= last,
  );
  return { blocks, markup: blanked(text, blocks) };
}

/** Splits a component with the project's own parser, or by its tags where there is none. */
export function splitForRewriting(path: string, text: string): (Parts & { isParsed: boolean }) | Breakage {
  const parsed = parserFor(path)?.(path, text);
  return { ...(parsed ?? splitByTags(path, text)), isParsed: parsed !== undefined };
}
