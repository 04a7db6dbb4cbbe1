//! Prints the throughput table, a row at a time.

use super::measure::{Measurement, Speed, Speeds};
use crate::columns::{compared, labels};
use crate::inputs::Input;

pub fn print_header() {
    let engines = cells("logos", std::iter::once("lexgen").chain(peer_names()).map(String::from));
    println!();
    print_row(&labels("", ""), "", "", "plain loop", "next() behind a call");
    print_row(&labels("grammar", "input"), "MB", "errors", &engines, &engines);
}

pub fn print_input(grammar: &str, input: &Input, measurement: &Measurement) {
    let size = format!("{:.1}", input.megabytes());
    let errors = measurement.errors.to_string();
    let [plain_loop, behind_call] = speed_cells(&measurement.speeds);
    print_row(&labels(grammar, &input.name), &size, &errors, &plain_loop, &behind_call);
}

pub fn print_mean(grammar: &str, label: &str, mean: &Speeds) {
    let [plain_loop, behind_call] = speed_cells(mean);
    print_row(&labels(grammar, label), "", "", &plain_loop, &behind_call);
}

fn peer_names() -> impl Iterator<Item = &'static str> {
    peers::GENERATORS.into_iter().filter_map(|(name, is_built)| is_built.then_some(name))
}

fn speed_cells(speeds: &Speeds) -> [String; 2] {
    let ways: [fn(&Speed) -> f64; 2] = [|speed| speed.plain_loop, |speed| speed.behind_call];
    ways.map(|way| {
        let logos = way(&speeds.logos);
        cells(&format!("{logos:.0}"), speeds.others.iter().map(|speed| compared(way(speed), logos)))
    })
}

fn cells(logos: &str, others: impl Iterator<Item = String>) -> String {
    others.fold(format!("{logos:>5}"), |line, cell| format!("{line} {cell:>11}"))
}

fn print_row(labels: &str, size: &str, errors: &str, plain_loop: &str, behind_call: &str) {
    let width = 17 + 12 * peer_names().count();
    println!("{labels} {size:>4} {errors:>6} | {plain_loop:width$} | {behind_call}");
}
