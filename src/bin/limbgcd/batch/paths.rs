//! The files that a path stands for.

use std::collections::HashSet;
use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::failure::Result;

/// Opens each regular file under a folder once, by name, or gives the error that hides it. Links are followed,
/// unless they lead to what is read anyway; so loops end.
pub fn walk(folder: &Path, mut visit: impl FnMut(&Path, io::Result<File>) -> Result) -> Result {
    let mut taken = HashSet::<PathBuf>::from_iter(folder.canonicalize());
    let mut entries =
        WalkDir::new(folder).min_depth(1).follow_links(true).sort_by_file_name().into_iter();
    while let Some(entry) = entries.next() {
        let entry = match entry {
            Ok(entry) => entry,
            Err(error) => {
                let path = error.path().unwrap_or(folder).to_owned();
                // A loop is the one error that is not of the system.
                error.into_io_error().map_or(Ok(()), |error| visit(&path, Err(error)))?;
                continue;
            }
        };
        let real = entry.path().canonicalize().unwrap_or_else(|_| entry.path().to_owned());
        let is_known = if entry.path_is_symlink() {
            real.ancestors().any(|above| taken.contains(above)) || !taken.insert(real)
        } else {
            taken.contains(&real)
        };
        if is_known && entry.file_type().is_dir() {
            entries.skip_current_dir();
        } else if !is_known && entry.file_type().is_file() {
            visit(entry.path(), File::open(entry.path()))?;
        }
    }
    Ok(())
}
