import type { ModuleForm } from "../../0-model/module-form.js";
import type { Style } from "../../0-model/style.js";
import type { TargetNamespace } from "./libraries/namespace-import.js";
import type { ImportHabits } from "./order/import-habits.js";

export interface ImportSetting {
  form: ModuleForm;
  style: Style;
  /** How this file would name the runtime. */
  runtime: string;
  /** Whether an import that the file already has is of the runtime. */
  isRuntime(specifier: string): boolean;
  /** How this file names each module of the target, by the target's own name for it. */
  libraries: ReadonlyMap<string, string>;
  namespace: TargetNamespace | undefined;
  habits: ImportHabits;
  /** Whether one of the file's imports may lead back to it, and call a function of it. */
  mayCallBack: (specifier: string) => boolean;
  /** Whether the name at this position was a catch variable before the migration. */
  wasCaught(position: number): boolean;
}
