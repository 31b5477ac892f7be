export interface Reason {
  /** One line that heads the group of sites in a report. */
  summary: string;
  /** Why a rewrite would be wrong. */
  explanation: string;
  /** A whole file in which a site is left alone for this reason. */
  example: string;
  remedy: string;
  /** The flag that converts such a site all the same. */
  liftedBy?: string;
  /** A function left for this reason must go on throwing, so an `unwrap` belongs in it. */
  isBoundary?: boolean;
}
