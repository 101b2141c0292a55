//! Which edges and faces meet where. The faces' loops hold all of it; these tables look it up.

use crate::surface::Surface;

#[derive(Clone, Debug)]
pub(super) struct Incidence {
    /// Each edge's lower and upper end.
    pub(super) ends: Vec<[u32; 2]>,
    pub(super) edges_at_vertex: Lists,
    pub(super) faces_at_vertex: Lists,
    pub(super) faces_at_edge: Lists,
}

impl Incidence {
    pub(super) fn new(surface: &Surface) -> Self {
        let (faces, vertices) = (&surface.faces, surface.sites.len());
        let with_face = |face| faces.sides_of(face).map(move |side| (side, face as u32));
        let sides = (0..faces.len()).flat_map(with_face);

        // Each edge is a side in both directions.
        let rising = sides.clone().map(|(side, _)| side).filter(|[from, to]| from < to);
        let upper_ends = Lists::new(vertices, rising);
        let with_lower =
            |lower| upper_ends.of(lower).iter().map(move |&upper| [lower as u32, upper]);
        let ends: Vec<[u32; 2]> = (0..vertices).flat_map(with_lower).collect();

        let both_ends = ends.iter().zip(0..).flat_map(|(ends, edge)| ends.map(|end| [end, edge]));
        let mut incidence = Self {
            edges_at_vertex: Lists::new(vertices, both_ends),
            faces_at_vertex: Lists::new(
                vertices,
                sides.clone().map(|([from, _], face)| [from, face]),
            ),
            faces_at_edge: Lists::default(),
            ends,
        };
        let on_edges = sides.map(|(side, face)| [incidence.edge_between(side), face]);
        incidence.faces_at_edge = Lists::new(incidence.ends.len(), on_edges);
        incidence
    }

    /// The edge that is this side of a loop.
    pub(super) fn edge_between(&self, [from, to]: [u32; 2]) -> u32 {
        let mut edges = self.edges_at_vertex.of(from as usize).iter().copied();
        let found = edges.find(|&edge| self.ends[edge as usize].contains(&to));
        found.expect("every side of a loop is an edge")
    }
}

/// A short rising list of distinct values for each key.
#[derive(Clone, Debug, Default)]
pub(super) struct Lists {
    starts: Vec<u32>,
    values: Vec<u32>,
}

impl Lists {
    fn new(keys: usize, pairs: impl Iterator<Item = [u32; 2]> + Clone) -> Self {
        let mut by_key = crate::site::counting_sort(pairs.map(|pair| (pair[0], pair)), keys);
        by_key.chunk_by_mut(|a, b| a[0] == b[0]).for_each(<[_]>::sort_unstable);
        by_key.dedup();
        let mut starts = vec![0; keys + 1];
        by_key.iter().for_each(|&[key, _]| starts[key as usize + 1] += 1);
        (0..keys).for_each(|key| starts[key + 1] += starts[key]);
        Self { starts, values: by_key.iter().map(|&[_, value]| value).collect() }
    }

    pub(super) fn of(&self, key: usize) -> &[u32] {
        &self.values[self.starts[key] as usize..self.starts[key + 1] as usize]
    }
}
