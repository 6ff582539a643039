//! Asks the crate for a plan or a reach, as a user of the library does.

use narrows::{ErrorKind, PlanReport, PlannedRoute, Reach, Scenario, Study, TradeOffPoint};
use serde_json::{Map, Value, json};

use crate::oracle::grid::{Grid, Pixel};

const LAYER: &str = "deviations.asc";

/// A file, and the settings to plan on it with. Each plan starts from a new study.
#[derive(Clone)]
pub struct Request {
    file: Vec<u8>,
    /// A second file, with each pixel's standard deviation.
    error_layer: Option<Vec<u8>>,
    settings: Map<String, Value>,
}

impl Request {
    /// A plan on this file, with the default settings.
    pub fn new(file: impl Into<Vec<u8>>) -> Self {
        Self { file: file.into(), error_layer: None, settings: Map::new() }
    }

    /// The same with more settings, which have the names that they have in a scenario's JSON.
    pub fn with(&self, settings: Value) -> Self {
        let Value::Object(settings) = settings else { panic!("{settings} is not an object") };
        let mut request = self.clone();
        request.settings.extend(settings);
        request
    }

    /// The same with these standard deviations as its error layer.
    pub fn with_error_layer(&self, deviations: &Grid) -> Self {
        let request = self.with(json!({ "reading": { "error_layer": LAYER } }));
        Self { error_layer: Some(deviations.ascii().into()), ..request }
    }

    /// The same from the first of these pixels to the last, by way of the others.
    pub fn through(&self, stops: &[Pixel]) -> Self {
        let places: Vec<_> = stops.iter().map(|stop| format!("px:{stop}")).collect();
        let [from, via @ .., to] = &places[..] else { panic!("a route needs two stops") };
        self.with(json!({ "from": from, "via": via, "to": to }))
    }

    /// The report of the plan, which must succeed.
    pub fn report(&self) -> PlanReport {
        self.plan().unwrap_or_else(|error| panic!("there is no plan: {error}"))
    }

    /// The route of the plan, which must succeed.
    pub fn route(&self) -> PlannedRoute {
        self.report().route
    }

    /// The points of the trade-off between level and length.
    pub fn trade_off(&self) -> Vec<TradeOffPoint> {
        let report = self.with(json!({ "trade_off": true })).report();
        report.trade_off.expect("the trade-off was asked for")
    }

    /// Asserts that the plan fails for want of a route, and returns the error's message.
    pub fn assert_no_route(&self) -> String {
        match self.plan() {
            Ok(report) => panic!("expected no route, and there is one at {}", report.route.level),
            Err(error) => {
                assert_eq!(error.kind(), ErrorKind::NoRoute, "{error}");
                error.to_string()
            }
        }
    }

    /// Asserts that the plan is refused as bad input, and returns the error's message.
    pub fn refusal(&self) -> String {
        let error = self.plan().expect_err("the plan is refused");
        assert_eq!(error.kind(), ErrorKind::BadInput, "{error}");
        error.to_string()
    }

    /// The flood from the request's origin.
    pub fn reach(&self) -> narrows::Result<Reach> {
        let (mut study, scenario) = self.opened()?;
        study.reach(&scenario)
    }

    fn plan(&self) -> narrows::Result<PlanReport> {
        let (mut study, scenario) = self.opened()?;
        Ok(study.plan(&scenario)?.report().clone())
    }

    pub fn opened(&self) -> narrows::Result<(Study, Scenario)> {
        let mut study = Study::new();
        let layer = self.error_layer.clone().map(|bytes| (LAYER.to_owned(), bytes));
        let files = [("input".to_owned(), self.file.clone())].into_iter().chain(layer);
        let opened = study.open_together(files.collect())?;
        let mut scenario: Scenario =
            serde_json::from_value(self.settings.clone().into()).expect("the settings are valid");
        scenario.source = opened.source;
        Ok((study, scenario))
    }
}

/// The corners of a route's line, as pixels of the grid that it was planned on.
pub fn line_on(grid: &Grid, route: &PlannedRoute) -> Vec<Pixel> {
    let line = route.line.as_ref().expect("a route on a map has a line");
    line.iter().map(|&point| grid.centred_at(point)).collect()
}
