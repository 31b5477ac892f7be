import { isDeclarationFile } from "../../0-base/file-kinds.js";
import { append } from "../../0-base/group-by.js";
import { memberNamesIn, type MemberNames } from "./reading/member-names.js";
import type { FileKind } from "./reading/read-file.js";
import { namesInText } from "./reading/words.js";

/** What the files that are not typed source may call by name. Each is read for this only when it is asked about. */
export class OutsiderNames {
  private readonly members = new Map<string, MemberNames>();
  private readonly words = new Map<string, Set<string>>();
  /** The files that hold code, and those that hold settings or other text. */
  readonly scripts: string[] = [];
  readonly settings: string[] = [];
  private usersOnce: Map<string, string[]> | undefined;

  constructor(private readonly read: (path: string) => string | undefined) {}

  add(file: string, kind: FileKind): void {
    if (kind === "prose" || isDeclarationFile(file)) return;
    (kind === "code" || kind === "page" ? this.scripts : this.settings).push(file);
  }

  /** The files with code that use a member of this name. */
  usersOf(name: string): readonly string[] {
    if (!this.usersOnce) {
      this.usersOnce = new Map();
      for (const file of this.scripts)
        for (const each of this.membersIn(file).names) append(this.usersOnce, each, file);
    }
    return this.usersOnce.get(name) ?? [];
  }

  membersIn(file: string): MemberNames {
    let found = this.members.get(file);
    if (!found) this.members.set(file, (found = memberNamesIn(file, this.read(file) ?? "")));
    return found;
  }

  /** Of any file, source or not. */
  wordsIn(file: string): ReadonlySet<string> {
    let words = this.words.get(file);
    if (!words) this.words.set(file, (words = new Set(namesInText(this.read(file) ?? ""))));
    return words;
  }
}
