// Each view wires itself to the state as it is imported.

import './card/summary.js';
import './card/choices.js';
import './card/profile.js';
import './card/trade.js';
import './dialogs/calibration.js';
import './dialogs/export.js';
import './dialogs/open.js';
import './dialogs/share.js';
import './dialogs/table.js';
import './map/backdrop.js';
import './map/nodes.js';
import './map/barriers.js';
import './map/corridor.js';
import './map/flood.js';
import './map/legend.js';
import './map/markers.js';
import './map/overlay.js';
import './map/relief.js';
import './map/tools.js';
import './map/tooltip.js';
import './later.js';
import './panel/data.js';
import './panel/destinations.js';
import './panel/endpoints.js';
import './panel/mode.js';
import './panel/objective.js';
import './panel/purpose.js';
import './panel/reading.js';
import './panel/settings.js';
import './status.js';
import './timeline/chart.js';
import './timeline/trade-off.js';
import './timeline/transport.js';
import './tour.js';
// This opens the address, so it comes last.
import './share/address.js';
