import type { ts } from "../../../2-load/compiler/ts.js";
import { keyOf } from "../typed/type-parts.js";

/** What tests do with one mock function, or with one function of the project that they have replaced. */
export interface MockFacts {
  /** Each `.mockReturnValue` and the like. */
  members: Set<ts.PropertyAccessExpression>;
  /** A use that cannot be followed. */
  lostAt?: ts.Node | string;
}

/** The test doubles of a project. A mock function is known by the `fn()` that makes it. */
export class Doubles {
  private readonly facts = new Map<string, MockFacts>();
  private readonly standIns = new Map<string, Map<string, ts.CallExpression>>();
  private readonly served = new Map<string, [maker: ts.CallExpression, signatures: ts.Signature[]]>();

  /** `subject` is a `fn()` call, or the declaration of a signature. */
  of(subject: ts.Node): MockFacts {
    const key = keyOf(subject);
    if (!this.facts.has(key)) this.facts.set(key, { members: new Set() });
    return this.facts.get(key) as MockFacts;
  }

  /** Notes that a `fn()` or a `spyOn()` stands in for these. Returns all that it does, which then have to agree. */
  standIn(maker: ts.CallExpression, signatures: readonly ts.Signature[]): ts.Signature[] {
    for (const { declaration } of signatures) {
      const key = declaration ? keyOf(declaration) : "";
      this.standIns.set(key, (this.standIns.get(key) ?? new Map()).set(keyOf(maker), maker));
    }
    const all = [...(this.served.get(keyOf(maker))?.[1] ?? []), ...signatures];
    this.served.set(keyOf(maker), [maker, all]);
    return all;
  }

  /** Each `fn()` or `spyOn()`, with what it stands in for. */
  all(): [maker: ts.CallExpression, signatures: ts.Signature[]][] {
    return [...this.served.values()];
  }

  makersFor(declaration: ts.Node): ts.CallExpression[] {
    return [...(this.standIns.get(keyOf(declaration))?.values() ?? [])];
  }
}
