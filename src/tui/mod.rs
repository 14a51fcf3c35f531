#[derive(Clone, Copy, clap::ValueEnum)]
pub enum ThemeName {
    Dark,
}
pub const LONGEST_CAPTION: usize = 1;
pub struct Start;
impl Start {
    pub fn running_example() -> Self {
        Self
    }
    pub fn new(_: crate::session::Session, _: Option<&std::path::Path>, _: bool) -> Self {
        Self
    }
    pub fn presenting(self) -> Self {
        self
    }
}
pub struct Settings {
    pub theme: Option<ThemeName>,
    pub ascii: bool,
    pub budget: u64,
    pub threads: Option<usize>,
}
pub fn run(_: Start, _: Settings) -> std::io::Result<()> {
    Ok(())
}
