//! Planning on a network, and closing its limiting links for the alternatives.

use std::rc::Rc;

use super::{
    alternatives::{Closures, search_failed},
    choices::Choice,
    search::Search,
    settings::PlanSettings,
};
use crate::{
    error::{ErrorKind, Result, ensure},
    job,
    network::{ArcId, InputNetwork},
    plan::{ErrorSettings, NetworkPlanner, TradeOff, limiting_arc},
    solve,
    study::graph::Instance,
};

pub struct NetworkPlanning {
    pub input: Rc<InputNetwork>,
    pub instance: Rc<Instance>,
    pub search: Search<NetworkPlanner>,
    /// The widest path's capacity with links that go both ways, if they may and that is more.
    pub wider_both_ways: Option<f64>,
}

impl NetworkPlanning {
    /// Finds the best route that takes none of the `closed` arcs.
    pub async fn new(
        input: Rc<InputNetwork>,
        instance: Rc<Instance>,
        settings: &PlanSettings,
        closed: &[ArcId],
    ) -> Result<Self> {
        ensure!(
            !settings.valleys,
            ["valleys"],
            "Keeping low all the way needs a map, and this is a network."
        );
        let ErrorSettings { error, relief, correlation, .. } = &settings.error;
        ensure!(
            error.is_none() && relief.is_none() && correlation.is_none() && !settings.diagonal,
            ["reading.spread"],
            "An error, its relief and correlation, and corners need a map. A network's links carry \
             their own uncertainty, or take a spread."
        );
        ensure!(
            !settings.works.are_given(),
            "Climbing, digging and a width need a map, and this is a network."
        );
        job::begin("Planning").await;
        let planner = NetworkPlanner::avoiding(&instance.problem, closed, settings.sure)?;
        let best = planner.best().await?;
        let mut wider_both_ways = None;
        if input.assumes_direction && instance.is_directed() && closed.is_empty() {
            let is_news =
                |widest: &f64| *widest > instance.problem.widest() && input.may_be_undirected();
            wider_both_ways = instance.problem.widest_both_ways().await.filter(is_news);
        }
        Ok(Self {
            wider_both_ways,
            input,
            instance,
            search: Search::new(planner, TradeOff::starting_at(best), settings.is_first_planner),
        })
    }
}

pub struct ClosedLinks<'a> {
    pub settings: &'a PlanSettings,
    pub arcs: Vec<ArcId>,
}

impl Closures for ClosedLinks<'_> {
    type Planning = NetworkPlanning;
    type Geometry = solve::Route;

    async fn close_worst(&mut self, planning: &NetworkPlanning) -> Choice<solve::Route> {
        let route = planning.search.best.clone();
        let limiting = limiting_arc(planning.instance.network(), &route.geometry);
        self.arcs.extend(limiting.map(|(_, arc)| arc));
        Choice { route, worst_at: None }
    }

    async fn replan(&self, last: &NetworkPlanning) -> Result<NetworkPlanning, String> {
        let NetworkPlanning { input, instance, .. } = last;
        let next = NetworkPlanning::new(input.clone(), instance.clone(), self.settings, &self.arcs);
        next.await.map_err(|error| match error.kind() {
            ErrorKind::NoRoute => "no route avoids the limiting links so far.".into(),
            ErrorKind::BadInput => search_failed(&error),
        })
    }
}
