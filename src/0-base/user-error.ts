/** A problem with the command or the project, shown as a plain message with no stack trace. */
export class UserError extends Error {
  override name = "UserError";
}
