//! The one way to write a file. The result is what a shell's `>` gives, but a failure or an
//! interruption leaves the old file as it was.
//!
//! So the bytes go to a partial file first. That takes the target's place if nobody could tell it
//! from the target afterwards, and is copied into the target otherwise.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The partial files of this process. It is locked while one is made or put in place.
static PARTIALS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
/// Linux follows no more links than this.
const MOST_LINKS: usize = 40;

fn partials() -> MutexGuard<'static, Vec<PathBuf>> {
    PARTIALS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes every partial file, and calls `exit` before another can be made.
pub fn abandon_files(exit: impl FnOnce()) {
    let partials = partials();
    partials.iter().for_each(|path| _ = fs::remove_file(path));
    exit();
}

/// Whether the regular file at `path` holds `text`.
pub fn holds(path: &Path, text: &str) -> bool {
    let is_candidate = |old: Metadata| old.is_file() && old.len() == text.len() as u64;
    matches!(follow_links(path), Destination::Path(_))
        && fs::metadata(path).is_ok_and(is_candidate)
        && fs::read(path).is_ok_and(|old| old == text.as_bytes())
}

/// Writes `text` to `path`, unless the file holds it already.
pub(super) fn write_file(path: &Path, text: &str) -> io::Result<()> {
    if holds(path, text) {
        return Ok(());
    }
    let mut output = Output::create(path)?;
    output.write_all(text.as_bytes())?;
    output.finish()
}

enum Destination {
    /// It is no link, and may not exist.
    Path(PathBuf),
    /// A file that a process has open, as `/dev/stdout` is.
    Descriptor(PathBuf),
}

fn follow_links(path: &Path) -> Destination {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let folder = fs::canonicalize(folder_of(&path)).unwrap_or_default();
        if folder == Path::new("/dev/fd") || folder.starts_with("/proc") && folder.ends_with("fd") {
            return Destination::Descriptor(folder.join(path.file_name().unwrap_or_default()));
        }
        let Ok(target) = fs::read_link(&path) else { break };
        path = folder_of(&path).join(target);
    }
    Destination::Path(path)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A file that is being written. Without [`finish`](Self::finish), the old one stays.
pub struct Output(Way);

enum Way {
    /// A device, a pipe or a descriptor, which cannot be replaced.
    Direct(Box<dyn Write + Send>),
    Staged {
        partial: Partial,
        target: PathBuf,
        old: Option<File>,
    },
}

impl Output {
    /// Starts the file at `path`.
    pub fn create(path: &Path) -> io::Result<Self> {
        let target = match follow_links(path) {
            Destination::Path(target) => target,
            Destination::Descriptor(path) => return Ok(Self(Way::Direct(descriptor(&path)?))),
        };
        // Opening it lets the system say whether it may be written.
        let old = match File::options().write(true).open(path) {
            Ok(old) if !old.metadata()?.is_file() => return Ok(Self(Way::Direct(Box::new(old)))),
            Ok(old) => Some(old),
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let metadata = old.as_ref().map(File::metadata).transpose()?;
        let partial = match Partial::create(folder_of(&target), metadata.as_ref()) {
            Err(_) if old.is_some() => Partial::create(&std::env::temp_dir(), metadata.as_ref())?,
            partial => partial?,
        };
        Ok(Self(Way::Staged { partial, target, old }))
    }

    /// Puts what was written in place.
    pub fn finish(self) -> io::Result<()> {
        match self.0 {
            Way::Direct(mut stream) => stream.flush(),
            Way::Staged { mut partial, target, old } => partial.put_in_place(&target, old),
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match &mut self.0 {
            Way::Direct(stream) => stream.write(bytes),
            Way::Staged { partial, .. } => partial.file.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        if let Way::Direct(stream) = &mut self.0 { stream.flush() } else { Ok(()) }
    }
}

/// Our own streams are written as they are, so that their offsets move. Others are appended to.
fn descriptor(path: &Path) -> io::Result<Box<dyn Write + Send>> {
    let is_ours = path.starts_with("/dev/fd") || path.starts_with(format!("/proc/{}", std::process::id()));
    Ok(match path.file_name().and_then(|name| name.to_str()) {
        Some("1") if is_ours => Box::new(io::stdout()),
        Some("2") if is_ours => Box::new(io::stderr()),
        _ => Box::new(File::options().append(true).open(path)?),
    })
}

struct Partial {
    path: PathBuf,
    file: File,
}

impl Partial {
    /// A new file in `folder`. In place of an `old` one, nobody else can read it.
    fn create(folder: &Path, old: Option<&Metadata>) -> io::Result<Self> {
        let mut options = File::options();
        options.read(true).write(true).create_new(true);
        #[cfg(unix)]
        if let Some(old) = old {
            use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
            options.mode(old.mode() & 0o600);
        }
        let mut partials = partials();
        let mut attempt = 0;
        loop {
            let path = folder.join(format!(".huffbake-{}-{attempt}", std::process::id()));
            match options.open(&path) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => attempt += 1,
                Err(error) => return Err(error),
                Ok(file) => {
                    partials.push(path.clone());
                    return Ok(Self { path, file });
                }
            }
        }
    }

    fn put_in_place(&mut self, target: &Path, old: Option<File>) -> io::Result<()> {
        // A signal waits for this, so that it never leaves half a copy.
        let mut partials = partials();
        let Some(mut old) = old else {
            return fs::rename(&self.path, target).map(|()| partials.retain(|path| *path != self.path));
        };
        let is_beside = folder_of(&self.path) == folder_of(target);
        if is_beside && self.pass_for(&old.metadata()?) && fs::rename(&self.path, target).is_ok() {
            partials.retain(|path| *path != self.path);
            return Ok(());
        }
        self.file.rewind()?;
        let len = io::copy(&mut self.file, &mut old)?;
        old.set_len(len)
    }

    /// Takes on the owner and the permissions of `old`. False if that fails, or `old` has other names.
    fn pass_for(&self, old: &Metadata) -> bool {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            if old.nlink() > 1 || fchown(&self.file, Some(old.uid()), Some(old.gid())).is_err() {
                return false;
            }
        }
        self.file.set_permissions(old.permissions()).is_ok()
    }
}

impl Drop for Partial {
    fn drop(&mut self) {
        let mut partials = partials();
        if let Some(at) = partials.iter().position(|path| *path == self.path) {
            let _ = fs::remove_file(partials.swap_remove(at));
        }
    }
}
