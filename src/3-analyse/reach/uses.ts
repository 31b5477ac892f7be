import type { ReasonCode, Refusal } from "../../0-model/reasons/index.js";
import type { ts } from "../../2-load/compiler/ts.js";
import type { ProjectFacts } from "./project-facts.js";

/** Everything that is done with a function, across the project. */
export class Uses {
  readonly calls = new Set<ts.CallExpression>();
  /** The uses that put it beyond what can be followed. */
  readonly escapes: Refusal[] = [];
  /** The modules that export it, each with the name of the export that leads to it. */
  readonly exports: { file: string; name: string }[] = [];

  constructor(private readonly project: ProjectFacts) {}

  escape(reason: ReasonCode, what: string, where: ts.Node | string): void {
    this.escapes.push({ reason, message: `${what} ${this.project.describePlace(where)}` });
  }
}
