//! Damaged input goes through each parser and on to a result, and never panics.
//!
//! A damaged input that ends in a new way is damaged further. Each parser gets a few seeded rounds,
//! or with `NARROWS_FUZZ_SECONDS` that much time. What fails is saved under `target/fuzz`.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    panic::{self, AssertUnwindSafe},
    path::Path,
    time::Instant,
};

use serde_json::json;

use super::{
    changed,
    links::{contents_of, sealed},
};
use crate::{
    Mode, Result, Scenario, Study,
    formats::{mutations::mutated, pack::Named},
    job::finish,
    random::Random,
    scenario::Patch,
    share::{Attachment, Saved, link},
};

const ROUNDS: u32 = 150;
const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const MAP: &[u8] =
    b"ncols 4\nnrows 3\nxllcorner 10.2\nyllcorner 46.8\ncellsize 0.1\n1 5 9 2 3 8 4 1 2 7 6 3";
/// A damaged header may ask for a map that takes long to solve.
const LARGEST_SOLVED: u32 = 64;

struct Target {
    name: String,
    files: Vec<Named>,
    run: fn(Vec<Named>) -> Result<()>,
}

fn both_ways(study: &mut Study, scenario: &Scenario) -> Result<()> {
    let planned = study.plan(scenario).map(drop);
    study.solve(scenario).map(drop).or(planned)
}

fn as_data(files: Vec<Named>) -> Result<()> {
    let mut study = Study::new();
    let scenario = study.open_together(files)?;
    if study.inspect(&scenario).is_ok_and(|map| map.width.max(map.height) > LARGEST_SOLVED) {
        return Ok(());
    }
    let scenario = finish(study.workspace.stages.suggest(&scenario))?;
    both_ways(&mut study, &scenario)
}

fn small_map() -> (Study, Scenario) {
    let mut study = Study::new();
    let scenario = study.open("map", MAP.into()).unwrap();
    (study, changed(&scenario, &json!({ "from": "px:0,0", "to": "px:3,0" })))
}

fn as_barriers(mut files: Vec<Named>) -> Result<()> {
    let (mut study, mut scenario) = small_map();
    scenario.barriers = study.read_barriers(&scenario, &files.remove(0).1)?;
    study.solve(&scenario).map(drop)
}

fn as_link(mut files: Vec<Named>) -> Result<()> {
    let mut study = Study::new();
    let scenario = study.open_link(&sealed(&files.remove(0).1))?;
    both_ways(&mut study, &scenario)
}

/// The file's name is that of a setting.
fn as_setting(mut files: Vec<Named>) -> Result<()> {
    let (setting, text) = files.remove(0);
    let (mut study, scenario) = small_map();
    let changes = json!({ setting: String::from_utf8_lossy(&text) });
    let scenario = finish(study.workspace.apply(Patch::from_json(&scenario, &changes)?));
    study.solve(&scenario)?;
    study.plan(&scenario).map(drop)
}

/// Files with the same name before the first dot come together.
fn seeds() -> BTreeMap<String, Vec<Named>> {
    let mut groups = BTreeMap::<_, Vec<_>>::new();
    for entry in fs::read_dir(Path::new(ROOT).join("tests/data/seeds")).unwrap() {
        let entry = entry.unwrap();
        let name = entry.file_name().into_string().unwrap();
        let group = groups.entry(name.split('.').next().unwrap().into()).or_default();
        group.push((name, fs::read(entry.path()).unwrap()));
        group.sort();
    }
    groups
}

fn links() -> [String; 2] {
    let (mut study, scenario) = small_map();
    let barriers = json!({ "barriers": [{ "area": [[[1.2, 2.2], [1.8, 2.2], [1.5, 2.8]]] }] });
    let scenario = changed(&scenario, &barriers);
    let plan = study.plan(&Scenario { mode: Mode::Plan, ..scenario.clone() }).unwrap();
    let recording = Attachment::Plan(Box::new(plan.outcome.planned.map().unwrap().clone()));
    let saved = Saved { data: recording, ..plan.for_link(None) };
    [
        study.solve(&scenario).unwrap().link().unwrap(),
        link::encode(&finish(saved.completed())).unwrap(),
    ]
}

fn targets() -> Vec<Target> {
    let one = |name: &str, bytes: Vec<u8>, run| Target {
        name: name.into(),
        files: vec![(name.into(), bytes)],
        run,
    };
    let data = seeds().into_iter().map(|(name, files)| Target { name, files, run: as_data });
    let barriers = ["wall.shp", "wall.kml", "wall_ed50.geojson"].map(|name| {
        one(
            name,
            fs::read(Path::new(ROOT).join("tests/data/faults").join(name)).unwrap(),
            as_barriers,
        )
    });
    let [cells, plan] = links().map(|link| contents_of(&link));
    let links = [one("cells", cells, as_link), one("plan", plan, as_link)];
    let settings = [
        ("from", "47°03'00\"N 10°15'E"),
        ("objective", "formula:z2 > 0.5 ? ln(1 + z1) * -z2^2 : min(z1, 3e1)"),
        ("correlation", "1.5km"),
    ];
    let settings = settings.map(|(name, text)| one(name, text.into(), as_setting));
    data.chain(barriers).chain(links).chain(settings).collect()
}

/// How a run ended, without the numbers and the quotations of its message.
fn ending(result: Result<()>) -> String {
    let message = result.err().map(|error| error.to_string()).unwrap_or_default();
    let unquoted = message.split(['“', '”']).step_by(2).flat_map(str::chars);
    unquoted.filter(char::is_ascii_alphabetic).take(60).collect()
}

/// Returns the number of runs that panicked.
fn fuzz(Target { name, files, run }: Target, stream: u64) -> u32 {
    assert_eq!(run(files.clone()), Ok(()), "{name}");
    let seconds = std::env::var("NARROWS_FUZZ_SECONDS").ok().map(|text| text.parse().unwrap());
    let start = Instant::now();
    let goes_on =
        |&round: &u32| seconds.map_or(round < ROUNDS, |most| start.elapsed().as_secs() < most);
    let (mut corpus, mut endings) = (vec![files], BTreeSet::new());
    let (mut rounds, mut failures) = (0, 0);
    for round in (0..).take_while(goes_on) {
        let mut random = Random::new(round, stream);
        let parent = random.below(2) * random.below(corpus.len() as u64);
        let mut files = corpus[parent as usize].clone();
        let damaged = random.below(files.len() as u64) as usize;
        files[damaged].1 = mutated(&mut random, &files[damaged].1);
        if let Ok(result) = panic::catch_unwind(AssertUnwindSafe(|| run(files.clone()))) {
            corpus.extend(endings.insert(ending(result)).then_some(files));
        } else {
            failures += 1;
            save(&format!("{name}-{round}"), &files);
        }
        rounds += 1;
    }
    println!("{name}: {rounds} inputs, {} endings, {failures} panics", endings.len());
    assert!(endings.len() > 1, "{name}");
    failures
}

fn save(folder: &str, files: &[Named]) {
    let folder = Path::new(ROOT).join("target/fuzz").join(folder);
    fs::create_dir_all(&folder).unwrap();
    for (name, bytes) in files {
        fs::write(folder.join(name), bytes).unwrap();
    }
}

#[test]
fn no_damaged_input_panics() {
    let spawn = |(stream, target)| std::thread::spawn(move || fuzz(target, stream));
    let threads: Vec<_> = (0..).zip(targets()).map(spawn).collect();
    assert_eq!(threads.into_iter().map(|thread| thread.join().unwrap()).sum::<u32>(), 0);
}
