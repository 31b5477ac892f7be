import type { Refusal } from "../0-model/reasons/index.js";
import type { ts } from "../2-load/compiler/ts.js";
import { isInComponent } from "../3-analyse/syntax/component-syntax.js";
import type { Document } from "../4-plan/edits/document.js";
import { preview } from "../4-plan/edits/render.js";
import { isIgnoredSite } from "../4-plan/requests/ignored-sites.js";
import type { FileContext, LocalTransform, Rewrite } from "../4-plan/transform.js";
import { addedErrors } from "../5-verify/added-errors.js";
import { blamer } from "../5-verify/blame.js";
import { changedInferredType } from "../5-verify/inferred-types.js";
import { regionsOf } from "../5-verify/regions.js";
import { versionIn, type Version } from "../5-verify/versions.js";
import type { SiteKey } from "./ledger.js";
import type { Draft, Workspace } from "./workspace.js";

interface Change extends Rewrite {
  site: ts.Node;
  key: SiteKey;
  fingerprint: string;
}

interface Verdict {
  message: string;
  suspects: Change[];
}

/** Takes one file through rounds of planning and checking, until each site is converted or refused. */
export class LocalFile {
  /** Sites that sit out a round, so that a fault with several suspects shows its culprit. */
  private readonly held = new Set<number>();
  private readonly crashed = new Map<number, Refusal>();
  private changes: Change[] = [];
  private draft: Draft | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly transform: LocalTransform,
    readonly document: Document,
    private version: Version,
  ) {}

  /** The text to try next, or undefined when nothing is left to try. */
  propose(): string | undefined {
    const { source, program } = this.version;
    const sites = this.transform.findSites(source);
    if (sites.length === 0) return undefined;
    const file = this.workspace.contextOf(source, program);
    const obstacle: Refusal | undefined =
      isInComponent(source) && !this.transform.knowsComponents
        ? { reason: "component-file", message: `${this.transform.name} does not rewrite components` }
        : this.workspace.importObstacle(source, program);
    const editedAt = new Set<number>();
    this.changes = [];
    for (const site of sites) {
      const key = this.keyOf(site);
      // A site inside one that changes now is planned in a later round, on the new text.
      if (this.held.has(key.position) || site.pos < (this.changes.at(-1)?.site.end ?? 0)) continue;
      const ignored: Refusal | undefined = isIgnoredSite(site, this.document) ? { reason: "ignored" } : undefined;
      const heldBack = this.workspace.heldBack(this.transform.anchorOf?.(site) ?? site);
      const planned = ignored ?? obstacle ?? heldBack ?? this.planOrRefuse(site, key, file);
      if ("reason" in planned) this.workspace.ledger.skipped(key, planned);
      else if (!planned.edits.some(({ start }) => editedAt.has(start))) {
        for (const { start } of planned.edits) editedAt.add(start);
        this.changes.push(planned);
      }
    }
    if (this.changes.length === 0) {
      if (this.held.size === 0) return undefined;
      this.held.clear();
      return this.propose();
    }
    this.draft = this.workspace.draft(
      this.document,
      this.changes.flatMap(({ edits }) => edits),
      source,
      program,
    );
    return this.draft.rendering.text;
  }

  /** Accepts the proposed text if it is sound in `program`; otherwise notes what to try differently. */
  judge(program: ts.Program): void {
    const { draft, changes, version: before } = this;
    if (!draft) return;
    const after = versionIn(program, this.document.path);
    // Every function counts as sealed, since a change of its inferred return type is a fault of its own.
    const regions = regionsOf(
      before.source,
      changes.flatMap(({ edits }) => edits),
      program.getCompilerOptions(),
      () => true,
    );
    const suspectsOf = blamer(changes, before.source, draft.rendering);
    let verdicts: Verdict[] = addedErrors(before, after, draft.rendering, regions).map((fault) => ({
      ...fault,
      suspects: [...suspectsOf(fault)],
    }));
    if (verdicts.length === 0) verdicts = this.signatureFaults(after, draft);
    if (verdicts.length === 0) return this.accept(after, draft);
    const failed = new Set<Change>();
    for (const { suspects, message } of verdicts) {
      if (suspects.length === 1) failed.add(this.fail(suspects[0] as Change, message));
    }
    for (const { suspects } of verdicts) {
      if (suspects.some((suspect) => failed.has(suspect))) continue;
      for (const { key } of suspects.slice(Math.ceil(suspects.length / 2))) this.held.add(key.position);
    }
  }

  /** Reports the sites that are still open. What earlier rounds have verified stays. */
  giveUp(refusal: Refusal): void {
    for (const site of this.transform.findSites(this.version.source)) {
      if (!this.workspace.ledger.has(this.keyOf(site))) this.workspace.ledger.skipped(this.keyOf(site), refusal);
    }
  }

  private signatureFaults(after: Version, { rendering }: Draft): Verdict[] {
    const byFunction = new Map<ts.Node, Verdict>();
    for (const change of this.changes) {
      const changed = changedInferredType(change.site, this.version, after, rendering);
      if (!changed) continue;
      const verdict = byFunction.get(changed.declaration) ?? { message: changed.message, suspects: [] };
      verdict.suspects.push(change);
      byFunction.set(changed.declaration, verdict);
    }
    return [...byFunction.values()];
  }

  private accept(after: Version, draft: Draft): void {
    this.workspace.accept(draft);
    for (const { key, note } of this.changes) this.workspace.ledger.converted(key, note ? { note } : {});
    this.version = after;
    this.held.clear();
  }

  private fail(change: Change, message: string): Change {
    const failed = this.document.failures.get(change.key.position) ?? new Map<string, string>();
    if (!failed.has(change.fingerprint)) failed.set(change.fingerprint, message);
    this.document.failures.set(change.key.position, failed);
    return change;
  }

  private planOrRefuse(site: ts.Node, key: SiteKey, file: FileContext): Change | Refusal {
    try {
      // A checker that has thrown once may answer a second attempt, and wrongly.
      return this.crashed.get(key.position) ?? this.plan(site, key, file);
    } catch (error) {
      const refusal = this.workspace.crashes.atSite(error, this.document, key.position);
      this.crashed.set(key.position, refusal);
      return refusal;
    }
  }

  private plan(site: ts.Node, key: SiteKey, file: FileContext): Change | Refusal {
    const planned = this.transform.plan(site, file);
    if ("reason" in planned) return planned;
    const failed = this.document.failures.get(key.position);
    for (const rewrite of planned) {
      // Indentation is left out: it shifts when a site around this one is converted.
      const fingerprint = rewrite.edits.map(({ code }) => preview(file.source, code).replace(/\s+/g, "")).join("\n");
      if (!failed?.has(fingerprint)) return { ...rewrite, site, key, fingerprint };
    }
    const errors = [...(failed?.values() ?? [])];
    return this.transform.explain?.(site, file, errors) ?? { reason: "type-error", message: errors[0] };
  }

  private keyOf(site: ts.Node): SiteKey {
    const { document, transform } = this;
    return {
      document,
      position: document.originalPosition((transform.anchorOf?.(site) ?? site).getStart()),
      transform: transform.name,
    };
  }
}
