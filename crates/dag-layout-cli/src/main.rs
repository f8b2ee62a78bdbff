//! The `dag-layout` program.

fn main() -> std::process::ExitCode {
    dag_layout_cli::main(std::env::args_os().collect()).into()
}
