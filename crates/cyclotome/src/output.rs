//! Where results go. A file is replaced only once its new content is complete.

use anyhow::{Context, Result};
use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use tempfile::TempPath;

/// The file being written, which an interrupt removes.
static UNFINISHED: Mutex<Option<TempPath>> = Mutex::new(None);

fn set_unfinished(path: Option<TempPath>) -> Option<TempPath> {
    std::mem::replace(&mut *UNFINISHED.lock().unwrap_or_else(|poisoned| poisoned.into_inner()), path)
}

pub fn catch_interrupts() {
    // Without a handler the program still works; an interrupt then leaves the temporary file behind.
    let _ = ctrlc::set_handler(|| {
        drop(set_unfinished(None));
        notice!("interrupted; no file was replaced");
        std::process::exit(130);
    });
}

/// Runs `work` on the file, or on standard output.
pub fn write_to<R>(path: Option<&Path>, work: impl FnOnce(&mut dyn Write) -> Result<R>) -> Result<R> {
    let Some(path) = path.filter(|path| path.as_os_str() != "-") else {
        return buffered(io::stdout().lock(), "standard output", work);
    };
    let (name, existing) = (path.display().to_string(), fs::metadata(path).ok());
    let failed = || format!("cannot write {name}");
    if existing.is_some() {
        // A rename would get round a read-only file, and would replace a device or a pipe.
        let file = File::options().append(true).open(path).with_context(failed)?;
        if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
            return buffered(file, &name, work);
        }
    }
    let target = fs::canonicalize(path).unwrap_or_else(|_| PathBuf::from(".").join(path));
    let create = |path: &Path| File::create_new(path);
    let temporary =
        tempfile::Builder::new().prefix(".cyclotome-").make_in(target.parent().unwrap_or(&target), create);
    let (file, temporary) =
        temporary.map_err(|error| io::Error::from(error.kind())).with_context(failed)?.into_parts();
    set_unfinished(Some(temporary));
    let permitted =
        existing.map_or(Ok(()), |metadata| file.set_permissions(metadata.permissions())).with_context(failed);
    let result = permitted.and_then(|()| buffered(&file, &name, work));
    let temporary = set_unfinished(None).context("interrupted")?;
    let result = result?;
    file.sync_all().and_then(|()| Ok(temporary.persist(&target)?)).with_context(failed)?;
    Ok(result)
}

fn buffered<R>(sink: impl Write, name: &str, work: impl FnOnce(&mut dyn Write) -> Result<R>) -> Result<R> {
    let mut out = BufWriter::with_capacity(1 << 16, Named(sink, name));
    let result = work(&mut out);
    let flushed = out.flush();
    result.and_then(|result| Ok(flushed.map(|()| result)?))
}

/// Says in each error what was being written.
struct Named<'a, W>(W, &'a str);

impl<W> Named<'_, W> {
    fn explain(&self, error: io::Error) -> io::Error {
        io::Error::new(error.kind(), format!("cannot write {}: {error}", self.1))
    }
}

impl<W: Write> Write for Named<'_, W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).map_err(|error| self.explain(error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush().map_err(|error| self.explain(error))
    }
}
