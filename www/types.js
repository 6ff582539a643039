// The types that the page shares. Those of the engine are generated from the Rust source.

/** @import * as engine from '../pkg/narrows.js' */

/** @typedef {engine.Scenario} Change Some settings of a scenario. */
/**
 * @typedef {Required<engine.Scenario> & {
 *   grid: Required<engine.GridSettings>,
 *   reading: Required<engine.Reading>,
 * }} Scenario Every setting.
 */
/** @typedef {engine.Barrier} Barrier */
/** @typedef {{ picture: ImageBitmap, bands: engine.CorridorBand[] }} Corridor */
/** @typedef {engine.Destination} Destination */
/** @typedef {Omit<engine.Detail, 'picture'> & { picture: ImageBitmap }} Detail */
/** @typedef {{ id: string, title: string, about: string, scenario: Change }} Example */
/** @typedef {engine.Export} Export */
/** @typedef {engine.Extent} Extent */
/** @typedef {engine.Failure} Failure */
/** @typedef {engine.FoundTown} FoundTown */
/** @typedef {engine.Frame & { grid?: Scene, mask?: ImageBitmap }} Frame */
/** @typedef {engine.Label} Label */
/** @typedef {engine.LabelKind} LabelKind */
/** @typedef {engine.MapView} MapView */
/** @typedef {engine.MissingFile} MissingFile */
/** @typedef {engine.Peak} Peak */
/** @typedef {engine.Percentiles} Percentiles */
/** @typedef {engine.PlanReport} PlanReport */
/** @typedef {engine.PlannedRoute} PlannedRoute */
/** @typedef {engine.Point} Point */
/** @typedef {engine.Probe} Probe */
/** @typedef {Extract<View, { kind: 'paper' }>} PaperView */
/** @typedef {Extract<View, { kind: 'plan' }>} PlanView */
/** @typedef {engine.ReachFigures} ReachFigures */
/** @typedef {Extract<View, { kind: 'reach' }>} ReachView */
/** @typedef {engine.Progress} Progress */
/** @typedef {engine.Remedy} Remedy */
/** @typedef {engine.Report} Report */
/** @typedef {engine.RouteView} RouteView */
/** @typedef {engine.Scene} Scene */
/** @typedef {engine.Screen} Screen */
/** @typedef {engine.Sheet} Sheet */
/** @typedef {engine.Station} Station */
/** @typedef {engine.Subject} Subject */
/** @typedef {engine.Tints} Tints */
/** @typedef {engine.TradeOffView} TradeOff */
/** @typedef {engine.Trial} Trial */
/** @typedef {engine.View} View */
/** @typedef {engine.Viewpoint} Viewpoint */

/** @typedef {engine.Position} Position */

/**
 * @typedef {object} Wording What the card says in one of the modes.
 * @property {string} levelName
 * @property {string} [level]
 * @property {string} reliabilityName
 * @property {string} reliability
 * @property {string} [lengthName]
 * @property {string} [length]
 * @property {string} [climbing] a line on its ascent and grade
 * @property {boolean} [leadsWithSecond] whether the second figure is the answer, and goes first
 * @property {string} meaning
 * @property {HTMLElement} [offer] a button that follows the meaning
 * @property {(Node | string | null | undefined)[]} ground
 * @property {string} caveat
 */

export {};
