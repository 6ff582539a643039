//! The stages of a plan: the map's relief and terrain, the best route, and its alternatives.

use std::{cell::RefCell, rc::Rc};

use super::{
    alternatives::Alternatives,
    choices::Choices,
    journey::Journey,
    map_planning::MapJourney,
    memo::Same,
    plan_outcome::PlanOutcome,
    planning::{Closed, PlanSettings, Planning},
    stages::{Embedded, ONLY_PLAN, Stages},
};
use crate::{
    error::Result,
    formats::Data,
    plan::{ErrorModel, Relief, Terrain},
    raster::{Map, with_barriers},
    scenario::Scenario,
};

impl Stages {
    /// A quick route between the stops, if the scenario's map is at hand and one is found. It heeds
    /// none of the settings that choose among routes.
    pub fn draft(&mut self, scenario: &Scenario) -> Result<Option<PlanOutcome>> {
        if self.embedded_for(scenario).is_some() {
            return Ok(None);
        }
        let Data::Map(map) = &*self.read(scenario)? else { return Ok(None) };
        let plain = Scenario {
            level: None,
            max_length: None,
            trade_off: false,
            alternatives: 0,
            take: 0,
            valleys: false,
            ..scenario.clone()
        };
        let settings = PlanSettings::of(&plain)?;
        let journey = Journey::of(&plain, None)?;
        let terrain = self.terrain(map, &plain)?;
        let drag_cache = self.drag_cache.get(Same::of(&terrain), || Ok(RefCell::default()))?;
        let draft =
            MapJourney::new(map, terrain, &journey, &settings)?.draft(&mut drag_cache.borrow_mut());
        let file = self.file_of(scenario).cloned();
        let outcome =
            |draft| PlanOutcome::new(&plain, Rc::new(draft), &Choices::default(), None, file);
        draft.map(outcome).transpose()
    }

    pub fn plan(&mut self, scenario: &Scenario) -> Result<PlanOutcome> {
        let settings = &PlanSettings::of(scenario)?;
        let count = Choices::wanted(scenario)?;
        if let Some((saved, embedded)) = self.embedded_for(scenario) {
            return self.recorded_plan(scenario, saved, embedded);
        }
        let data = self.read(scenario)?;
        let announce = self.announce.clone();
        let found = match &*data {
            Data::Map(map) => {
                let journey = Journey::of(scenario, None)?;
                let terrain = self.terrain(map, scenario)?;
                let plan = |closed: &Closed| {
                    announce("Planning", 0.0);
                    let terrain = match &closed.discs[..] {
                        [] => terrain.clone(),
                        discs => Rc::new(terrain.closing(discs.into())),
                    };
                    MapJourney::new(map, terrain, &journey, settings)?.plan()
                };
                let key = (Same::of(&terrain), journey.clone(), settings.clone());
                let best = self.map_plan.get(key, || plan(&Closed::default()))?;
                self.alternatives_to(best, count, scenario, &plan)?
            }
            Data::Network(_) => {
                let instance = self.instance(scenario)?;
                let plan = |closed: &Closed| {
                    announce("Planning", 0.0);
                    Planning::on_network(instance.clone(), settings, closed)
                };
                let key = (Same::of(&instance), settings.clone());
                let best = self.network_plan.get(key, || plan(&Closed::default()))?;
                self.alternatives_to(best, count, scenario, &plan)?
            }
        };
        self.drag_cache.clear();
        let file = self.file_of(scenario).cloned();
        PlanOutcome::new(scenario, found.take(scenario.take)?, &found.choices, None, file)
    }

    /// It keeps what searches work out about its pixels, from one journey to the next.
    fn terrain(&mut self, map: &Rc<Map>, scenario: &Scenario) -> Result<Rc<Terrain>> {
        let Scenario { barriers, good, diagonal, .. } = scenario;
        let relief = self.relief.get((Same::of(map), barriers.clone()), || {
            Ok(Relief::new(with_barriers(&map.raster, barriers)?, map.metadata.geobox.clone()))
        })?;
        let error = scenario.error_settings();
        self.terrain.get((Same::of(&relief), error.clone(), *good, *diagonal), || {
            Ok(Terrain::new(relief, ErrorModel::new(map, &error)?, *good, *diagonal))
        })
    }

    fn alternatives_to(
        &mut self,
        best: Rc<Planning>,
        count: usize,
        scenario: &Scenario,
        replan: &dyn Fn(&Closed) -> Result<Planning>,
    ) -> Result<Rc<Alternatives>> {
        self.alternatives.get((Same::of(&best), count, scenario.apart.clone()), || {
            Alternatives::after(best, count, scenario.apart.as_ref(), replan)
        })
    }

    /// The plan that a link brought for the `saved` scenario, as far as it answers this one.
    fn recorded_plan(
        &self,
        scenario: &Scenario,
        saved: &Scenario,
        embedded: &Embedded,
    ) -> Result<PlanOutcome> {
        let Embedded::Plan(recording) = embedded else {
            return Err(
                self.needs_original(scenario, "the map's cells, and a plan needs its pixels")
            );
        };
        let key = |scenario: &Scenario| {
            let data = (scenario.reading.clone(), scenario.barriers.clone());
            let choice = (scenario.take, scenario.apart.clone());
            (data, choice, Journey::of(scenario, None), PlanSettings::of(scenario))
        };
        if key(scenario) != key(saved) || scenario.alternatives > saved.alternatives {
            return Err(self.needs_original(scenario, ONLY_PLAN));
        }
        let is_same_pick = scenario.level == saved.level && scenario.max_length == saved.max_length;
        let route = is_same_pick.then(|| recording.route.clone());
        PlanOutcome::new(scenario, recording.planning.clone(), &recording.choices, route, None)
    }
}
