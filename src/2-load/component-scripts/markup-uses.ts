import { markupMarker } from "../../0-model/component-script.js";
import { ts } from "../compiler/ts.js";

const name = String.raw`[\p{ID_Start}_$][\p{ID_Continue}$]*`;
const start = String.raw`(?<![\p{ID_Continue}$]|[^.]\.)`;
const path = String.raw`${name}(?:\.${name})*`;

const names = new RegExp(start + name, "gu");
const paths = new RegExp(start + path, "gu");
const hyphenated = /(?<![\w-])[a-z]\w*(?:-\w+)*/gi;
const assignments = [
  String.raw`(?:bind:[\w-]+=["']?\{|v-model[\w:.-]*=["']|\sref=["'])\s*(${path})`,
  String.raw`bind:(${name})(?![\w=-])`,
  String.raw`(?:\+\+|--)(${path})`,
  // An attribute has no space before its `=`, and a quote or a brace after it.
  String.raw`${start}(${path})(?:\s*(?:\+\+|--)|\s+[-+*/%&|?]*=(?![=>])|[-+*/%&|?]+=|=(?![=>{"']))`,
].map((pattern) => new RegExp(pattern, "gu"));
const destructuring = /[\]}]\s*=(?![=>])/;

/** As words of the markup they mean nothing, and as code they would say how the module is loaded or run. */
const telling = /^(arguments|eval|await|require|module|exports|define|global|globalThis|window|self|process)$/;

function canBeVariable(word: string): boolean {
  const kind = ts.identifierToKeywordKind(ts.factory.createIdentifier(word));
  return kind === undefined || kind > ts.SyntaxKind.LastFutureReservedWord;
}

/** In Vue, `<my-list v-on-top>` means `MyList` and `vOnTop`. */
function spellingsOf(word: string): string[] {
  const camel = word.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  return [camel, camel.charAt(0).toUpperCase() + camel.slice(1)];
}

/** What the scripts declare at their top level, each with whether it can be assigned. */
export type Declared = ReadonlyMap<string, boolean>;

/**
 * The arguments of a call that does to the scripts' variables all that the markup may: it takes each one that is named
 * there, and assigns some later on. The markup's other words are there so that no new name captures one.
 */
export function markupUses(component: string, markup: string, scripts: string, declared: Declared): string[] {
  const words: string[] = markup.match(names) ?? [];
  // A store is subscribed to under its name with a `$` before it.
  const stores = component.endsWith(".svelte") ? [...words, ...(scripts.match(names) ?? [])] : [];
  const respelled = component.endsWith(".vue") ? (markup.match(hyphenated) ?? []).flatMap(spellingsOf) : [];
  const rootOf = (each: string): string => each.split(".")[0] as string;
  const read = [
    ...words,
    ...stores.flatMap((word) => /^\$([^\d$].*)/.exec(word)?.[1] ?? []),
    ...respelled.filter((word) => declared.has(word)),
  ].filter((word) => declared.has(word) || (canBeVariable(word) && !telling.test(word)));
  // Astro's markup runs straight after the script, and relies on what that has narrowed.
  const narrowed = component.endsWith(".astro") ? (markup.match(paths) ?? []) : [];
  const written = [
    ...assignments.flatMap((pattern) => [...markup.matchAll(pattern)].map(([, target]) => target as string)),
    ...(destructuring.test(markup) ? words : []),
  ].filter((target) => (target.includes(".") ? declared.has(rootOf(target)) : declared.get(target)));
  const writes = written.map((target) => `() => ${target} = ${markupMarker}()`);
  return [...new Set([...read, ...narrowed.filter((each) => declared.has(rootOf(each))), ...writes])];
}
