//! The stages that pose the solver's problem: grid the map, and place the stops.

use std::rc::Rc;

use super::{
    gridded::{GriddedMap, Gridding},
    instance::Instance,
};
use crate::{
    error::{Result, ensure},
    formats::Data,
    job,
    network::InputNetwork,
    raster::Map,
    scenario::Scenario,
    study::{
        inputs::{Embedded, Inputs, ONLY_A_PLAN},
        journey::Journey,
        memo::{Memo, Same},
    },
};

/// The data, ready to take stops.
pub enum Input {
    Map(Rc<GriddedMap>),
    Network(Rc<InputNetwork>),
}

#[derive(Default)]
pub struct GraphStages {
    gridded: Memo<(Same<Map>, Gridding), GriddedMap>,
    on_map: Memo<(Same<GriddedMap>, Journey), Instance>,
    on_network: Memo<(Same<InputNetwork>, Journey), Instance>,
}

impl GraphStages {
    pub async fn instance(&self, inputs: &Inputs, scenario: &Scenario) -> Result<Rc<Instance>> {
        let input = self.input(inputs, scenario).await?;
        job::begin("Building the graph").await;
        match input {
            Input::Map(gridded) => {
                let journey = Journey::of(scenario, None)?;
                let key = (Same::of(&gridded), journey.clone());
                self.on_map.get(key, async { Instance::on_map(gridded, &journey) }).await
            }
            Input::Network(input) => {
                let usual = input.ends.map(|ends| ends.map(|node| input.label(node)));
                let journey = Journey::of(scenario, usual)?;
                let key = (Same::of(&input), journey.clone());
                self.on_network.get(key, async { Instance::on_network(input, &journey) }).await
            }
        }
    }

    pub async fn input(&self, inputs: &Inputs, scenario: &Scenario) -> Result<Input> {
        let gridding = Gridding::of(scenario);
        if let Some((saved, embedded)) = inputs.embedded_for(scenario).as_deref() {
            let is_same_grid = scenario.reading == saved.reading && gridding == Gridding::of(saved);
            let contents = match embedded {
                Embedded::Cells(cells) if is_same_grid => return Ok(Input::Map(cells.clone())),
                Embedded::Cells(_) => "the map's cells, so they cannot be changed",
                Embedded::Plan(_) => ONLY_A_PLAN,
            };
            return Err(inputs.needs_original(scenario, contents));
        }
        match &*inputs.read(scenario).await? {
            Data::Network(input) => {
                ensure!(
                    scenario.barriers.is_empty(),
                    "Barriers need a map. In a network, leave the links out."
                );
                ensure!(
                    scenario.vertical_error == 0.0,
                    ["reading.spread"],
                    "A vertical error needs a map. For a network, set a spread."
                );
                Ok(Input::Network(input.clone()))
            }
            Data::Map(map) => {
                let key = (Same::of(map), gridding.clone());
                self.gridded.get(key, GriddedMap::new(map, gridding)).await.map(Input::Map)
            }
        }
    }
}
