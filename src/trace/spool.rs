//! A list that is kept on disk, so that memory does not grow with the length of a run.

use std::fs::File;
use std::io::{self, BufReader, BufWriter, Seek, Write};
use std::marker::PhantomData;

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::{Error, Result};

/// It has no name, so nothing is left of it however the process ends.
pub(crate) struct Spool<T> {
    /// A failure to write is kept until the list is read.
    file: io::Result<BufWriter<File>>,
    items: PhantomData<T>,
}

impl<T> Default for Spool<T> {
    fn default() -> Self {
        Self { file: tempfile::tempfile().map(BufWriter::new), items: PhantomData }
    }
}

impl<T: Serialize + DeserializeOwned> Spool<T> {
    pub(crate) fn push(&mut self, item: &T) {
        let Ok(file) = &mut self.file else { return };
        let written = serde_json::to_writer(&mut *file, item).map_err(io::Error::from);
        if let Err(why) = written.and_then(|()| file.write_all(b"\n")) {
            self.file = Err(why);
        }
    }

    pub(crate) fn read(self) -> Result<impl Iterator<Item = io::Result<T>> + use<T>> {
        let rewound = self.file.and_then(|file| {
            let mut file = file.into_inner()?;
            file.rewind().map(|()| BufReader::new(file))
        });
        let file = rewound.map_err(Error::io("write in", &std::env::temp_dir()))?;
        Ok(serde_json::Deserializer::from_reader(file).into_iter().map(|item| Ok(item?)))
    }
}
