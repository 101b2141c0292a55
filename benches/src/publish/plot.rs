use std::ops::Range;

use plotters::prelude::*;

use crate::{Plot, Quantity, Result, thousands};

/// The palette of Okabe and Ito, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];

const CHART_WIDTH: u32 = 580;

/// The plot as SVG. Points at zero have no place on its axes, and are left out.
pub(super) fn draw(plot: &Plot) -> Result<String> {
    let is_drawn = |point: &&(usize, Quantity)| point.0 > 0 && point.1.value > 0.0;
    let points = || plot.curves.iter().flat_map(|curve| &curve.1).filter(is_drawn);
    let &(_, sample) = points().next().ok_or_else(|| format!("{:?} is empty", plot.title))?;
    let (x_range, x_ticks) = axis(points().map(|point| point.0 as f64));
    let (y_range, y_ticks) = axis(points().map(|point| point.1.value));
    let longest_name = plot.curves.iter().map(|curve| curve.0.chars().count() as u32).max();
    let size = (CHART_WIDTH + 50 + 7 * longest_name.unwrap_or(0), 380);

    let mut svg = String::new();
    {
        let canvas = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        canvas.fill(&WHITE)?;
        let (left, legend) =
            canvas.titled(&plot.title, ("sans-serif", 20))?.split_horizontally(CHART_WIDTH);
        let mut chart = ChartBuilder::on(&left)
            .margin(12)
            .x_label_area_size(44)
            .y_label_area_size(72)
            .build_cartesian_2d(
                x_range.log_scale().with_key_points(x_ticks),
                y_range.log_scale().with_key_points(y_ticks),
            )?;
        chart
            .configure_mesh()
            .bold_line_style(RGBColor(225, 225, 225))
            .label_style(("sans-serif", 15))
            .x_desc(&plot.x_label)
            .x_label_formatter(&|&x| thousands(x.round() as usize))
            .y_label_formatter(&|&value| Quantity { value, ..sample }.to_string())
            .draw()?;
        for (index, (name, curve)) in plot.curves.iter().enumerate() {
            let colour = COLOURS[index % COLOURS.len()];
            // Past the palette, hollow marks tell the curves apart.
            let mark = if index < COLOURS.len() { colour.filled() } else { colour.stroke_width(1) };
            let line = curve.iter().filter(is_drawn).map(|(x, y)| (*x as f64, y.value));
            chart.draw_series(LineSeries::new(line.clone(), colour.stroke_width(2)))?;
            chart.draw_series(line.map(|point| Circle::new(point, 4, mark)))?;
            let y = 20 + 22 * index as i32;
            legend.draw(&Circle::new((10, y + 5), 4, mark))?;
            legend.draw(&Text::new(name.as_str(), (22, y), ("sans-serif", 15)))?;
        }
        canvas.present()?;
    }
    Ok(svg)
}

/// A range a little wider than the values, and the round numbers in it: powers of ten, and also
/// their doubles and halves if those are few.
fn axis(values: impl Iterator<Item = f64> + Clone) -> (Range<f64>, Vec<f64>) {
    let range = values.clone().fold(f64::MAX, f64::min) / 1.6..values.fold(0.0, f64::max) * 1.6;
    let steps: &[f64] = if range.end / range.start > 500.0 { &[1.0] } else { &[1.0, 2.0, 5.0] };
    let round = (-12..18).flat_map(|power| steps.iter().map(move |step| step * 10_f64.powi(power)));
    (range.clone(), round.filter(|tick| range.contains(tick)).collect())
}
