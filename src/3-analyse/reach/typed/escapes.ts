import { remembered } from "../../../0-base/cached-per.js";
import { exposureReasons } from "../../../0-model/reasons/callers.js";
import { ts } from "../../../2-load/compiler/ts.js";
import { isOpenToFilling } from "./writes/open-fields.js";
import { isFillable } from "./writes/slot-keys.js";
import type { Slots } from "./writes/slots.js";
import type { Behind } from "./behind.js";
import { makerOf } from "../doubles/mock-syntax.js";
import type { Hold, SignatureGraph } from "./signature-graph.js";
import {
  callSignaturesOf,
  checkerOf,
  claimOf,
  genericOf,
  hasObjectFlag,
  holderKeyOf,
  indexTypesOf,
  parameterTypesOf,
  signaturesOf,
  staticsOf,
  typeArgumentsOf,
  unfilledPartsOf,
} from "./type-parts.js";

/** What code out of sight can do with a value. */
export type Access =
  /** Anything, to it and to all that it holds. */
  | "any"
  /** What its type allows: private members are safe. */
  | "public"
  /** Anything to its own functions, and nothing to the objects in its fields. */
  | "own"
  /** It supplies the value, which may be of any class. */
  | "supplies";

interface Escape {
  type: ts.Type;
  access: Access;
  hold: Hold;
  /** How many mapped types lie on the way here. A library's can unfold without end. */
  depth: number;
  mode: Mode;
}

/** What has escaped in one way: with one access, and for reasons that are reported alike. */
interface Mode {
  seen: Set<ts.Type>;
  /** For each list of the types behind a holder, how many have been added. */
  added: Map<readonly ts.Type[], number>;
}

const deepestMapping = 4;
/** A recursive generic has no end of instances. After this many, its declaration stands for the rest. */
const mostInstances = 40;

const mostArguments = 20_000;

/** Carries each escape on to every signature that it puts in reach. */
export class Escapes {
  private readonly all: Escape[] = [];
  private settled = 0;
  /** By holder, the types under which members that it does not declare are read. */
  private readonly undeclared = new Map<string, Set<ts.Type>>();
  private reachesClasses = false;
  private readonly modeNamed = remembered((): Mode => ({ seen: new Set(), added: new Map() }));
  /** The escapes that also give away the types behind theirs, with those types. */
  private readonly seeThrough: [Escape, readonly ts.Type[]][] = [];
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly graph: SignatureGraph,
    private readonly behind: Behind,
    private readonly slots: Slots,
  ) {}

  add(type: ts.Type, access: Access, hold: Hold, depth = 0): void {
    if (!this.graph.origins.mayCarry(type)) return;
    const isToldApart = hold.reason in exposureReasons || hold.reason === "passed-as-value";
    const mode = this.modeNamed(`${access} ${hold.isStandIn} ${isToldApart ? hold.reason : ""}`);
    if (mode.seen.has(type)) return;
    mode.seen.add(type);
    this.all.push({ type, access, hold, depth, mode });
  }

  /** Whoever supplies a `holder` supplies a `member` with it. */
  noteUndeclared(holder: ts.Type, member: ts.Type): void {
    const key = holderKeyOf(holder);
    this.undeclared.set(key, (this.undeclared.get(key) ?? new Set()).add(member));
  }

  /** Some code takes the class of an object that has no type, so a lost instance gives its class away. */
  reachClasses(): void {
    this.reachesClasses = true;
  }

  /** To be called once every flow is known, and again if more are found. */
  settle(): void {
    for (const [escape, behind] of this.seeThrough) this.addBehind(escape, behind);
    for (; this.settled < this.all.length; this.settled++) this.spread(this.all[this.settled] as Escape);
  }

  private spreadBehind(escape: Escape): void {
    const { type, access } = escape;
    // Each user of a public generic has its own, which is reached through the type that they are given.
    const reaches =
      type.flags & ts.TypeFlags.TypeParameter
        ? access !== "public"
        : type.flags & ts.TypeFlags.Object &&
          (access === "any" || access === "own") &&
          !this.graph.origins.isForeign(type);
    if (!reaches) return;
    const behind = this.behind.of(type);
    this.seeThrough.push([escape, behind]);
    this.addBehind(escape, behind);
  }

  private addBehind({ access, hold, depth, mode }: Escape, behind: readonly ts.Type[]): void {
    for (const actual of behind.slice(mode.added.get(behind) ?? 0)) this.add(actual, access, hold, depth);
    mode.added.set(behind, behind.length);
  }

  private spread(escape: Escape): void {
    const { type, access, hold, depth } = escape;
    const same = (part: ts.Type | undefined): void => part && this.add(part, access, hold, depth);
    if (type.isUnionOrIntersection()) return type.types.forEach(same);
    this.spreadBehind(escape);
    if (type.flags & ts.TypeFlags.Instantiable) {
      const { objectType, checkType, baseType } = type as Partial<
        ts.IndexedAccessType & ts.ConditionalType & ts.SubstitutionType
      >;
      [
        objectType,
        checkType,
        baseType,
        checkerOf(type).getBaseConstraintOfType(type),
        ...typeArgumentsOf(type),
      ].forEach(same);
      return;
    }
    const isForeign = this.graph.origins.isForeign(type);
    const isMapped = hasObjectFlag(type, ts.ObjectFlags.Mapped);
    const isExhausted = this.isExhausted(escape) || (isMapped && depth >= deepestMapping);
    if ((isForeign || isExhausted) && access !== "own" && this.count(`arguments ${holderKeyOf(type)}`) < mostArguments)
      this.graph.origins.heldByLibrary(type).forEach(same);
    if (access === "supplies" && (!isForeign || isFillable(type))) this.slots.expose(type);
    if (this.graph.origins.isCallback(type) && access === "supplies") this.spreadToSignatures(escape);
    if (isForeign) return;
    if (isMapped) unfilledPartsOf(type).forEach(same);
    // Code that cannot be read may take the class from an instance's `constructor`.
    if (access === "any" && (this.reachesClasses || hold.reason === "passed-as-value")) same(staticsOf(type));
    // Whoever makes the object, or may change it, can give it members that its type lacks.
    if (access !== "public")
      for (const member of this.undeclared.get(holderKeyOf(type)) ?? [])
        this.add(member, "supplies", { ...hold, isStandIn: true }, depth);
    if (isExhausted) return same(genericOf(type) ?? declaredTypeOf(type));
    this.spreadToSignatures(escape);
    this.spreadToMembers({ ...escape, depth: isMapped ? depth + 1 : depth });
  }

  private isExhausted({ type, access }: Escape): boolean {
    return (
      (genericOf(type) ?? declaredTypeOf(type)) !== type && this.count(`${access} ${holderKeyOf(type)}`) > mostInstances
    );
  }

  private count(key: string): number {
    const count = (this.counts.get(key) ?? 0) + 1;
    this.counts.set(key, count);
    return count;
  }

  private spreadToSignatures({ type, access, hold, depth }: Escape): void {
    const calls = type.getCallSignatures();
    this.graph.hold(calls, hold);
    const standIn = { ...hold, isStandIn: true };
    const whole = { ...hold, isStandIn: undefined };
    for (const signature of signaturesOf(type)) {
      const isCall = calls.includes(signature);
      const result = signature.getReturnType();
      if (access === "own") this.add(result, isCall ? "any" : "own", hold, depth);
      else this.add(result, access, hold, depth);
      const claim = claimOf(signature);
      if (claim && access !== "public") this.add(claim, "supplies", standIn, depth);
      if (access === "own" && !isCall) continue;
      for (const parameter of parameterTypesOf(signature, checkerOf(type))) {
        if (access === "supplies") this.add(parameter, "any", whole, depth);
        else if (access === "public") this.add(parameter, access, hold, depth);
        else this.add(parameter, "supplies", standIn, depth);
      }
    }
  }

  private spreadToMembers({ type, access, hold, depth }: Escape): void {
    const inner = access === "supplies" ? { ...hold, isStandIn: true } : hold;
    const { origins } = this.graph;
    let hasLibraryMembers = false;
    for (const property of type.getProperties()) {
      const declaration = property.valueDeclaration ?? property.declarations?.[0];
      const isPrivate = declaration && ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private;
      if (property.name.startsWith("#") || (isPrivate && access === "public")) continue;
      const origin = declaration && origins.of(declaration);
      if (origin === "built-in" || origin === "library") {
        hasLibraryMembers = true;
        continue;
      }
      const mock = (access === "any" || access === "supplies") && makerOf(declaration, checkerOf(type));
      if (mock) this.graph.doubles.of(mock).lostAt ??= hold.where;
      const held = checkerOf(type).getTypeOfSymbol(property);
      if (access !== "own" || callSignaturesOf(held).length > 0) this.add(held, access, inner, depth);
      else if (isOpenToFilling(declaration))
        this.add(held, "supplies", { ...hold, reason: "mocked", isStandIn: true }, depth);
      // A wrapper that takes the place of a method is given its arguments.
      for (const signature of access === "any" || access === "own" ? callSignaturesOf(held) : [])
        for (const parameter of parameterTypesOf(signature, checkerOf(type))) this.add(parameter, "any", hold, depth);
    }
    const contents = [...indexTypesOf(type), ...(hasLibraryMembers ? origins.heldByLibrary(type) : [])];
    if (access !== "own") for (const held of contents) this.add(held, access, inner, depth);
  }
}

/** The function or object type as it is written, before any type arguments are filled in. */
function declaredTypeOf(type: ts.Type): ts.Type | undefined {
  return hasObjectFlag(type, ts.ObjectFlags.Instantiated) ? (type as ts.Type & { target?: ts.Type }).target : type;
}
