import type { Dialect } from "../grammar/scope.js";
import { carry } from "../objects/carriers.js";
import { Draft } from "../objects/draft.js";
import { modulesOf } from "../objects/files.js";
import { callDirectly, callMethods, declareService } from "../objects/services.js";
import type { Random } from "../random.js";
import { declareTemplate, growths } from "./growth.js";
import { misuse } from "./misuses.js";

/** A class, up to three more that each build on the last, and their callers. */
export function classesModules(random: Random, dialect: Dialect, seed: number): Map<string, string> {
  const draft = new Draft(random, dialect, seed);
  const hazards = draft.drawHazards();
  const inClasses = random.between(0, hazards);
  const steps = draft.times(inClasses, () => true);
  if (random.chance(0.6)) steps.splice(random.between(0, steps.length), 0, false);

  let service = random.chance(0.15)
    ? declareTemplate(draft, hazards > 0)
    : declareService(draft, { isOpen: random.chance(hazards > 0 ? 0.4 : 0) });
  const services = [service];
  const statements: string[] = [];
  for (const isHazard of steps) {
    const base = service;
    service = random.pick(growths)(draft, base, isHazard);
    services.push(service);
    if (random.chance(0.5)) statements.push(callDirectly(draft, base));
    const isSubclass = service.members[0] === base.members[0];
    if (isSubclass && random.chance(0.4))
      statements.push(carry(draft, service, base.type, (receiver) => callMethods(draft, base, receiver)));
  }
  statements.push(callDirectly(draft, service));
  statements.push(...draft.times(hazards - inClasses, () => misuse(draft, random.pick(services))));
  return modulesOf(draft, statements);
}
