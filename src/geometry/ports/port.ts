/** A straight edge of the copper at which a wave comes in. */
export interface Port<T = number> {
  /** The edge's centre. */
  readonly x: T;
  readonly y: T;
  /** The direction into the copper, in radians from +x towards +y. */
  readonly angle: number;
  readonly width: T;
}

/** The most that the solver takes. */
export const MOST_PORTS: number = 4;
