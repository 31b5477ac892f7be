import { distance } from "fastest-levenshtein";
import { relativePath } from "../../0-base/paths.js";
import { UserError } from "../../0-base/user-error.js";
import type { Job } from "../../0-model/job.js";
import type { SiteReport } from "../../0-model/migration-report.js";
import { isOwnText } from "../../0-model/runtime-marker.js";
import { parseWithinLimits } from "../../2-load/compiler/parse.js";
import { ts } from "../../2-load/compiler/ts.js";
import { withWrappers } from "../../3-analyse/syntax/expressions.js";
import { walk } from "../../3-analyse/syntax/tree.js";
import { requestNamesOf } from "./function-names.js";

/** A function or a signature that --only can name. */
interface Nameable {
  path: string;
  /** Its own name first. */
  names: string[];
  hasBody: boolean;
}

const mostSuggestions = 3;

function ownNameOf(node: ts.SignatureDeclaration): string {
  if (ts.isConstructorDeclaration(node)) return "constructor";
  const { parent } = withWrappers(node);
  const holds = (ts.isExpression(node) || ts.isTypeNode(node)) && !ts.isParameter(parent);
  return (
    (
      ((holds && (parent as ts.NamedDeclaration).name) || ts.getNameOfDeclaration(node)) as ts.Node | undefined
    )?.getText() ?? ""
  );
}

function nameablesIn(path: string, text: string): Nameable[] {
  if (isOwnText(text)) return [];
  const found: Nameable[] = [];
  const source = parseWithinLimits(path, text, ts.ScriptTarget.Latest, true);
  walk(source, (node) => {
    if (!ts.isFunctionLike(node)) return;
    const names = requestNamesOf(node, ownNameOf(node));
    if (names[0] !== "") found.push({ path, names, hasBody: "body" in node && node.body !== undefined });
  });
  return found;
}

function answering(name: string, texts: Iterable<readonly [string, string]>): Nameable[] {
  const own = name.split(".").at(-1) ?? "";
  return [...texts]
    .flatMap(([path, text]) => (text.includes(own) ? nameablesIn(path, text) : []))
    .filter(({ names }) => names.includes(name));
}

function nearNames(name: string, { selected }: Job): string[] {
  const lower = name.toLowerCase();
  const own = lower.split(".").at(-1) ?? "";
  const limit = Math.max(2, Math.floor(own.length / 3));
  const scored = [...selected].flatMap(([path, text]) =>
    nameablesIn(path, text).map(({ names }) => {
      const [short = "", full = short] = names;
      // The right member under a wrong or missing owner is near too.
      const whole = distance(lower, full.toLowerCase());
      return { full, whole, cost: Math.min(whole, distance(own, short.toLowerCase())) };
    }),
  );
  const near = scored.filter(({ cost }) => cost <= limit).sort((a, b) => a.cost - b.cost || a.whole - b.whole);
  return [...new Set(near.map(({ full }) => full))].slice(0, mostSuggestions);
}

function complaintAbout(name: string, job: Job): string {
  const others = job.surrounding.filter((path) => !job.selected.has(path));
  const [outside] = answering(
    name,
    others.map((path) => [path, job.readText(path) ?? ""] as const),
  );
  if (outside)
    return `--only ${name}: it is in ${relativePath(job.cwd, outside.path)}, which is not among the files to migrate.`;
  const near = nearNames(name, job);
  const advice =
    near.length > 0 ? `Did you mean ${near.join(", ")}?` : "Give a name such as parse or UserService.find.";
  return `--only ${name}: no function has that name. ${advice}`;
}

export function requireKnownNames(job: Job): void {
  const unknown = [...new Set(job.only)].filter((name) => answering(name, job.selected).length === 0);
  if (unknown.length > 0) throw new UserError(unknown.map((name) => complaintAbout(name, job)).join("\n"));
}

/** Without a word, a name that led nowhere would look like one that was converted. */
export function idleNameNotices(job: Job, sites: readonly SiteReport[]): string[] {
  // A signature has no site of its own: its implementations do, in any file.
  const isReported = ({ path, names, hasBody }: Nameable): boolean =>
    sites.some(
      ({ name, file }) =>
        name !== undefined &&
        name.replace(/^["']|["']$/g, "") === names[0] &&
        (!hasBody || file === relativePath(job.cwd, path)),
    );
  return [...new Set(job.only)]
    .filter((name) => name !== "default" && !answering(name, job.selected).some(isReported))
    .map((name) => `--only ${name}: there is nothing to convert, since it has no throw that reaches its callers.`);
}
