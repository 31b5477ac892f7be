// The name says who made the folder and when, so there is no moment at which a journal has no owner.
export const journalName = /^\.try2result-journal-([\da-f]{8})-([1-9]\d*)-(\d+)-[\da-f]{6}$/;

export function isJournalName(name: string): boolean {
  return journalName.test(name);
}
