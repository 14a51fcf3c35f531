//! The tables that the explorer holds. Those that are written are tested through the program.

use std::time::{Duration, Instant};

use itertools::Itertools;

use super::{CellState, Column, Definition, Plot, Range, Rows, Table};
use crate::compute::experiments::Experiment;
use crate::compute::homology::Coefficients;
use crate::formats::read::FUNCTIONS;
use crate::formats::{Document, ReadOptions, parse};
use crate::{Error, Progress};

fn table(text: &str, ranges: &[&str], columns: &str) -> Table {
    let ranges: Vec<Range> = ranges.iter().map(|range| range.parse().unwrap()).collect();
    let definition = Definition {
        columns: columns.split(' ').map(Column::new).collect(),
        ..Definition::default()
    };
    let rows =
        Rows::new(text, ReadOptions::default(), None, &ranges, &definition, &Progress::new());
    Table::new(rows.unwrap(), &definition, Coefficients::default(), &Progress::new()).unwrap()
}

fn column(table: &Table, index: usize) -> String {
    let shown = |row| match table.cell(row, index) {
        CellState::Done(cell) => cell.to_string(),
        CellState::Waiting => "waiting".into(),
        CellState::Failed(_) => "failed".into(),
    };
    (0..table.len()).map(shown).join(" ")
}

/// The dual of 100 random monomials in 60 variables is far too large to count.
#[test]
fn slow_cells_on_every_core_hold_up_no_other() {
    let table =
        table("random_ideal(60, 1 + 100 * k, 9, s)", &["s=1..4", "k=0..1"], "dual variables");
    let (progress, start) = (Progress::new(), Instant::now());
    let two_cores = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    std::thread::scope(|scope| {
        let filling = scope.spawn(|| two_cores.install(|| table.fill(&progress)));
        // The deadline only turns a hang into a failure.
        while table.filled() < 12 && start.elapsed() < Duration::from_mins(5) {
            std::thread::sleep(Duration::from_millis(5));
        }
        progress.cancel();
        assert_eq!(filling.join().unwrap().unwrap_err().downcast_ref(), Some(&Error::Cancelled));
    });
    assert_eq!(column(&table, 3), ["60"; 8].join(" "));
    let is_waiting = (0..8).map(|row| table.cell(row, 2) == CellState::Waiting).collect_vec();
    assert_eq!(is_waiting, [false, true].repeat(4));
}

#[test]
fn a_cancelled_table_resumes() {
    let table = table("edge_ideal(cycle(n))", &["n=3..9"], "regularity dual");
    assert!(table.fill(&Progress::cancelling_after(0)).is_err());
    assert_eq!((table.filled(), table.total()), (0, 14));
    table.fill(&Progress::new()).unwrap();
    assert_eq!([column(&table, 1), column(&table, 2)], ["1 1 2 2 2 3 3", "3 2 5 5 7 10 12"]);
}

#[test]
fn rows_without_a_value_sort_last_and_are_not_plotted() {
    let table = table("n = 5\nedge_ideal(cycle(n))", &["n=1..6"], "dual dual/n");
    table.fill(&Progress::new()).unwrap();
    assert_eq!(column(&table, 2), "failed failed 1 0.5 1 0.833");
    assert_eq!(table.order(Some(&"dual".parse().unwrap())), [3, 2, 4, 5, 0, 1]);
    assert_eq!(table.order(Some(&"-dual/n".parse().unwrap())), [2, 4, 5, 3, 0, 1]);
    let plot = Plot { x: Column::new("n"), y: Column::new("dual"), log_x: false, log_y: true };
    let points =
        table.points(&plot).iter().map(|point| (point.row, point.x, point.y)).collect_vec();
    assert_eq!(points, [(2, 3.0, 3.0), (3, 4.0, 2.0), (4, 5.0, 5.0), (5, 6.0, 5.0)]);
}

#[test]
fn the_input_of_a_row_reads_as_its_object() {
    let opened = |table: &Table, row| {
        let (input, progress) = (table.input(row), Progress::new());
        let document = Document::parse(&input.text, ReadOptions::default(), &[], &progress);
        document.unwrap().reading_of(input.pick.as_ref(), &progress).unwrap().object
    };
    let powers = table("n = 1\nk = 9\n(x^n, y)^k", &["k=1..2", "n=9..10"], "height");
    assert_eq!(opened(&powers, 3), parse("x^20, x^10y, y^2").unwrap());
    let named = table("I = (x)\nJ = (x^2)\nK = (x^3)", &[], "height");
    assert_eq!(column(&named, 0), "I J K");
    assert_eq!(opened(&named, 1), parse("x^2").unwrap());
    let experiments = Table::new(
        Rows::of_experiments(Experiment::all()),
        &Table::paper(),
        Coefficients::default(),
        &Progress::new(),
    )
    .unwrap();
    for (row, experiment) in Experiment::all().iter().enumerate().step_by(4) {
        let ideal = experiment.family.ideal(&Progress::new()).unwrap();
        assert_eq!(opened(&experiments, row), ideal.into());
    }
}

#[test]
fn a_definition_reads_as_it_is_written_by_hand() {
    let ron =
        ron::Options::default().with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME);
    let text = r#"(ranges:["weight=-1..9"],let:["J=X^2"],columns:["dual/weight"],where:"depth(J) > 0",sort:"-depth",plot:(x:"weight",y:"width",log_y:true))"#;
    let definition: Definition = ron.from_str(text).unwrap();
    assert_eq!(definition.needed_columns().iter().join(" "), "dual/weight depth weight width");
    assert_eq!(ron.to_string(&definition).unwrap(), text);
    assert_eq!(ron.from_str("()"), Ok(Definition::default()));
    for wrong in ["(colums: [])", r#"(ranges: ["n=9..3"])"#, r#"(ranges: ["n"])"#] {
        assert!(ron.from_str::<Definition>(wrong).is_err(), "{wrong}");
    }
}

#[test]
fn the_manual_lists_every_function_and_every_column() {
    let page = include_str!("../../../docs/tables.md");
    let (functions, columns) = page.split_once("## Parameters").unwrap();
    // A call is listed if it starts a piece of code in a row of a table.
    let rows = functions.lines().filter(|line| line.starts_with("| `"));
    let codes = rows
        .filter_map(|row| row.split('|').nth(1))
        .flat_map(|cell| cell.split('`').skip(1).step_by(2));
    let is_name =
        |name: &&str| !name.is_empty() && name.chars().all(|c| c.is_ascii_lowercase() || c == '_');
    let listed = codes.filter_map(|code| Some(code.split_once('(')?.0)).filter(is_name);
    let (quantities, calls): (Vec<_>, Vec<_>) =
        FUNCTIONS.iter().partition(|own| own.quantity().is_some());
    let known = calls.iter().map(|function| function.name);
    assert_eq!(listed.sorted().collect_vec(), known.sorted().collect_vec());
    for quantity in quantities {
        assert!(columns.contains(&format!("`{}`", quantity.name)), "{}", quantity.name);
    }
}
