use box_core::{Aabb, Exact, Progress, Result, Scalar, WideAmount};

use crate::Options;
use crate::history::History;
use crate::scene::Scene;
use crate::sweep::sweep;
use crate::units::to_measure;

/// A range of z over which the union's horizontal cross-section has one area.
#[derive(Clone, Debug, PartialEq)]
pub struct CrossSection<T: Scalar> {
    bottom: T,
    top: T,
    area: T::Measure,
}

impl<T: Scalar> CrossSection<T> {
    /// The z at which the range starts.
    pub fn bottom(&self) -> T {
        self.bottom
    }

    /// The z at which the range ends. It is above the bottom.
    pub fn top(&self) -> T {
        self.top
    }

    /// The area at every z strictly between the bottom and the top.
    pub fn area(&self) -> &T::Measure {
        &self.area
    }
}

/// The area of the union's horizontal cross-section, as a step function of z.
///
/// The sections run without a break from the bottom of the union to its top, so a gap in the union
/// is a section of area 0. A new one starts wherever the exact area changes. Accuracy, time and
/// memory are those of [`volume`](crate::volume()).
///
/// ```
/// use klee_cubes::Cube;
///
/// let cubes = [Cube::new([0.0, 0.0, 0.0], 2.0)?, Cube::new([0.0, 0.0, 3.0], 0.5)?];
/// let sections = klee_cubes::cross_sections(&cubes)?;
/// let steps: Vec<_> = sections.iter().map(|at| (at.bottom(), at.top(), *at.area())).collect();
/// assert_eq!(steps, [(0.0, 2.0, 4.0), (2.0, 3.0, 0.0), (3.0, 3.5, 0.25)]);
/// # Ok::<(), klee_cubes::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`volume`](crate::volume()), except that it is an area that may overflow.
pub fn cross_sections<T: Scalar, B: AsRef<Aabb<T, 3>>>(
    boxes: &[B],
) -> Result<Vec<CrossSection<T>>> {
    cross_sections_with(boxes, &Options::new())
}

/// [`cross_sections`] with options.
///
/// # Errors
///
/// Those of [`volume_with`](crate::volume_with), except that it is an area that may overflow.
pub fn cross_sections_with<T: Scalar, B: AsRef<Aabb<T, 3>>>(
    boxes: &[B],
    options: &Options,
) -> Result<Vec<CrossSection<T>>> {
    let scene = Scene::new(boxes, None, options)?;
    let coordinate = |z: u32| T::from_key(scene.z.keys[z as usize]);
    let section = |[(bottom, area), (top, _)]: &[(u32, Exact); 2]| {
        let area = to_measure(area.clone(), scene.area_unit())?;
        Ok(CrossSection { bottom: coordinate(*bottom), top: coordinate(*top), area })
    };
    total_history(&scene, &options.progress)?.array_windows().map(section).collect()
}

/// The sum of the histories of all slabs.
fn total_history(scene: &Scene, progress: &Progress) -> Result<History> {
    // At each z, the total area of the slabs that change there: before, and after.
    let mut changes = vec![(Exact::ZERO, Exact::ZERO); scene.z.keys.len()];
    sweep(scene, progress, std::convert::identity, |history| {
        let mut previous = Exact::ZERO;
        for (z, area) in history {
            let (before, after) = &mut changes[z as usize];
            *before += std::mem::replace(&mut previous, area.clone());
            *after += area;
        }
    })?;

    let (mut history, mut area) = (History::new(), Exact::ZERO);
    for (z, (before, after)) in (0..).zip(changes).filter(|(_, (before, after))| before != after) {
        area = (area + after).saturating_sub(&before);
        history.push((z, area.clone()));
    }
    Ok(history)
}

#[cfg(feature = "serde")]
mod serialization {
    use box_core::{Aabb, Amount, Error, Measure, Scalar};
    use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

    use super::CrossSection;

    #[derive(Serialize, Deserialize)]
    #[serde(rename = "CrossSection")]
    struct Fields<T, M> {
        bottom: T,
        top: T,
        area: M,
    }

    impl<T: Scalar<Measure: Serialize> + Serialize> Serialize for CrossSection<T> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            Fields { bottom: self.bottom, top: self.top, area: &self.area }.serialize(serializer)
        }
    }

    impl<'de, T: Scalar<Measure: Deserialize<'de>> + Deserialize<'de>> Deserialize<'de>
        for CrossSection<T>
    {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            let Fields { bottom, top, area } = Fields::<T, T::Measure>::deserialize(deserializer)?;
            let range = Aabb::new([bottom], [top]).map_err(de::Error::custom)?;
            if range.is_flat() {
                return Err(de::Error::custom(Error::invalid_argument(
                    "the top",
                    top,
                    "above the bottom",
                )));
            }
            let largest = || T::Measure::between(0_f64.key(), f64::MAX.key());
            if !(T::Measure::IS_EXACT || (T::Measure::ZERO..=largest()).contains(&area)) {
                return Err(de::Error::custom(Error::invalid_argument(
                    "the area",
                    area,
                    "finite and not negative",
                )));
            }
            Ok(Self { bottom: range.min()[0], top: range.max()[0], area })
        }
    }
}
