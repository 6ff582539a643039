//! The stages of a plan: the map's relief and terrain, the best route, and its alternatives.

use std::{cell::Cell, rc::Rc};

use super::{
    alternatives::Alternatives,
    answer::answer,
    any_route::WidestRoutes,
    choices::{Choices, alternatives_wanted},
    closed_ground::{ClosedGround, distance_apart},
    on_map::{MapJourney, MapPlanning},
    on_network::{ClosedLinks, NetworkPlanning},
    outcome::PlanOutcome,
    pick::{Candidates, Picker},
    planned::{MapPlan, NetworkPlan, Planned, Routes},
    router::MapRouter,
    settings::{PlanSettings, Resume, Works},
    ship,
    units::Units,
};
use crate::{
    error::{Result, ensure},
    formats::Data,
    geo::Connectivity,
    ground::DragCache,
    network::InputNetwork,
    plan::{Beyond, ErrorModel, ErrorSettings, Footprint, Polyline, Relief, Terrain, widened},
    raster::{Barrier, Good, Map, Polygon, inside_of, with_barriers},
    scenario::Scenario,
    solve,
    study::{
        draws,
        graph::{GraphStages, Instance},
        inputs::{Embedded, Inputs, ONLY_A_PLAN},
        journey::Journey,
        memo::{Memo, Same},
    },
};

/// The alternatives to a planning, by how many were wanted and how far apart.
type AlternativesMemo<Planning, Geometry> =
    Memo<(Same<Planning>, usize, Option<f64>), Alternatives<Planning, Geometry>>;

/// A map, its barriers, and the areas to keep within.
type ReliefKey = (Same<Map>, Vec<Barrier>, Vec<Polygon>);

#[derive(Default)]
pub struct PlanStages {
    relief: Memo<ReliefKey, Relief>,
    terrain: Memo<(Same<Relief>, ErrorSettings, Good, bool), Terrain>,
    /// By their width, and the level that they are dug to.
    lanes: Memo<(Same<Terrain>, f64, Option<f64>), Terrain>,
    drag_cache: Memo<Same<Terrain>, Cell<DragCache>>,
    on_map: Memo<(Same<Terrain>, Journey, PlanSettings), MapPlanning>,
    map_alternatives: AlternativesMemo<MapPlanning, Polyline>,
    /// For a ship that is blocked: by the planning that found it so, and the depth that it needs.
    dredged: Memo<(Same<MapPlanning>, f64), Beyond>,
    on_network: Memo<(Same<Instance>, PlanSettings), NetworkPlanning>,
    network_alternatives: AlternativesMemo<NetworkPlanning, solve::Route>,
    /// By the seed and the number of draws.
    widest_routes: Memo<(Same<Instance>, u32, u32), WidestRoutes>,
}

impl PlanStages {
    pub async fn plan(
        &self,
        inputs: &Inputs,
        graphs: &GraphStages,
        scenario: &Scenario,
        resume: &Resume,
    ) -> Result<PlanOutcome> {
        let settings = &PlanSettings::of(scenario, resume)?;
        let count = alternatives_wanted(scenario)?;
        let (planned, units) = if let Some(saved) = inputs.embedded_for(scenario) {
            recorded(inputs, &saved, scenario).await?
        } else {
            match &*inputs.read(scenario).await? {
                Data::Map(map) => self.on_map(map, scenario, settings, count, resume).await?,
                Data::Network(input) => {
                    let instance = graphs.instance(inputs, scenario).await?;
                    self.on_network(input, instance, scenario, settings, count).await?
                }
            }
        };
        Ok(PlanOutcome::new(scenario, planned, units, inputs.file_of(scenario)))
    }

    /// It heeds none of the settings that choose among routes.
    pub async fn draft(&self, inputs: &Inputs, scenario: &Scenario) -> Result<Option<PlanOutcome>> {
        if inputs.embedded_for(scenario).is_some() {
            return Ok(None);
        }
        let Data::Map(map) = &*inputs.read(scenario).await? else { return Ok(None) };
        let plain = Scenario {
            level: scenario.asked_level().filter(|_| scenario.digs()),
            draught: None,
            clearance: 0.0,
            max_length: None,
            line: Vec::new(),
            trade_off: false,
            alternatives: 0,
            take: 0,
            valleys: false,
            ..scenario.clone()
        };
        let settings = PlanSettings::of(&plain, &Resume::Afresh)?;
        let journey = Journey::of(&plain, None)?;
        let ground = self.ground(map, &plain, &settings.error).await?;
        let terrain = self.terrain(ground, &settings.works).await?;
        let kept = self.drag_cache.get(Same::of(&terrain), async { Ok(Cell::default()) }).await?;
        let on_map = MapJourney::new(map, terrain, &journey, &settings)?;
        let mut cache = kept.take();
        let draft = on_map.draft(&mut cache).await;
        kept.set(cache);
        let Some(draft) = draft else { return Ok(None) };
        let draft = Rc::new(draft);
        let (plan, units) =
            Box::pin(answer([draft.clone(), draft], &Choices::default(), &plain, &Resume::Afresh))
                .await?;
        Ok(Some(PlanOutcome::new(&plain, Planned::OnMap(plan), units, inputs.file_of(scenario))))
    }

    /// The terrain that routes are searched on, which for a lane is not the ground itself.
    async fn terrain(&self, ground: Rc<Terrain>, works: &Works) -> Result<Rc<Terrain>> {
        let width = works.width_on(&ground.relief.geobox)?;
        let footprint = Footprint::new(&ground.relief.geobox, width);
        if footprint.is_one_pixel() {
            self.lanes.clear();
            return Ok(ground);
        }
        let design = works.design_level.map(|level| ground.good.flip(level));
        let key = (Same::of(&ground), width, design);
        self.lanes.get(key, async { Ok(widened(ground, footprint, design).await) }).await
    }

    /// A terrain keeps what searches work out about its pixels, from one journey to the next.
    async fn ground(
        &self,
        map: &Rc<Map>,
        scenario: &Scenario,
        error: &ErrorSettings,
    ) -> Result<Rc<Terrain>> {
        let Scenario { barriers, within, good, diagonal, .. } = scenario;
        let relief = async {
            let inside =
                (!within.is_empty()).then(|| inside_of(&map.raster, within)).transpose()?;
            Ok(Relief::new(
                with_barriers(&map.raster, barriers)?,
                map.metadata.geobox.clone(),
                inside,
            ))
        };
        let relief =
            self.relief.get((Same::of(map), barriers.clone(), within.clone()), relief).await?;
        let key = (Same::of(&relief), error.clone(), *good, *diagonal);
        let terrain = async {
            let error = ErrorModel::new(map, error)?;
            Ok(Terrain::new(relief, error, *good, Connectivity::new(*diagonal)))
        };
        self.terrain.get(key, terrain).await
    }

    async fn on_map(
        &self,
        map: &Rc<Map>,
        scenario: &Scenario,
        settings: &PlanSettings,
        count: usize,
        resume: &Resume,
    ) -> Result<(Planned, Units)> {
        let journey = &Journey::of(scenario, None)?;
        let ground = self.ground(map, scenario, &settings.error).await?;
        let terrain = self.terrain(ground.clone(), &settings.works).await?;
        let key = (Same::of(&terrain), journey.clone(), settings.clone());
        let best = async { MapJourney::new(map, terrain, journey, settings)?.plan().await };
        let best = self.on_map.get(key, best).await?;
        self.drag_cache.clear();

        let apart = distance_apart(&best.site, scenario.apart.as_ref())?;
        let key = (Same::of(&best), count, Some(apart));
        let closures = ClosedGround { journey, settings, apart, discs: Vec::new() };
        let found = async { Ok(Alternatives::after(best, count, Some(apart), closures).await) };
        let found = self.map_alternatives.get(key, found).await?;
        let plannings = [found.take(0)?, found.take(scenario.take)?];
        let taken = plannings[1].clone();
        let (mut plan, units) =
            Box::pin(answer(plannings, &found.choices, scenario, resume)).await?;
        if let Some(needs) = scenario.ship_depth() {
            let key = (Same::of(&taken), needs);
            let dredged = self.dredged.get(key, ship::dredging(&taken, ground, journey, scenario));
            let ship = Box::pin(ship::passage(&plan, &taken, needs, scenario, dredged)).await?;
            // A blocked ship's route is at a level of its own, and is not the one to dredge.
            if !ship.is_open && !scenario.digs() && scenario.line.is_empty() {
                plan.asked = None;
            }
            plan.ship = Some(ship);
        }
        Ok((Planned::OnMap(plan), units))
    }

    async fn on_network(
        &self,
        input: &Rc<InputNetwork>,
        instance: Rc<Instance>,
        scenario: &Scenario,
        settings: &PlanSettings,
        count: usize,
    ) -> Result<(Planned, Units)> {
        ensure!(
            scenario.within.is_empty() && scenario.line.is_empty(),
            "An area to keep within and a line of your own need a map, and this is a network."
        );
        ensure!(
            scenario.draught.is_none(),
            ["draught"],
            "A draught needs a map of depths. On a network, give the level that the links must have."
        );
        let units = Units::of_network(&instance);
        let key = (Same::of(&instance), settings.clone());
        let best = NetworkPlanning::new(input.clone(), instance, settings, &[]);
        let best = self.on_network.get(key, best).await?;

        ensure!(
            scenario.apart.is_none(),
            ["apart"],
            "A distance apart needs a map. On a network each alternative avoids the limiting links \
             before it."
        );
        let key = (Same::of(&best), count, None);
        let closures = ClosedLinks { settings, arcs: Vec::new() };
        let found = async { Ok(Alternatives::after(best, count, None, closures).await) };
        let found = self.network_alternatives.get(key, found).await?;

        let planning = found.take(scenario.take)?;
        let candidates = Candidates::Searched(&planning.search);
        let picker = Picker { candidates, scenario, units: &units, geobox: None };
        let routes = picker.around(Box::pin(picker.chosen()).await?, &found.choices).await;
        let Scenario { seed, draws, .. } = *scenario;
        draws::check_count(draws, 1)?;
        let mut widest_routes = None;
        if draws > 0 {
            let drawn = async { Ok(WidestRoutes::draw(&planning.instance, seed, draws).await) };
            let key = (Same::of(&planning.instance), seed, draws);
            widest_routes = Some(self.widest_routes.get(key, drawn).await?);
        }
        Ok((Planned::OnNetwork(NetworkPlan { planning, routes, widest_routes }), units))
    }
}

/// The plan that a link brought for the `saved` scenario, as far as it answers this one.
async fn recorded(
    inputs: &Inputs,
    (saved, embedded): &(Scenario, Embedded),
    scenario: &Scenario,
) -> Result<(Planned, Units)> {
    let Embedded::Plan(plan) = embedded else {
        return Err(inputs.needs_original(scenario, "the map's cells, and a plan needs its pixels"));
    };
    let key = |scenario: &Scenario| {
        let data = (scenario.reading.clone(), scenario.barriers.clone());
        let shapes = (scenario.within.clone(), scenario.line.clone(), scenario.line_beside);
        // The user's own line is rated at the level, which only the map can do.
        let level =
            (!scenario.line.is_empty()).then(|| (scenario.level, scenario.max_length.clone()));
        let choice =
            (scenario.take, scenario.apart.clone(), level, scenario.draught, scenario.clearance);
        (
            data,
            shapes,
            choice,
            Journey::of(scenario, None),
            PlanSettings::of(scenario, &Resume::Afresh),
        )
    };
    if key(scenario) != key(saved) || scenario.alternatives > saved.alternatives {
        return Err(inputs.needs_original(scenario, ONLY_A_PLAN));
    }
    let units = Units::of_map(&plan.site.metadata, plan.site.good);
    let Routes { trade_off, choices, .. } = &plan.routes;
    let routes = if scenario.level == saved.level && scenario.max_length == saved.max_length {
        Routes { choices: choices.first(scenario.alternatives as usize), ..plan.routes.clone() }
    } else {
        let candidates = Candidates::<MapRouter>::Recorded(trade_off);
        let geobox = Some(plan.site.geobox());
        let picker = Picker { candidates, scenario, units: &units, geobox };
        let mut routes = picker.around(Box::pin(picker.chosen()).await?, choices).await;
        if scenario.level != saved.level {
            // What was recorded of the ground beyond a level says nothing of another.
            let listed = routes.choices.listed.iter_mut().map(|choice| &mut choice.route);
            for route in listed.chain([&mut routes.chosen]) {
                if let Some(figures) = &mut route.geometry.recorded {
                    (figures.beyond, figures.narrowest) = (None, None);
                }
            }
        }
        routes
    };
    Ok((
        Planned::OnMap(MapPlan {
            routes,
            asked: scenario.asked_level().map(|level| units.height(level)),
            ship: plan.ship.filter(|_| scenario.level == saved.level),
            ..MapPlan::clone(plan)
        }),
        units,
    ))
}
