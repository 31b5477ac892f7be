import { ts } from "../../2-load/compiler/ts.js";
import { membersOf } from "../semantics/thenables.js";
import { resultsDeclaredIn } from "./declared-results.js";

/** How libraries tell their two cases apart. One set of names on a type is enough. */
const tests = [
  ["ok", "error"],
  ["ok", "err"],
  ["isOk", "isErr"],
  ["isOk", "isError"],
  ["isLeft", "isRight"],
  ["isSuccess", "isFailure"],
  ["_tag", "left"],
  ["__isTypedError"],
];

/** These are too common to count on a type that is no union. */
const testsInUnions = [["success", "error"], ["status", "error"], ["data", "error"], ["_tag", "cause"], ["failure"]];

/** Results that are still to be computed are among them. */
const typeNames = /^(Result|Try|(Reader)?(Task|IO)?Either)$/;

/** `[value, null] | [null, error]`, in either order. */
function isPairOfTuples(members: readonly ts.Type[], checker: ts.TypeChecker): boolean {
  const isBlankAt = (key: string) => (member: ts.Type) => {
    const slot = checker.isTupleType(member) && !member.getProperty("2") && member.getProperty(key);
    return slot && checker.getTypeOfSymbol(slot).flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined);
  };
  return members.length > 1 && members.some(isBlankAt("0")) && members.some(isBlankAt("1"));
}

/** Whether it is a case of a union that has a Result's shape, whatever its names are. */
function isDeclaredCase(member: ts.Type, checker: ts.TypeChecker): boolean {
  if (!(member.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) || checker.isArrayLikeType(member))
    return false;
  return member.getProperties().some(({ declarations: [slot] = [] }) => {
    const results = slot ? resultsDeclaredIn(slot.getSourceFile(), checker) : [];
    return results
      .flatMap(({ success, failure }) => [success, failure])
      .some((each) => each.slot === slot && [...each.constants.keys()].every((key) => member.getProperty(key)));
  });
}

function isNamedAsResult(type: ts.Type): boolean {
  const symbol = type.aliasSymbol ?? type.getSymbol();
  if (!symbol) return false;
  const home = symbol.declarations?.[0]?.getSourceFile().fileName ?? "";
  if (symbol.name === "Effect") return home.includes("/node_modules/effect/");
  return typeNames.test(symbol.name) && (type.isUnion() || symbol.name.endsWith("Either"));
}

/** Whether the type, or what it resolves to, is a Result of any library or of the project's own. */
export function isResultType(given: ts.Type, checker: ts.TypeChecker): boolean {
  const type = checker.getAwaitedType(given) ?? given;
  const members = membersOf(type);
  const isUnion = members.filter(({ flags }) => !(flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined))).length > 1;
  const signs = isUnion ? [...tests, ...testsInUnions] : tests;
  return (
    isNamedAsResult(type) ||
    isPairOfTuples(members, checker) ||
    members.some(
      (member) =>
        signs.some((names) => names.every((name) => member.getProperty(name))) || isDeclaredCase(member, checker),
    )
  );
}
