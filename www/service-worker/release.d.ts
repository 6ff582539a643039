/** A hash of the whole build, and the files that it needs offline. */
declare const RELEASE: { id: string; files: string[] };
