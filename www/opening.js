// The opening example, which the build has solved already, so that it shows before the engine loads.

import reliefUrl from '../pkg/opening/relief.jpg?url';
import resultUrl from '../pkg/opening/result.json?url';

/** @import { Scenario, Tints, View } from './types.js' */

/** @param {string} url */
async function fetched(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`status ${response.status}`);
  return response;
}

/** The state that shows it. The grid's graph comes once the engine has solved it again. */
export async function opening() {
  const [result, picture] = await Promise.all([fetched(resultUrl), fetched(reliefUrl)]);
  /** @type {{ scenario: Scenario, view: View, tints: Tints, cells: number[] }} */
  const { scenario, view, tints, cells } = await result.json();
  const none = new Float32Array();
  return {
    solved: scenario,
    view,
    tints,
    scene: {
      cells: Float32Array.from(cells),
      arcs: none,
      capacities: new Float64Array(),
      nodes: none,
      levels: new Float64Array(),
    },
    relief: await createImageBitmap(await picture.blob()),
  };
}
