//! The manual page and the shell completions, made from the arguments.

use anyhow::Result;
use clap::CommandFactory;
use clap_mangen::Man;

use super::args::Cli;
use super::output::to_stdout;

pub fn completions(shell: clap_complete::Shell) -> Result<()> {
    // The generator panics on a failed write, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "depolar", &mut script);
    to_stdout(|out| Ok(out.write_all(&script)?))
}

/// One page, with a section for each command.
pub fn man() -> Result<()> {
    let mut cli = Cli::command().disable_help_subcommand(true);
    cli.build();
    to_stdout(|out| {
        let page = Man::new(cli.clone());
        for section in [
            Man::render_title,
            Man::render_name_section,
            Man::render_synopsis_section,
            Man::render_description_section,
            Man::render_options_section,
        ] {
            section(&page, out)?;
        }
        for command in cli.get_subcommands() {
            let page = Man::new(command.clone());
            let mut body = Vec::new();
            for section in [
                Man::render_synopsis_section,
                Man::render_description_section,
                Man::render_options_section,
                Man::render_extra_section,
            ] {
                section(&page, &mut body)?;
            }
            writeln!(out, ".SH \"DEPOLAR {}\"", command.get_name().to_uppercase())?;
            out.write_all(
                String::from_utf8_lossy(&body)
                    .replace(".SH EXTRA", ".PP")
                    .replace(".SH ", ".SS ")
                    .as_bytes(),
            )?;
        }
        Ok(())
    })
}
