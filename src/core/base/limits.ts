const MEGABYTE: number = 1_000_000;

/** Input past any of these is refused before work starts. */
export const LIMITS = {
  /** A spec file or a `design.json`. */
  specBytes: MEGABYTE / 4,
  tableBytes: 20 * MEGABYTE,
  measurementBytes: 32 * MEGABYTE,
  /** Lists and objects inside each other in JSON or YAML, and blocks inside blocks in a DXF. */
  nesting: 16,
  yamlAliases: 50,
  tableRows: 100_000,
  /** Frequencies in a sweep or a measurement. */
  points: 100_001,
  /** Those of all the variations in a parametric table. */
  parametricRows: 500_000,
  /** The entities of a DXF, with blocks expanded. It holds 30,000 rectangles that are exploded into lines. */
  dxfShapes: 150_000,
  rejections: 32,
  variables: 1000,
  nameLength: 200,
} as const;
