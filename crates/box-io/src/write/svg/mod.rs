//! SVG 1.1 pictures: `plan` for outlines, and `view` for solids.

mod camera;
mod frame;
mod occluders;
mod plan;
mod rectangles;
mod shadow;
mod view;

pub(super) use plan::write as write_plan;
pub(super) use view::write as write_view;

use super::escape;

/// The longer side of the drawing, and the space around it, in pixels.
const SIZE: f64 = 640.0;
const MARGIN: f64 = 8.0;

/// One hue from light to dark, for the three sides of a solid and for lines.
struct Colours {
    light: &'static str,
    middle: &'static str,
    dark: &'static str,
    line: &'static str,
}

/// The colours of the shape at `index`.
fn colours(index: usize) -> Colours {
    const PALETTE: [[&str; 4]; 6] = [
        ["#bfe0f7", "#6fb1e4", "#3b7fc0", "#16385c"],
        ["#fde3b0", "#f6b654", "#d98a26", "#63390a"],
        ["#c6ecd2", "#74c69d", "#3f9470", "#17422f"],
        ["#fbd0cb", "#ef8a80", "#c8554f", "#5e1d1b"],
        ["#e0d6f5", "#ab94dd", "#7a5fb8", "#33235c"],
        ["#e6e8eb", "#aab1ba", "#79828e", "#2b3138"],
    ];
    let [light, middle, dark, line] = PALETTE[index % PALETTE.len()];
    Colours { light, middle, dark, line }
}

/// The rectangle that a drawing fills, in its own units and with y down.
struct Canvas {
    min: [f64; 2],
    size: [f64; 2],
}

impl Canvas {
    const EMPTY: Self = Self { min: [0.0; 2], size: [SIZE; 2] };

    fn pixel(&self) -> f64 {
        self.size[0].max(self.size[1]) / SIZE
    }

    /// The start of the file.
    fn open(&self) -> String {
        let pixel = self.pixel();
        let [x, y] = self.min.map(|min| (min - MARGIN * pixel) as f32);
        let pixels = self.size.map(|size| (size / pixel + 2.0 * MARGIN).round());
        let ([width, height], [across, down]) = (pixels, pixels.map(|it| (it * pixel) as f32));
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"{x} {y} {across} {down}\" stroke-linejoin=\"round\" \
             stroke-linecap=\"round\">\n"
        )
    }

    /// The width of a line in a drawing that has so many `lines`, which must not drown in ink.
    fn line_width(&self, lines: usize) -> f32 {
        (self.pixel() * (40.0 / (lines as f64).sqrt()).clamp(0.2, 1.5)) as f32
    }
}

/// The start of a shape's group. Viewers show its title when the pointer rests on it.
fn open_group(label: Option<&str>, attributes: &str) -> String {
    let title = label.map(|label| format!("<title>{}</title>", escape::xml(label)));
    format!("<g {attributes}>{}\n", title.unwrap_or_default())
}
