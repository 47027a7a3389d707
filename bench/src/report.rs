//! Markdown that also reads well in a terminal.

use crate::error::Result;

/// Prints a table whose first column is text and whose others are figures.
pub fn table(header: &[&str], rows: &[Vec<String>]) {
    let width = |column: usize| {
        let cells = rows.iter().map(|row| row[column].as_str()).chain([header[column]]);
        cells.map(|cell| cell.chars().count()).max().unwrap_or(0).max(3)
    };
    let widths: Vec<usize> = (0..header.len()).map(width).collect();
    let rule = |(column, &width): (usize, &usize)| {
        "-".repeat(width - 1) + if column == 0 { "-" } else { ":" }
    };
    let header = header.iter().map(|&cell| cell.to_owned()).collect();
    for row in [header, widths.iter().enumerate().map(rule).collect()].iter().chain(rows) {
        print!("| {:<1$} |", row[0], widths[0]);
        for (cell, &width) in row.iter().zip(&widths).skip(1) {
            print!(" {cell:>width$} |");
        }
        println!();
    }
    println!();
}

/// `value` to about three significant figures, or two if it is below 1.
pub fn figure(value: f64) -> String {
    let decimals =
        [100.0, 10.0, 0.1, 0.01, 0.001, 0.0001].iter().filter(|&&limit| value < limit).count();
    format!("{value:.decimals$}")
}

/// Prints whether a target holds.
pub fn target(met: bool, description: &str) {
    println!("- {}: {description}", if met { "met" } else { "MISSED" });
}

/// Fails with every one of `faults`, if there are any.
pub fn fail_on(faults: &[String]) -> Result<()> {
    if faults.is_empty() { Ok(()) } else { Err(faults.join("\n").into()) }
}

/// The geometric mean as a figure, or nothing if there are no values.
pub fn mean_figure(values: impl Iterator<Item = f64>) -> String {
    let values: Vec<f64> = values.collect();
    if values.is_empty() { String::new() } else { figure(geometric_mean(&values)) }
}

pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_keep_three_digits() {
        assert_eq!(
            [0.001_23, 1.234, 12.34, 1234.4].map(figure),
            ["0.0012", "1.23", "12.3", "1234"]
        );
    }

    #[test]
    fn a_gain_and_an_equal_loss_cancel() {
        assert_eq!(figure(geometric_mean(&[4.0, 0.25, 8.0])), "2.00");
    }
}
