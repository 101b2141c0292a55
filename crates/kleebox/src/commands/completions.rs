use std::io::Write;

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::Cli;
use crate::failure::Result;

/// A script that completes this command in a shell
#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  source <(kleebox completions bash)
  kleebox completions fish > ~/.config/fish/completions/kleebox.fish")]
pub(crate) struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub(crate) fn run(&self, out: &mut dyn Write) -> Result<()> {
        // The generator panics if it cannot write, so it never sees the pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "kleebox", &mut script);
        Ok(out.write_all(&script)?)
    }
}
