//! The command `info`.

use anyhow::Result;
use itertools::Itertools;

use super::args::Io;
use super::output::note;
use crate::Progress;
use crate::formats::write::require;
use crate::formats::write::tables::Info;
use crate::results::{Choices, Context, summary};

pub fn info(Io { input, output }: &Io, progress: &Progress) -> Result<()> {
    require(output.format(), &Info::FORMATS, "this summary")?;
    let source = input.source()?;
    let document = source.document(progress)?;
    let print = |mut info: Info, picked| {
        if document.len() > 1 {
            info.list(&(0..document.len()).map(|index| document.name(index)).collect_vec(), picked);
        }
        output.write(progress, |out| Ok(info.write(output.format(), out)?))
    };
    let reading = match source.reading(&document, progress) {
        Ok(reading) => reading,
        // The user needs the list most when the last object cannot be read.
        Err(error) if document.len() > 1 && input.pick.is_none() => {
            return print(Info::default(), None).and(Err(error));
        }
        Err(error) => return Err(error),
    };
    let context = Context::new(reading.object.clone(), Choices::default());
    let summary = summary(&context, &note, progress)?;
    let info = Info::new(&reading.object, reading.format, reading.redundant, &summary);
    print(info, document.find(source.pick()).ok())
}
