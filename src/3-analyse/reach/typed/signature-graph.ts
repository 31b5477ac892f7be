import type { ReasonCode } from "../../../0-model/reasons/index.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { Doubles } from "../doubles/registry.js";
import type { Origins } from "./origins.js";
import { keyOf } from "./type-parts.js";

/** Why a signature has to stay as it is. */
export interface Hold {
  reason: ReasonCode;
  what: string;
  where: ts.Node | string;
  /** Another object may pass for the one that has it. A call on `this` still meets the real one. */
  isStandIn?: boolean;
}

/** What is known of one declared signature. */
export interface SignatureFacts {
  declaration: ts.SignatureDeclaration;
  calls: Set<ts.CallExpression>;
  /** Every `object.name`, pattern and string that reads the member which has it. */
  mentions: Set<ts.Node>;
  holds: Hold[];
  /** The signatures that a value with this one is given to, or whose values it is given. */
  linked: Set<SignatureFacts>;
}

/** The project's signatures, linked wherever a function that has one can be called through another. */
export class SignatureGraph {
  readonly doubles = new Doubles();
  private readonly byKey = new Map<string, SignatureFacts>();
  /** By name, the members that are held whichever type they belong to. */
  private readonly byName = new Map<string, Hold>();

  constructor(readonly origins: Origins) {}

  factsOf(declaration: ts.SignatureDeclaration): SignatureFacts {
    const key = keyOf(declaration);
    let facts = this.byKey.get(key);
    if (!facts) {
      facts = { declaration, calls: new Set(), mentions: new Set(), holds: [], linked: new Set() };
      this.byKey.set(key, facts);
    }
    return facts;
  }

  /** The facts of those signatures that are declared in source of the project. */
  own(signatures: readonly ts.Signature[]): SignatureFacts[] {
    return signatures.flatMap(({ declaration }) =>
      declaration && !ts.isJSDocSignature(declaration) && this.origins.isSource(declaration)
        ? this.factsOf(declaration)
        : [],
    );
  }

  hold(signatures: readonly ts.Signature[], hold: Hold): void {
    for (const { holds } of this.own(signatures))
      if (!holds.some(({ reason, isStandIn }) => reason === hold.reason && isStandIn === hold.isStandIn))
        holds.push(hold);
  }

  /** Makes one family of the signatures. One that cannot be rewritten holds the others. */
  link(signatures: readonly ts.Signature[], where: ts.Node): void {
    const own = this.own(signatures);
    if (own.length < signatures.length)
      this.hold(signatures, {
        reason: "passed-as-value",
        what: "It shares a type with code that cannot be rewritten",
        where,
      });
    const [first, ...others] = own;
    for (const other of others) {
      first?.linked.add(other);
      other.linked.add(first as SignatureFacts);
    }
  }

  holdName(name: string, hold: Hold): void {
    if (!this.byName.has(name)) this.byName.set(name, hold);
  }

  holdOnName(name: string): Hold | undefined {
    return this.byName.get(name);
  }

  /** The signature and all that share it, itself first. */
  familyOf(declaration: ts.SignatureDeclaration): SignatureFacts[] {
    const family = new Set([this.factsOf(declaration)]);
    for (const member of family) for (const other of member.linked) family.add(other);
    return [...family];
  }
}
