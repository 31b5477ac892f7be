/** What the page is given, as JSON. Every string is text, and a site is named by its index. */
export interface PageData {
  sites: PageSite[];
  reasons: Record<string, { summary: string; remedy: string }>;
}

export type Fate = "converted" | "twinned" | "boundary" | "left";

export interface PageSite {
  /** `file:line` */
  place: string;
  folder: string;
  isFunction: boolean;
  title: string;
  fate: Fate;
  reason?: string;
  /** Why it is left, or a note on its conversion. */
  message?: string;
  rows: Row[];
  /** For a converted function: the site that speaks for its family, which may be itself. */
  family?: number;
  throws?: { place: string; text: string }[];
  calls?: PageCall[];
}

/** A line with its numbers before and after, of which 0 is none. Without either, it stands for lines left out. */
export type Row = [before: number, after: number, text: string];

export interface PageCall {
  place: string;
  in: string;
  end: "passed" | "handled" | "boundary" | "held";
  /** The function that passes the error on. */
  next?: number;
  why?: string;
}
