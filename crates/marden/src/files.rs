//! Reads files within the limits, and replaces them all at once.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

use marden_poly::limit;

/// Reads to the end, unless that would pass the limits, as an endless pipe would.
pub fn read_all(source: &mut impl Read) -> io::Result<Vec<u8>> {
    const CHUNK: u64 = 1 << 22;
    let mut bytes = Vec::new();
    while source.take(CHUNK).read_to_end(&mut bytes)? > 0 {
        // Decoding makes two more copies.
        limit::reserve(2.0 * bytes.len() as f64).map_err(io::Error::other)?;
    }
    Ok(bytes)
}

/// Writes beside the file and then renames, so that a failure leaves the old file as it was.
pub fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe cannot be replaced.
        return File::options().append(true).open(path)?.write_all(contents);
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    // A symbolic link stays, and the file that it names is replaced.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let draft = path.with_file_name(format!(".marden-{}.tmp", std::process::id()));
    let mut file = File::create_new(&draft)?;
    let mut write = || {
        if let Some(old) = &old {
            file.set_permissions(old.permissions())?;
        }
        file.write_all(contents)?;
        file.sync_all()?;
        fs::rename(&draft, &path)
    };
    write().inspect_err(|_| drop(fs::remove_file(&draft)))
}
