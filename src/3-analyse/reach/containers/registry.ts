import type { Container } from "../../../0-frameworks/containers/container.js";
import type { ts } from "../../../2-load/compiler/ts.js";
import type { TypeFlow } from "../typed/type-flow.js";
import { awaitedOf, isList, isUntyped, keyOf, typeArgumentsOf } from "../typed/type-parts.js";
import { holdAsBoundary, holdHooks, isPrivateMember, type Caller } from "./boundaries.js";
import { unknownToken, type Token } from "./token.js";

export interface Provided extends Caller {
  type: ts.Type;
  /** It has no members but those that its type shows. */
  isWhole: boolean;
}

/** All that the project says of one token. Modules, scopes and child containers are not told apart. */
interface Entry {
  token: Token;
  provided: Provided[];
  asks: { type: ts.Type; where: ts.Node }[];
  /** The tokens whose values it is given too. */
  aliases: Set<Entry>;
  /** Its first provider in sight. */
  providedBy?: Caller;
  /** Where code out of sight may provide it. */
  doubtedAt?: ts.Node;
  /** Where code out of sight may get its value. */
  revealedAt?: ts.Node;
  calledBy?: Caller;
}

/** Collects what is provided and what is asked for, and lets the one flow to the other once all is known. */
export class Registry {
  /** Expressions whose way into a container is accounted for here, and not by the type of their place. */
  readonly taken = new Set<ts.Node>();
  /** The containers that the project uses, with their names. */
  readonly containers = new Map<Container, string>();
  /** What has to wait until every file is read. */
  readonly deferred: (() => void)[] = [];
  /** Where any token may be provided, and where any may be read, by code out of sight. */
  readonly everyToken: Pick<Entry, "doubtedAt" | "revealedAt"> = {};
  private readonly understood = new Set<string>();
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly flow: TypeFlow) {}

  /** The recipe or the call was met in a position whose meaning is known. */
  understand(node: ts.Node): void {
    this.understood.add(`${keyOf(node)}:${node.end}`);
  }

  understands(node: ts.Node): boolean {
    return this.understood.has(`${keyOf(node)}:${node.end}`);
  }

  private entryOf(token: Token): Entry {
    const entry = this.entries.get(token.key) ?? {
      token,
      provided: [],
      asks: [],
      aliases: new Set(),
    };
    this.entries.set(token.key, entry);
    return entry;
  }

  provide(token: Token, provided: Provided): void {
    const entry = this.entryOf(token);
    holdHooks(awaitedOf(provided.type), provided, this.flow);
    entry.provided.push(provided);
    entry.providedBy ??= provided;
    if (token.kind === "library") entry.calledBy ??= provided;
    if (token.kind === "unknown") entry.doubtedAt ??= provided.where;
  }

  alias(token: Token, existing: Token, caller: Caller): void {
    const entry = this.entryOf(token);
    entry.aliases.add(this.entryOf(existing));
    entry.providedBy ??= caller;
    if (token.kind === "library") entry.calledBy ??= caller;
    if (token.kind === "foreign" || token.kind === "unknown") this.open(existing, caller.where);
    if (token.kind === "unknown") this.doubt(token, caller.where);
    if (existing.kind === "unknown") this.open(existing, caller.where);
  }

  ask(token: Token, type: ts.Type, where: ts.Node): void {
    this.entryOf(token).asks.push({ type, where });
  }

  doubt(token: Token, where: ts.Node): void {
    this.entryOf(token).doubtedAt ??= where;
  }

  /** Code out of sight may both provide it and get its value. */
  open(token: Token, where: ts.Node): void {
    this.doubt(token, where);
    this.entryOf(token).revealedAt ??= where;
  }

  handOver(token: Token, caller: Caller): void {
    this.entryOf(token).calledBy ??= caller;
  }

  settle(): void {
    for (const step of this.deferred) step();
    const unknown = this.entryOf(unknownToken);
    const aliased = new Set([...this.entries.values()].flatMap(({ aliases }) => [...aliases]));
    for (const entry of this.entries.values()) {
      const mayBeUnknown = entry.token.kind !== "class";
      entry.doubtedAt ??= this.everyToken.doubtedAt ?? (mayBeUnknown ? unknown.doubtedAt : undefined);
      entry.revealedAt ??= this.everyToken.revealedAt ?? (mayBeUnknown ? unknown.revealedAt : undefined);
      if (entry.token.kind !== "name") continue;
      // Nothing in sight asks for it, so the framework may: "APP_GUARD" is only a string.
      if (entry.asks.length === 0 && !aliased.has(entry)) entry.calledBy ??= entry.providedBy;
      entry.asks.push(...unknown.asks);
    }
    for (const entry of this.entries.values()) this.connect(entry);
  }

  private connect(entry: Entry): void {
    const { token, asks, revealedAt, calledBy } = entry;
    const sources = new Set([entry]);
    for (const source of sources) for (const alias of source.aliases) sources.add(alias);
    const provided = [...sources].flatMap((source) => source.provided);
    const isOpen = ({ providedBy, token: { kind } }: Entry): boolean =>
      !providedBy || (kind !== "class" && kind !== "name");
    const doubtedAt = [...sources].find((source) => source.doubtedAt)?.doubtedAt;
    for (const { type, where } of asks) {
      if (doubtedAt) this.flow.doubt(type, doubtedAt);
      else if ([...sources].some(isOpen)) this.flow.doubt(type, where, "No provider is in sight for what is asked");
      for (const each of provided) this.deliver(each, type);
    }
    for (const each of provided) {
      // The class may also be asked for where its token cannot be read.
      if (token.kind === "class") this.deliver(each, token.instances);
      if (calledBy) holdAsBoundary(awaitedOf(each.type), calledBy, this.flow);
      const lostAt = token.kind === "foreign" || token.kind === "unknown" ? each.where : revealedAt;
      if (lostAt) this.flow.lose(each.type, "The container may hand it to code that cannot be followed", lostAt);
    }
  }

  private deliver(provided: Provided, asked: ts.Type): void {
    const { type, isWhole, where } = provided;
    const [source, target] = [awaitedOf(type), awaitedOf(asked).getNonNullableType()];
    const element = isList(target) ? typeArgumentsOf(target)[0] : undefined;
    // Several providers of one token arrive as a list.
    if (element && (!isList(source) || isList(element))) this.deliver(provided, element);
    if (element && !isList(source)) return;
    this.flow.flow(source, isUntyped(asked) ? asked : target, where);
    // No compiler has checked that the two fit, so a method that the type lacks may be there all the same.
    const isMissing = (member: ts.Symbol): boolean => !isPrivateMember(member) && !source.getProperty(member.name);
    if (!isWhole && target.getProperties().some(isMissing)) this.flow.doubt(target, where);
  }
}
