use std::panic::catch_unwind;

use super::{
    Workbook,
    extent::{MAX_BYTES, MAX_CELLS, MAX_SHEETS},
};
use crate::{
    formats::{Reading, mutations::mutated},
    random::Random,
};

const XLS: &[u8] = include_bytes!("../../../tests/data/tables/links.xls");
/// Its two cells are 40,000 rows and 126 columns apart.
const VAST_XLS: &[u8] = include_bytes!("../../../tests/data/tables/vast.xls");

fn zip(files: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let options = zip::write::SimpleFileOptions::default().compression_level(Some(1));
    for (name, text) in files {
        zip.start_file(*name, options).unwrap();
        std::io::Write::write_all(&mut zip, text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn ods(sheets: &[String]) -> Vec<u8> {
    let table =
        |(index, rows)| format!(r#"<table:table table:name="S{index}">{rows}</table:table>"#);
    let tables = sheets.iter().enumerate().map(table).collect::<Vec<_>>().concat();
    zip(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &format!("<office:spreadsheet>{tables}</office:spreadsheet>")),
    ])
}

/// A row of texts in ODS, with each row and each cell repeated.
fn row(texts: &[&str], [rows, columns]: [u64; 2]) -> String {
    let cell = |text: &&str| {
        format!(
            r#"<table:table-cell table:number-columns-repeated="{columns}" office:value-type="string"><text:p>{text}</text:p></table:table-cell>"#
        )
    };
    let cells = texts.iter().map(cell).collect::<Vec<_>>().concat();
    format!(r#"<table:table-row table:number-rows-repeated="{rows}">{cells}</table:table-row>"#)
}

fn xlsx(rows: &str) -> Vec<u8> {
    merged_xlsx(rows, &[])
}

fn merged_xlsx(rows: &str, areas: &[&str]) -> Vec<u8> {
    let areas: Vec<_> = areas.iter().map(|area| format!(r#"<mergeCell ref="{area}"/>"#)).collect();
    let areas = format!("<mergeCells>{}</mergeCells>", areas.concat());
    let relation = |kind: &str, target: &str| {
        format!(
            r#"<Relationships><Relationship Id="a" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    zip(&[
        ("_rels/.rels", &relation("officeDocument", "xl/workbook.xml")),
        ("xl/workbook.xml", r#"<workbook><sheets><sheet name="S" r:id="a"/></sheets></workbook>"#),
        ("xl/_rels/workbook.xml.rels", &relation("worksheet", "worksheets/s.xml")),
        (
            "xl/worksheets/s.xml",
            &format!("<worksheet><sheetData>{rows}</sheetData>{areas}</worksheet>"),
        ),
    ])
}

/// The sheet's text, or the error.
fn read(bytes: &[u8], part: Option<&str>) -> String {
    let reading = Reading { part: part.map(Into::into), ..Reading::default() };
    let sheet = Workbook::open(bytes).and_then(|mut workbook| workbook.sheet(&reading));
    sheet.map_or_else(|error| error.to_string(), |sheet| sheet.csv.replace('\u{feff}', ""))
}

#[test]
fn the_sheet_with_links_is_read_and_keeps_its_row_numbers() {
    assert_eq!(read(XLS, None), "\n\nfrom,to,capacity\nA,B,10.5\nB,D,8.125\nA,D,1\n");
    assert_eq!(read(XLS, Some("notes")), "Survey of the mains\n");

    let links = |name| row(&["from", "to", "cap"], [1, 1]) + &row(&[name, "B", "1"], [1, 1]);
    let both = ods(&[links("A"), links("C, D")]);
    assert!(read(&both, None).contains("Choose one of: “S0”, “S1”"));
    assert_eq!(read(&both, Some("2")), "from,to,cap\n\"C, D\",B,1\n");
    assert!(read(&both, Some("3")).contains("No sheet is called “3”"));
}

#[test]
fn a_small_file_cannot_claim_a_vast_sheet() {
    let corners = |last| {
        xlsx(&format!(r#"<row><c r="A1"><v>1</v></c></row><row><c r="{last}"><v>2</v></c></row>"#))
    };
    assert_eq!(read(&corners("XFD1048576"), None).lines().count(), 1_048_576);
    assert!(read(&corners("XFE2"), None).to_lowercase().contains("column"));
    assert!(read(VAST_XLS, None).contains("5000000 cells"));
    assert!(
        read(&ods(&[row(&["1"], [MAX_CELLS / 1000 + 1, 1000])]), None).contains("5000000 cells")
    );
    assert!(read(&xlsx(&" ".repeat(MAX_BYTES)), None).contains("256 MB"));
    let long = "x".repeat(MAX_BYTES >> 20);
    assert!(read(&ods(&[row(&[&long], [1025, 1024])]), None).contains("256 MB"));
    assert!(read(&ods(&vec![String::new(); MAX_SHEETS + 1]), None).contains("256 sheets"));
}

/// Rows of XLSX from lines of cells with commas between them.
fn cells(text: &str) -> String {
    let cell = |value: &str| match value.parse::<f64>() {
        _ if value.is_empty() => "<c></c>".into(),
        Ok(_) => format!("<c><v>{value}</v></c>"),
        Err(_) => format!(r#"<c t="str"><v>{value}</v></c>"#),
    };
    let row = |line: &str| format!("<row>{}</row>", line.split(',').map(cell).collect::<String>());
    text.lines().map(row).collect()
}

#[test]
fn merged_cells_hold_for_all_that_they_span() {
    let merged = |text, areas: &[&str]| read(&merged_xlsx(&cells(text), areas), None);
    assert_eq!(
        merged("Mains\nu,v,min,max\nA,B,1,2\n,C,3", &["A1:D1", "A3:A9", "C4:D4"]),
        "Mains\nu,v,min,max\nA,B,1,2\nA,C,3,3\n"
    );
    assert_eq!(
        merged("u,v,Flow (MW)\n,,min,max\nA,B,1,2", &["A1:A2", "C1:D1"]),
        "\nu,v,min (MW),max (MW)\nA,B,1,2\n"
    );
    assert_eq!(
        merged(",,Capacity,,Cost\nu,v,min,max,min,max\nA,B,1,2,3,4", &["C1:D1", "E1:F1"]),
        "\nu,v,min Capacity,max Capacity,min Cost,max Cost\nA,B,1,2,3,4\n"
    );
    let spanning =
        row(&["A"], [1, 1]).replace("office:v", r#"table:number-rows-spanned="2" office:v"#);
    let below = row(&["B"], [1, 1])
        .replace("<table:table-cell", "<table:covered-table-cell/><table:table-cell");
    assert_eq!(read(&ods(&[row(&["x"], [1, 1]), spanning + &below]), Some("2")), "A\nA,B\n");

    let rows = format!(
        r#"<row><c r="A1"><v>1</v></c></row><row><c r="A{}"><v>2</v></c></row>"#,
        MAX_CELLS / 1000 + 1
    );
    assert!(read(&merged_xlsx(&rows, &["A1:ALL9999"]), None).contains("5000000 cells"));
}

#[test]
fn a_formula_without_a_value_is_refused_only_where_it_is_needed() {
    let outcome = |third: &str, fourth: &str| {
        let ends = r#"<c t="str"><v>B</v></c><c t="str"><v>C</v></c>"#;
        let rows = cells("u,v,cap,note\nA,B,1") + &format!("<row>{ends}{third}{fourth}</row>");
        let data = crate::formats::read("", &xlsx(&rows).into(), &Reading::default());
        data.map(drop).map_err(|error| error.to_string())
    };
    let unsaved = "<c><f>2*C2</f><v></v></c>";
    assert!(outcome(unsaved, "").unwrap_err().contains("never saved (the first is in row 3)"));
    assert_eq!(outcome("<c><v>2</v></c>", unsaved), Ok(()));
    assert_eq!(outcome("<c><f>0*C2</f><v>0</v></c>", ""), Ok(()));
    assert_eq!(outcome(r#"<c t="str"><f>""</f><v></v></c>"#, ""), Ok(()));
}

#[test]
fn no_damaged_workbook_panics() {
    let rows = row(&["a", "b"], [2, 2]);
    let mut refused = 0;
    for seed in 0..500 {
        let damaged = |bytes| mutated(&mut Random::new(seed, 0), bytes);
        let sheet = String::from_utf8_lossy(&damaged(rows.as_bytes())).into();
        let area = String::from_utf8_lossy(&damaged(b"B1:C2")).into_owned();
        let merged = merged_xlsx(&cells("u,v\n,a,b\n1,2,3"), &[&area]);
        for bytes in [damaged(XLS), ods(&[sheet]), merged] {
            let found =
                catch_unwind(|| read(&bytes, None)).unwrap_or_else(|_| panic!("seed {seed}"));
            refused += usize::from(found.contains("cannot be read"));
        }
    }
    assert!(refused > 0);
}
