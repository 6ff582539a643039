// The views that load after the first result. Each wires itself to the state as it is imported.

import './dialogs/experiments.js';
import './atlas/relief.js';
import './atlas/water.js';
import './map/labels.js';
import './offline.js';
import './panel/towns.js';
import './terrain/index.js';
