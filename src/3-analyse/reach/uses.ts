import type { ReasonCode, Refusal } from "../../0-model/reasons/index.js";
import type { ts } from "../../2-load/compiler/ts.js";
import type { ProjectFacts } from "./project-facts.js";

/** Everything that is done with a function, across the project. */
export class Uses {
  readonly calls = new Set<ts.CallExpression>();
  /** The uses that put it beyond what can be followed. */
  readonly escapes: Refusal[] = [];
  /** Guesses that hold it back too, and are reported only where nothing else does. */
  readonly doubts: Refusal[] = [];
  /** The modules that export it, each with the name of the export that leads to it. */
  readonly exports: { file: string; name: string }[] = [];

  /** The escapes that say its module is mocked, each with the module's name there and the way to it from the exports. */
  readonly mocks = new Map<Refusal, { specifier: ts.Node; path: readonly string[] }>();

  constructor(private readonly project: ProjectFacts) {}

  escape(reason: ReasonCode, what: string, where: ts.Node | string, isGuess = false): void {
    (isGuess ? this.doubts : this.escapes).push({ reason, message: `${what} ${this.project.describePlace(where)}` });
  }

  mock(specifier: ts.Node, path: readonly string[]): void {
    this.escape("mocked", "Its module is mocked", specifier);
    this.mocks.set(this.escapes.at(-1) as Refusal, { specifier, path });
  }
}
