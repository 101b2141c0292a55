use std::fs;
use std::io::{self, Write};
use std::path::Path;

use box_io::{OutputFormat, Shape, WriteError, WriteOptions};
use box_testkit::aabb;
use box_union::boundary;

/// Saves a cube, which STL refuses if its `side` is too long.
fn save_cube(side: f64, path: &Path) -> Result<(), WriteError> {
    let solid = boundary(&[aabb([0.0; 3], [side; 3])])?;
    box_io::save(&[Shape::solid(&solid)], path, &WriteOptions::new()).map(drop)
}

#[test]
fn a_failure_leaves_the_folder_as_it_was() -> io::Result<()> {
    let folder = tempfile::tempdir()?;
    let old = folder.path().join("old.stl");
    fs::write(&old, "before")?;
    for name in ["old.stl", "new.stl", "new.geojson", "new.txt", "new", "missing/new.obj"] {
        assert!(save_cube(1e39, &folder.path().join(name)).is_err(), "{name}");
    }
    assert_eq!((fs::read_dir(&folder)?.count(), fs::read_to_string(&old)?), (1, "before".into()));

    save_cube(1.0, &old).unwrap();
    assert_eq!((fs::read_dir(&folder)?.count(), fs::read(&old)?.len()), (1, 684));
    Ok(())
}

#[cfg(unix)]
#[test]
fn links_and_permissions_survive() -> io::Result<()> {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempfile::tempdir()?;
    let [link, file, plain] = ["link.stl", "file", "plain"].map(|name| folder.path().join(name));
    let mode = |path| fs::metadata(path).map(|it| it.permissions().mode() & 0o777);
    symlink("file", &link)?;
    fs::write(&plain, "")?;
    save_cube(1.0, &link).unwrap();
    assert_eq!(mode(&file)?, mode(&plain)?);

    fs::set_permissions(&file, fs::Permissions::from_mode(0o640))?;
    save_cube(2.0, &link).unwrap();
    assert!(link.is_symlink());
    assert_eq!(mode(&file)?, 0o640);
    Ok(())
}

#[test]
fn every_format_reports_a_full_disk() {
    let solid = boundary(&[aabb([0; 3], [1; 3])]).unwrap();
    for name in ["a.obj", "a.ply", "a.stl", "a.3mf", "a.glb", "a.svg"] {
        let (shapes, format) = ([Shape::solid(&solid)], OutputFormat::from_path(name).unwrap());
        let whole = super::written(&shapes, format).len();
        for room in [0, whole / 2, whole - 1] {
            let disk: &mut (dyn Write + Send) = &mut &mut vec![0; room][..];
            let result = box_io::write(&shapes, format, disk, &WriteOptions::new());
            assert!(matches!(result, Err(WriteError::Io(_))), "{name}");
        }
    }
}
