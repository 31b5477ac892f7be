import { UserError } from "../../0-base/user-error.js";
import { transforms as available } from "../../0-model/transforms.js";
import type { MigrateOptions } from "./options.js";

export type Chosen = (typeof available)[number][];

/** The transforms to run, in their order. */
export function chosenTransforms(
  { transforms = [], only }: MigrateOptions,
  configured: readonly string[] = [],
): Chosen {
  const wanted = chooseTransforms(transforms.length > 0 ? transforms : configured);
  return only ? transformsForOnly(only, wanted, transforms) : wanted;
}

/** Throw-to-result, and try-catch for the handlers of what it converts, unless that one is switched off. */
function transformsForOnly(only: readonly string[], wanted: Chosen, given: readonly string[]): Chosen {
  if (only.length === 0 || only.includes("")) throw new UserError("--only needs the name of a function.");
  const isPossible =
    given.includes("throw-to-result") && given.every((name) => name === "throw-to-result" || name === "try-catch");
  if (given.length > 0 && !isPossible)
    throw new UserError("--only runs throw-to-result, with or without try-catch. Leave out --transform.");
  return available.filter(
    (each) => each.name === "throw-to-result" || (each.name === "try-catch" && wanted.includes(each)),
  );
}

function chooseTransforms(names: readonly string[]): Chosen {
  const valid: string[] = available.map(({ name }) => name);
  const unknown = names.find((name) => !valid.includes(name));
  if (unknown !== undefined) {
    throw new UserError(`Unknown transform "${unknown}". The transforms are: ${valid.join(", ")}.`);
  }
  return available.filter(({ name, byDefault }) => (names.length > 0 ? names.includes(name) : byDefault));
}
