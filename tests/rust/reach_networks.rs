//! The chance that some route of a network has a level, against all the ways its links can fail.

use narrows::Export;
use serde_json::json;

use crate::{
    generate::{network::random_network, random::Random},
    oracle::{
        capacity::Capacity,
        network::{Link, Network},
    },
    support::{failures::for_seeds, request::Request},
};

const DRAWS: u32 = 4000;

/// The exact chance that the links which work and carry the level join the ends.
fn enumerated(network: &Network, chances: &[f64]) -> f64 {
    let of_state = |state: u32| {
        let works = |link: usize| state >> link & 1 == 1;
        let mut reached = vec![&network.from];
        for _ in chances {
            for (_, link) in network.links.iter().enumerate().filter(|&(at, _)| works(at)) {
                match [&link.tail, &link.head].map(|end| reached.contains(&end)) {
                    [true, false] => reached.push(&link.head),
                    [false, true] if !network.directed => reached.push(&link.tail),
                    _ => {}
                }
            }
        }
        let factors = (0..).zip(chances).map(|(at, it)| if works(at) { *it } else { 1.0 - it });
        if reached.contains(&&network.to) { factors.product() } else { 0.0 }
    };
    (0..1 << chances.len()).map(of_state).sum()
}

#[test]
fn the_chances_of_any_route_and_of_one_equal_those_of_enumeration() {
    for_seeds(24, |seed| {
        let mut random = Random::new(seed);
        let network = std::iter::repeat_with(|| random_network(&mut random))
            .find(|network| network.links.len() <= 10 && network.via.is_empty())
            .expect("the networks never end");
        let (level, availability) = (random.between(4.0, 16.0), random.pick(&[1.0, 0.9, 0.7]));
        let table = network.csv().replace('\n', &format!(",{availability}\n"));
        let table = table.replacen(&format!(",{availability}\n"), ",availability\n", 1);
        let request = Request::new(format!("{table},{availability}")).with(json!({
            "from": network.from, "to": network.to, "undirected": !network.directed,
            "level": level, "draws": DRAWS,
        }));

        let survivals =
            network.links.iter().map(|it| Capacity::parse(&it.capacity).survival(level));
        let chances: Vec<_> = survivals.map(|survival| availability * survival).collect();
        let any = enumerated(&network, &chances);
        let paths = network.paths().into_iter();
        let one =
            paths.map(|path| path.chance(level) * libm::pow(availability, path.arcs.len() as f64));
        let one = one.fold(0.0, f64::max);
        let tolerance = 4.0 * (any * (1.0 - any) / f64::from(DRAWS)).max(0.0).sqrt() + 1e-3;

        let reach = request.reach().expect("the reach succeeds");
        let arrival = &reach.report().destinations[0].arrival;
        let [of_any, of_one] =
            [arrival.chance, arrival.route_chance].map(|it| it.expect("a chance"));
        assert!((of_one - one).abs() < 1e-6, "one route has {of_one}, not {one}");
        assert!((of_any - any).abs() <= tolerance, "any route has {of_any}, not {any}");
        if one > 0.0 {
            let plan = request.with(json!({ "sure": 1 })).report();
            assert!((plan.route.chance - one).abs() < 1e-6, "the plan has {}", plan.route.chance);
            assert!((plan.any_route_chance.expect("it has draws") - of_any).abs() < 1e-9);
        }
    });
}

fn in_series(heading: &str, [first, second]: [&str; 2]) -> Request {
    let table = format!("from;to;capacity;{heading}\nA;B;100;{first}\nB;C;100;{second}");
    Request::new(table).with(json!({ "from": "A", "to": "C" }))
}

#[test]
fn two_links_that_work_nine_times_in_ten_give_81_percent() {
    for (heading, values) in [
        ("availability", ["0.9", "0.9"]),
        ("Reliability", ["0,9", "90 %"]),
        ("Uptime (%)", ["90", "90"]),
        ("link_availability", ["81", ""]),
    ] {
        let report = in_series(heading, values).report();
        assert!((report.route.chance - 0.81).abs() < 1e-12, "{heading}: {}", report.route.chance);
        assert_eq!(report.route.level, 100.0);
        assert!(
            report.notices.iter().any(|it| it.contains("The likeliest works 81 % of the time"))
        );
    }
}

#[test]
fn an_availability_that_is_no_chance_is_named() {
    let request = in_series("availability", ["0.9", "high"]);
    assert!(
        request.report().notices[0].starts_with("Row 3: “availability” is “high”, which is no")
    );
    let named = request.with(json!({ "reading": { "availability_column": "availability" } }));
    assert!(named.refusal().contains("Expected 0 to 1"));
    assert!(in_series("availability", ["1", "0"]).assert_no_route().contains("availability is 0"));
}

#[test]
fn the_paper_ignores_availability_and_a_link_keeps_it() {
    let (mut study, scenario) =
        in_series("availability", ["0.9", "0.9"]).opened().expect("it opens");
    assert_eq!(study.solve(&scenario).expect("it solves").report().best.point.reliability, 1.0);
    let plan = study.plan(&scenario).expect("it plans");
    let saved = study.open_link(&plan.link().expect("it fits a link")).expect("the link opens");
    assert_eq!(study.plan(&saved).expect("it plans again").report(), plan.report());
}

#[test]
fn all_pairs_have_the_level_of_their_widest_path() {
    for_seeds(12, |seed| {
        let network = Network { via: Vec::new(), ..random_network(&mut Random::new(seed)) };
        let crisp = |(at, link): (u32, &Link)| Link {
            capacity: (1 + at * 7 % 11).to_string(),
            ..link.clone()
        };
        let network = Network { links: (0..).zip(&network.links).map(crisp).collect(), ..network };
        let settings = json!({ "from": network.from, "undirected": !network.directed });
        let reach = Request::new(network.csv()).with(settings).reach().expect("it succeeds");
        let csv = String::from_utf8(reach.export(Export::AllPairsCsv).expect("it is small"));
        let csv = csv.expect("it is text");
        let rows: Vec<Vec<_>> = csv.lines().map(|line| line.split(',').collect()).collect();
        for row in &rows[1..] {
            for (to, cell) in rows[0].iter().zip(row).skip(1).filter(|(to, _)| **to != row[0]) {
                let pair = Network { from: row[0].into(), to: (*to).into(), ..network.clone() };
                let widths = pair.paths().into_iter().filter_map(|path| {
                    path.arcs.iter().map(|arc| arc.capacity.least()).reduce(f64::min)
                });
                assert_eq!(cell.parse().ok(), widths.reduce(f64::max), "{} to {to}", row[0]);
            }
        }
    });
}

#[test]
fn all_pairs_are_limited_to_2000_nodes() {
    let export = |nodes: u32| {
        let links: Vec<_> = (1..nodes).map(|node| format!("n0,n{node},5")).collect();
        let request = Request::new(format!("from,to,capacity\n{}", links.join("\n")));
        request.with(json!({ "from": "n0" })).reach()?.export(Export::AllPairsCsv)
    };
    assert!(export(2000).is_ok());
    assert!(export(2001).is_err_and(|error| error.to_string().contains("limited to 2000")));
}
