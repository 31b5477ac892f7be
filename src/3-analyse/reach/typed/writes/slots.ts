import { addTo } from "../../../../0-base/group-by.js";
import type { ts } from "../../../../2-load/compiler/ts.js";
import { elementSlotOf, slotOf, slotsIn, type SlotKey } from "./slot-keys.js";
import { checkerOf } from "../type-parts.js";

export interface Write {
  slot: SlotKey;
  value: ts.Type;
  where: ts.Node;
  /** It goes into `this`, which no stand-in is. */
  isOnThis: boolean;
}

/** The type under which a slot is read, or undefined for code out of sight. */
type Reader = ts.Type | undefined;

/**
 * The compiler lets a list or a field be written under one type and read under a narrower one. This finds, for each
 * write, the readers that it does not check.
 */
export class Slots {
  private readonly writes = new Map<Write, Set<Reader>>();
  private readonly readers = new Map<SlotKey, Set<Reader>>();
  /** For each slot, those that may be the same place. */
  private readonly aliases = new Map<SlotKey, Set<SlotKey>>();
  private readonly waiting = new Map<SlotKey, Set<() => void>>();

  write(write: Write): void {
    this.writes.set(write, new Set());
  }

  readAs(slot: SlotKey, reader: ts.Type): void {
    addTo(this.readers, slot, reader);
  }

  /** A collection of `held` is also known as one of `declared`. */
  shareElements(held: ts.Type, declared: ts.Type): void {
    if (held !== declared) this.share(elementSlotOf(held), elementSlotOf(declared), held);
  }

  /** The member `held` of a `holder` is also known as `declared`. */
  shareMember(holder: ts.Type, held: ts.Symbol, declared: ts.Symbol): void {
    this.share(slotOf(held), slotOf(declared), checkerOf(holder).getTypeOfSymbol(held));
  }

  /** Whoever supplies an object can keep it, and read what is put into it later. */
  expose(holder: ts.Type): void {
    for (const slot of slotsIn(holder)) addTo(this.readers, slot, undefined);
  }

  whenWritten(slot: SlotKey, step: () => void): void {
    addTo(this.waiting, slot, step);
  }

  /** Takes each write to the readers that have not had it yet. Returns whether there was anything to do. */
  settle(deliver: (write: Write, reader: Reader) => void): boolean {
    const steps: (() => void)[] = [];
    for (const [write, served] of this.writes) {
      const places = new Set([write.slot]);
      for (const place of places) {
        for (const alias of this.aliases.get(place) ?? []) places.add(alias);
        for (const reader of this.readers.get(place) ?? [])
          if ((reader || !write.isOnThis) && served.size < served.add(reader).size)
            steps.push(() => deliver(write, reader));
        for (const step of this.waiting.get(place) ?? []) steps.push(step);
        this.waiting.delete(place);
      }
    }
    for (const step of steps) step();
    return steps.length > 0;
  }

  private share(held: SlotKey, declared: SlotKey, type: ts.Type): void {
    addTo(this.aliases, declared, held);
    this.readAs(declared, type);
  }
}
