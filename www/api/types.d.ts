// The generated types also describe the engine, which names these.
/// <reference lib="dom" />
/// <reference lib="esnext.disposable" />

import type {
  Export,
  Inspection,
  PlanReport,
  ReachReport,
  Report,
  Scenario,
} from '../../pkg/narrows.js';

export type { Export, Inspection, PlanReport, ReachReport, Report, Scenario };

/** A file's bytes or text. */
export type Contents = Uint8Array | ArrayBuffer | string;

/**
 * A file, a share link, or null where the options' `source` is the data. A list holds files that
 * belong together, in any order: the tiles of a map, and sidecars such as a `.prj`.
 */
export type Input = Contents | { name: string; contents: Contents }[] | null;

/** Settings to change, and the file's name, which places an SRTM tile and shows in messages. */
export type Options = Scenario & { name?: string };

export interface Solution {
  report: Report;
  /** The fragment of a link that reproduces the result. Put the page's address before it. */
  link(): string;
  /** The contents of a file in this format. */
  export(format: Export): Uint8Array;
  /** Frees the data now, and not when the solution is collected. Only `report` works after it. */
  close(): void;
}

export interface Plan extends Omit<Solution, 'report'> {
  report: PlanReport;
}

export interface Reach extends Omit<Solution, 'report'> {
  report: ReachReport;
}

export class NarrowsError extends Error {
  private constructor();
  kind: 'bad_input' | 'no_route';
}

/** Finds one route, its level and its chance. It runs on the calling thread, and rejects with a `NarrowsError`. */
export function plan(input: Input, options?: Options): Promise<Plan>;

/** Floods from the origin, and ranks the `destinations`. It runs on the calling thread, and rejects with a `NarrowsError`. */
export function reach(input: Input, options?: Options): Promise<Reach>;

/** The paper's method: finds the front and the best route. It runs on the calling thread, and rejects with a `NarrowsError`. */
export function solve(input: Input, options?: Options): Promise<Solution>;

/** Describes a map as it was understood. */
export function inspect(input: Input, options?: Options): Promise<Inspection>;
