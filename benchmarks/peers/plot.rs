//! The plot of speed-up against size.

use std::error::Error;

use limbgcd::testing::Shape;
use plotters::prelude::*;

use crate::many;
use crate::measure::over_gmp;
use crate::rivals::{self, Operation};

const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/speedup.svg");

pub fn draw() {
    // Every limb count up to 16, then four sizes to each doubling, and one once they take seconds.
    let octaves = (10..22).flat_map(|log| (5..=8).map(move |quarters| quarters << (log - 2)));
    let sizes: Vec<u64> =
        (1..=16).map(|limbs| 64 * limbs).chain(octaves).chain([1 << 23, 1 << 24]).collect();
    let operations: [(&str, Operation, RGBColor); 2] =
        [("gcd", rivals::gcd, RGBColor(0, 114, 178)), ("xgcd", rivals::xgcd, RGBColor(213, 94, 0))];
    let curves = operations.map(|(name, operation, color)| {
        let point = |&bits: &u64| {
            let ratio = over_gmp(operation, Shape::Random, bits);
            println!("{name} {bits} {ratio:.2}");
            ((bits as f64).log2(), ratio)
        };
        Curve { name, color, points: sizes.iter().map(point).collect() }
    });
    let in_lanes = sizes.iter().filter(|&&bits| bits <= 4096);
    let points = in_lanes.map(|&bits| ((bits as f64).log2(), many::over_gmp(bits))).collect();
    let mut curves = Vec::from(curves);
    curves.push(Curve { name: "gcd_many", color: RGBColor(0, 158, 115), points });
    render(&curves).expect("the plot is written");
    println!("wrote {PATH}");
}

struct Curve {
    name: &'static str,
    color: RGBColor,
    points: Vec<(f64, f64)>,
}

fn render(curves: &[Curve]) -> Result<(), Box<dyn Error>> {
    let top =
        curves.iter().flat_map(|curve| &curve.points).fold(1.0, |top, point| point.1.max(top));
    let area = SVGBackend::new(PATH, (820, 400)).into_drawing_area();
    area.fill(&WHITE)?;
    let title =
        format!("Speed-up over GMP: random operands, one thread, {}", limbgcd::Backend::current());
    let mut chart = ChartBuilder::on(&area)
        .caption(title, ("sans-serif", 20))
        .margin(15)
        .x_label_area_size(45)
        .y_label_area_size(50)
        .build_cartesian_2d(6.0..24.0, 0.0..top.ceil())?;
    chart
        .configure_mesh()
        .max_light_lines(0)
        .label_style(("sans-serif", 15))
        .x_label_formatter(&|log| format!("2^{log}"))
        .x_desc("bits")
        .y_desc("GMP's time over ours")
        .draw()?;
    chart.draw_series(LineSeries::new([(6.0, 1.0), (24.0, 1.0)], BLACK))?;
    for curve in curves {
        let style = curve.color.stroke_width(2);
        chart
            .draw_series(LineSeries::new(curve.points.iter().copied(), style))?
            .label(curve.name)
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
    }
    let mut legend = chart.configure_series_labels();
    legend
        .position(SeriesLabelPosition::UpperRight)
        .label_font(("sans-serif", 16))
        .background_style(WHITE)
        .draw()?;
    Ok(area.present()?)
}
