//! A shaded view of solids, which holds only what can be seen of them.

use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

use box_core::{Scalar, parallel};
use box_union::Boundary;

use super::camera::{self, Camera, on_canvas};
use super::occluders::{Occluders, Tile};
use super::shadow::{Block, Hexagon, project};
use super::{Canvas, colours, frame, open_group, rectangles};
use crate::write::digits;
use crate::write::document::{Document, Sink};
use crate::write::error::{Result, check_limit};
use crate::write::shape::Solid;

/// n rods that cross can leave n² pieces to see, though they have only 8n vertices.
const MAX_PIECES: u64 = 4_000_000;

/// Tiles or edges to a task.
const TASK: usize = 256;

/// Subpaths to a `path` element. XML parsers refuse an attribute of many megabytes.
const SUBPATHS: usize = 1 << 15;

/// libxml2, and so librsvg, gives up after 10 MB of long tags, unless a whole read of text between
/// them lets it empty its buffer.
const AFTER_LONG_PATH: &[u8] = &[b' '; 4096];
const LONG_PATH: usize = 1 << 10;

/// The ends of a line on the canvas.
type Line = [[i32; 2]; 2];

pub(in crate::write) fn write<T: Scalar>(solids: &[Solid<'_, T>], out: Sink<'_>) -> Result<()> {
    let points = solids.iter().flat_map(|solid| solid.boundary.points());
    let Some(hull) = frame::hull(points.copied()) else {
        return Ok(out.write_all((Canvas::EMPTY.open() + "</svg>\n").as_bytes())?);
    };
    let camera = Camera::new(hull);
    let models = parallel::map(solids.iter().zip(0..), |(solid, shape)| {
        Model::new(solid.boundary, &camera, shape, solid.label)
    });
    draw(&models, out)
}

/// A solid as the camera has it.
struct Model<'a> {
    label: Option<&'a str>,
    /// By the axis of their normal.
    tiles: [Vec<Tile>; 3],
    /// Each with its axis.
    edges: Vec<(Block, usize)>,
}

impl<'a> Model<'a> {
    fn new<T: Scalar>(
        boundary: &Boundary<T>,
        camera: &Camera<T>,
        shape: u32,
        label: Option<&'a str>,
    ) -> Self {
        let points: Vec<_> = boundary.points().iter().map(|&point| camera.place(point)).collect();
        let (mut tiles, mut corners) = ([const { Vec::new() }; 3], Vec::new());
        for face in boundary.faces() {
            let axis = face.direction().axis();
            if !camera::sees(axis, face.direction().is_positive()) {
                continue;
            }
            let (a, b, mut plane) = ((axis + 1) % 3, (axis + 2) % 3, [0; 3]);
            corners.clear();
            for ring in face.loops() {
                // A loop may pass straight through a vertex. The ends of the sides along one axis
                // hold that one twice or not at all, and each true corner once.
                let around = || ring.vertices().map(|vertex| points[vertex.index()]);
                for (from, to) in around().zip(around().skip(1).chain(around().next())) {
                    plane = from;
                    if from[b] != to[b] {
                        corners.extend([from, to].map(|end| [end[a], end[b]]));
                    }
                }
            }
            rectangles::cut(&mut corners, |low, high| {
                let mut block = Block { min: plane, max: plane };
                ([block.min[a], block.min[b]], [block.max[a], block.max[b]]) = (low, high);
                if low[0] < high[0] && low[1] < high[1] {
                    tiles[axis].push(Tile { block, axis, shape });
                }
            });
        }
        let edges = boundary.edges().map(|edge| {
            let [from, to] = edge.ends().map(|end| points[end.index()]);
            (Block { min: from, max: from }.hull(Block { min: to, max: to }), edge.axis())
        });
        Self { label, tiles, edges: edges.filter(|(edge, _)| edge.min != edge.max).collect() }
    }
}

fn draw(models: &[Model<'_>], out: Sink<'_>) -> Result<()> {
    let tiles = models.iter().flat_map(|model| model.tiles.iter().flatten());
    check_limit("rectangles", tiles.clone().count() as u64, i32::MAX as u64)?;
    let sight = Sight { occluders: Occluders::new(tiles), pieces: AtomicU64::new(0) };
    let seen = parallel::map(models, |model| {
        let [x, y, z] = model.tiles.each_ref().map(|tiles| sight.parts(tiles));
        Ok(([x?, y?, z?], sight.lines(&model.edges)?))
    });
    let seen = seen.into_iter().collect::<Result<Vec<_>>>()?;

    let lines = seen.iter().flat_map(|(_, lines)| lines);
    let canvas =
        frame::hull(lines.clone().flatten().copied()).map_or(Canvas::EMPTY, |hull| Canvas {
            min: hull.min().map(f64::from),
            size: [0, 1].map(|axis| f64::from(hull.max()[axis] - hull.min()[axis])),
        });
    let mut document = Document::default();
    document.bytes(canvas.open());
    for (index, (model, (parts, _))) in models.iter().zip(&seen).enumerate() {
        let colours = colours(index);
        document.bytes(open_group(model.label, "stroke=\"none\""));
        for (parts, fill) in parts.iter().zip([colours.dark, colours.middle, colours.light]) {
            paths(&mut document, &format!("fill=\"{fill}\""), parts, |part, out| {
                polyline(&part.corners().map(on_canvas), out);
                out.push(b'z');
            });
        }
        document.bytes("</g>\n");
    }
    // Lines come last, so that no face covers half of one.
    let width = canvas.line_width(lines.count());
    document.bytes(format!("<g fill=\"none\" stroke-width=\"{width}\">\n"));
    for (index, (_, lines)) in seen.iter().enumerate() {
        let stroke = format!("stroke=\"{}\"", colours(index).line);
        paths(&mut document, &stroke, lines, |line, out| polyline(line, out));
    }
    document.bytes("</g>\n</svg>\n");
    Ok(document.write(out)?)
}

/// Finds what can be seen, on all threads, and counts it against the limit.
struct Sight {
    occluders: Occluders,
    pieces: AtomicU64,
}

impl Sight {
    fn parts(&self, tiles: &[Tile]) -> Result<Vec<Hexagon>> {
        self.gather(tiles, |tile, seen| self.occluders.visible_parts(tile, seen))
    }

    fn lines(&self, edges: &[(Block, usize)]) -> Result<Vec<Line>> {
        self.gather(edges, |&(edge, axis), seen| {
            let mut stretches = Vec::new();
            self.occluders.visible_stretches(edge, axis, &mut stretches);
            let end = |along| {
                let mut point = edge.min;
                point[axis] = along;
                on_canvas(project(point))
            };
            seen.extend(stretches.into_iter().map(|stretch| stretch.map(end)));
        })
    }

    fn gather<I: Sync, P: Send>(
        &self,
        items: &[I],
        look: impl Fn(&I, &mut Vec<P>) + Sync,
    ) -> Result<Vec<P>> {
        let tasks = parallel::map(items.chunks(TASK), |items| {
            let mut seen = Vec::new();
            for item in items {
                if self.pieces.load(Relaxed) > MAX_PIECES {
                    break;
                }
                let before = seen.len();
                look(item, &mut seen);
                if seen.len() > before {
                    self.pieces.fetch_add((seen.len() - before) as u64, Relaxed);
                }
            }
            seen
        });
        // How far the count ran past the limit depends on the threads.
        check_limit("visible pieces", self.pieces.load(Relaxed).min(MAX_PIECES + 1), MAX_PIECES)?;
        Ok(tasks.into_iter().flatten().collect())
    }
}

/// Appends `items` as few paths: within one, pieces that touch show no seam.
fn paths<'a, I: Sync>(
    document: &mut Document<'a>,
    attributes: &str,
    items: &'a [I],
    put: fn(&I, &mut Vec<u8>),
) {
    for items in items.chunks(SUBPATHS) {
        document.bytes(format!("<path {attributes} d=\""));
        document.records(items.len(), move |at, out| put(&items[at], out));
        document.bytes("\"/>\n");
        if items.len() >= LONG_PATH {
            document.bytes(AFTER_LONG_PATH);
        }
    }
}

fn polyline(points: &[[i32; 2]], out: &mut Vec<u8>) {
    let mut put = |command, [x, y]: [i32; 2]| {
        out.push(command);
        digits::integer(x.into(), out);
        out.push(b' ');
        digits::integer(y.into(), out);
    };
    put(b'M', points[0]);
    for side in points.windows(2).filter(|side| side[0] != side[1] && side[1] != points[0]) {
        put(b'l', [side[1][0] - side[0][0], side[1][1] - side[0][1]]);
    }
}
