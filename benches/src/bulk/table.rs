//! Prints the table of buffers, a row at a time.

use super::THREADS;
use super::measure::{Measurement, Speeds};
use super::pieces::PIECE_BYTES;
use crate::columns::{compared, labels};
use crate::inputs::Input;

pub fn print_header() {
    let in_pieces = format!("in pieces of {} KB", PIECE_BYTES / 1000);
    println!();
    print_row(&labels("", ""), "", [in_pieces, format!("whole, with {THREADS} threads")], "bytes");
    let ways = [cells("logos", "iterator", "tokenize"), cells("logos", "tokenize", "par_tokenize")];
    print_row(&labels("grammar", "input"), "MB", ways, "a token");
}

pub fn print_input(grammar: &str, input: &Input, measurement: &Measurement) {
    let size = format!("{:.1}", input.megabytes());
    let memory = format!("{:.2}", measurement.bytes_per_token);
    print_row(&labels(grammar, &input.name), &size, speed_cells(&measurement.speeds), &memory);
}

pub fn print_mean(grammar: &str, label: &str, mean: &Speeds) {
    print_row(&labels(grammar, label), "", speed_cells(mean), "");
}

fn speed_cells(speeds: &Speeds) -> [String; 2] {
    [speeds.in_pieces, speeds.whole].map(|[logos, second, third]| {
        cells(&format!("{logos:.0}"), &compared(second, logos), &compared(third, logos))
    })
}

fn cells(logos: &str, second: &str, third: &str) -> String {
    format!("{logos:>5} {second:>11} {third:>12}")
}

fn print_row(labels: &str, size: &str, [in_pieces, whole]: [String; 2], memory: &str) {
    println!("{labels} {size:>4} | {in_pieces:30} | {whole:30} | {memory}");
}
