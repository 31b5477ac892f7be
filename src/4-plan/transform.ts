import type { Manifest } from "../0-base/packages.js";
import type { ConversionDetails, Location, Route } from "../0-model/migration-report.js";
import type { Refusal } from "../0-model/reasons/index.js";
import type { Style } from "../0-model/style.js";
import type { ts } from "../2-load/compiler/ts.js";
import type { ProjectFacts } from "../3-analyse/reach/project-facts.js";
import type { FileFacts } from "../3-analyse/semantics/file-facts.js";
import type { Importers } from "../3-analyse/semantics/serialised.js";
import type { Edit } from "./edits/code.js";
import type { Names } from "./edits/names.js";
import type { Speller } from "./spelling/speller.js";

export interface FileContext extends FileFacts, Importers {
  /** That of the package which the file belongs to. */
  manifest: Manifest;
  /** Whether a file is among those being migrated, as no generated or git-ignored one is. */
  isSelected(path: string): boolean;
  style: Style;
  names: Names;
  spell: Speller;
  /** The local name of each thing that the file imports from the runtime. */
  runtimeNames(): ReadonlyMap<string, string>;
}

export interface Rewrite {
  edits: Edit[];
  note?: string;
}

/** A transform whose sites are independent, and invisible from other files. */
export interface LocalTransform {
  kind: "local";
  name: string;
  /** Matches every file that can hold a site. The others are not looked at. */
  hint: RegExp;
  /** Whether it knows what the compilers of Vue, Svelte and Astro treat specially. If not, their sites are refused. */
  knowsComponents?: boolean;
  /** In source order. */
  findSites(source: ts.SourceFile): ts.Node[];
  /** The token that a site is reported at, where several sites can start with the same one. */
  anchorOf?(site: ts.Node): ts.Node;
  /**
   * The ways to rewrite a site, best-looking first, or the reason that there is none. Each must keep the
   * behaviour on its own: the engine takes the first that type-checks, and in JavaScript simply the first.
   */
  plan(site: ts.Node, file: FileContext): Refusal | Iterable<Rewrite>;
  /** A reason that says more than `type-error`, once each rewrite has been turned down with one of these errors. */
  explain?(site: ts.Node, file: FileContext, errors: readonly string[]): Refusal | undefined;
}

/** The whole project as it stands before a linked transform's edits, and what may be done to it. */
export interface ProjectView extends ProjectFacts {
  publicApi: boolean;
  open(path: string): FileContext | undefined;
  /** Whether the file is one of those whose sites are being planned. */
  isOwn(path: string): boolean;
  /** Why the file cannot be edited, as the end of a sentence about it. */
  editObstacle(path: string): string | undefined;
  importObstacle(path: string): Refusal | undefined;
  /** Whether an ignore comment, the config or the job asks that the function keep throwing. */
  refusalByRequest(declaration: ts.Node, name: string): Refusal | undefined;
  /** Whether --only names the function. Undefined without --only. */
  isChosen(declaration: ts.Node, name: string): boolean | undefined;
  specifierOf(target: string, importer: string): string;
  /** Where the node stood before the migration, or another position of its file. */
  locate(node: ts.Node, position?: number): Location;
  /** Tries the edits in memory, on every file that they can affect. Nothing is kept. */
  errorsAddedBy(edits: ReadonlyMap<string, readonly Edit[]>): TrialError[];
}

export interface TrialError {
  /** In the text before the edits. */
  node: ts.Node;
  /** The compiler's whole explanation. */
  text: string;
}

export interface Proposal {
  edits: Map<string, Edit[]>;
  /** For each file, the files whose edits can change its types. */
  reliesOn: Map<string, Set<string>>;
  /** Expressions whose type may change. If the code around one passes that on, its importers are checked too. */
  retyped: ts.Node[];
  /** Files whose edits reach beyond the functions that they are in, and that are checked whole. */
  uncontained: Set<string>;
  /** Files whose declared types change. They are checked whole, and so is every file that depends on one. */
  reshaped: Set<string>;
}

/** A type error that a proposal would add, at a position in the text before the edits. */
export interface LinkedFault {
  path: string;
  position: number;
  edit: Edit | undefined;
  message: string;
}

/** Sites with the same `family` convert together or not at all. */
export type LinkedOutcome = { site: ts.Node; name: string } & (
  { refusal: Refusal } | { details: ConversionDetails; family: object; route?: Route }
);

export interface LinkedPlan {
  propose(): Proposal;
  /** Takes back what is to blame, so that the next proposal differs. */
  withdraw(faults: readonly LinkedFault[]): void;
  /** Takes back everything. */
  abandon(): void;
  /** Whether the last proposal leaves a site that an earlier one converted. Once the rest has changed, it may pass. */
  hasGivenUpSite(): boolean;
  /** What becomes of each site under the last proposal. */
  outcomes(): LinkedOutcome[];
}

/** A transform whose edits hang together across files, and land together or not at all. */
export interface LinkedTransform {
  kind: "linked";
  name: string;
  hint: RegExp;
  plan(files: readonly string[], project: ProjectView): LinkedPlan;
}

export type Transform = LocalTransform | LinkedTransform;
