//! Replacing a file in one step.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use super::document::Sink;
use super::error::Result;

/// The longest chain of symbolic links that is followed, as on Linux.
const MAX_LINKS: usize = 40;

/// Gives `path` the bytes that `fill` writes, or leaves it as it was.
pub(super) fn replace<R>(path: &Path, fill: &dyn Fn(Sink<'_>) -> Result<R>) -> Result<R> {
    // Opening it asks the system whether we may write there, which a rename would not.
    let permissions = match File::options().write(true).open(path) {
        Ok(mut existing) => match existing.metadata()? {
            metadata if metadata.is_file() => Some(metadata.permissions()),
            // A pipe or a device has no content to keep, and must not be renamed away.
            _ => return fill(&mut existing),
        },
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error.into()),
    };
    let target = behind_links(path);
    let folder = target.parent().unwrap_or(Path::new(""));
    // The draft is deleted when it is dropped. Made by hand, it gets a new file's usual mode.
    let mut draft =
        tempfile::Builder::new().prefix(".kleebox-").make_in(folder, |at| File::create_new(at))?;
    if let Some(permissions) = permissions {
        // Some file systems have none to set.
        _ = draft.as_file().set_permissions(permissions);
    }
    let result = fill(draft.as_file_mut())?;
    draft.persist(&target).map_err(io::Error::from)?;
    Ok(result)
}

/// The file that `path` leads to, which need not exist yet.
fn behind_links(path: &Path) -> PathBuf {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else { break };
        path.pop();
        path.push(target);
    }
    path
}
