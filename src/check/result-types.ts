import { ts } from "../2-load/compiler/ts.js";

function alternativesIn(type: ts.Type): readonly ts.Type[] {
  const absent = ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.Void;
  return (type.isUnion() ? type.types : [type]).filter((member) => !(member.flags & absent));
}

/** Whether a type is a Result, by its shape: one of ours, or one with `isOk` and `isErr`, as libraries have. */
export function isResultType(type: ts.Type, checker: ts.TypeChecker): boolean {
  const members = alternativesIn(checker.getBaseConstraintOfType(type) ?? type);
  if (members.some((member) => member.getProperty("isOk") && member.getProperty("isErr"))) return true;
  const tagged = members.flatMap((member) => {
    const tag = member.getProperty("ok");
    const { flags } = tag ? checker.getTypeOfSymbol(tag) : { flags: 0 };
    return flags & ts.TypeFlags.BooleanLike ? [{ member, isLiteral: (flags & ts.TypeFlags.BooleanLiteral) !== 0 }] : [];
  });
  // JavaScript widens `ok: true` to boolean, so there it is the union that tells a Result from, say, a Response.
  return tagged.some(({ member, isLiteral }) =>
    member.getProperty("error") ? isLiteral || tagged.length > 1 : isLiteral && member.getProperty("value"),
  );
}
