//! The heat map of step counts.

use std::error::Error;
use std::path::Path;

use limbgcd::Int;
use plotters::prelude::*;

/// The most cells along a side.
pub const MOST_CELLS: u64 = 200;

pub fn check_name(path: &Path) -> Result<(), String> {
    match path.extension() {
        Some(extension) if !extension.eq_ignore_ascii_case("svg") => {
            Err(format!("{}: the plot is SVG, so name it .svg", path.display()))
        }
        _ => Ok(()),
    }
}

/// From pale yellow at 0, through red, to dark violet at 1.
fn shade(share: f64) -> HSLColor {
    HSLColor((1.16 - 0.4 * share) % 1.0, 0.85, 0.88 - 0.7 * share)
}

/// Draws a square of counts, given by rows from the bottom, for operands up to `limit`.
pub fn heat_map(
    path: &Path,
    method: &str,
    limit: &Int,
    cells: &[f64],
) -> Result<(), Box<dyn Error>> {
    let (side, most) = (cells.len().isqrt(), cells.iter().copied().fold(1.0, f64::max));
    // A few huge counts would leave all other cells one colour.
    let logarithmic = most > 4.0 * cells.iter().sum::<f64>() / cells.len() as f64;
    let share = |count: f64| if logarithmic { count.ln_1p() / most.ln_1p() } else { count / most };
    let count =
        |share: f64| if logarithmic { (share * most.ln_1p()).exp_m1() } else { share * most };
    let (end, unit) = u32::try_from(limit).map_or((1.0, " / N"), |limit| (f64::from(limit), ""));

    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, (860, 740)).into_drawing_area();
        area.fill(&WHITE)?;
        let (map, key) = area
            .titled(&format!("Steps of the {method} method"), ("sans-serif", 24))?
            .split_horizontally(740);
        let mut chart = ChartBuilder::on(&map)
            .margin(20)
            .x_label_area_size(45)
            .y_label_area_size(85)
            .build_cartesian_2d(0.0..end, 0.0..end)?;
        let label = |value: &f64| ((value * 100.0).round() / 100.0).to_string();
        let mut mesh = chart.configure_mesh();
        mesh.disable_mesh()
            .label_style(("sans-serif", 15))
            .x_labels(6)
            .x_label_formatter(&label)
            .y_label_formatter(&label);
        mesh.x_desc(format!("a{unit}")).y_desc(format!("b{unit}")).draw()?;
        let corner = |column: usize, row: usize| {
            (end * column as f64 / side as f64, end * row as f64 / side as f64)
        };
        chart.draw_series(cells.iter().enumerate().map(|(at, &count)| {
            Rectangle::new(
                [corner(at % side, at / side), corner(at % side + 1, at / side + 1)],
                shade(share(count)).filled(),
            )
        }))?;

        let mut bar = ChartBuilder::on(&key)
            .margin(20)
            .margin_bottom(65)
            .right_y_label_area_size(60)
            .build_cartesian_2d(0.0..1.0, 0.0..1.0)?;
        bar.configure_mesh()
            .disable_mesh()
            .label_style(("sans-serif", 15))
            .y_labels(6)
            .y_label_formatter(&|&share| format!("{:.1}", count(share)))
            .draw()?;
        let band = |at: u8| f64::from(at) / 100.0;
        bar.draw_series((0..100).map(|at| {
            Rectangle::new([(0.0, band(at)), (1.0, band(at + 1))], shade(band(at)).filled())
        }))?;
        area.present()?;
    }
    Ok(std::fs::write(path, svg)?)
}
