//! Faults around files leave what was there whole.

use crate::Shell;

fn with_old_file() -> Shell {
    let shell = Shell::new();
    shell.write("old", "precious");
    shell
}

fn assert_untouched(shell: &Shell) {
    assert_eq!(shell.read("old"), b"precious");
    assert!(!shell.out("ls -A").contains(".cyclotome"));
}

#[test]
fn bad_input_replaces_nothing() {
    let shell = with_old_file();
    shell.refuses("printf '1011\\n12' | cyclotome encode hamming:r=3 -o old", "line 2");
    shell.refuses("cyclotome encode golay missing -o old", "cannot read missing");
    shell.refuses("cyclotome encode golay . -o old", "cannot read .");
    shell.refuses("cyclotome encode golay old -o old", "old, line 1");
    shell.refuses("head -c 209 /dev/zero | cyclotome decode dvb-t --format bytes -o old", "truncated");
    shell.refuses("cyclotome info golay -o missing/file", "cannot write missing/file");
    assert_untouched(&shell);
}

#[test]
fn a_full_disk_is_reported() {
    let shell = with_old_file();
    let script =
        "trap '' XFSZ; ulimit -f 8; head -c 99999 /dev/zero | cyclotome encode dvb-t --format bytes -o old";
    shell.refuses(script, "cannot write old");
    #[cfg(target_os = "linux")]
    shell.refuses("cyclotome info golay >/dev/full", "cannot write standard output");
    assert_untouched(&shell);
}

#[test]
fn an_interrupt_removes_the_unfinished_file() {
    let shell = with_old_file();
    let ran = shell.run(
        "mkfifo pipe; cyclotome encode dvb-t --format bytes pipe -o old & exec 3>pipe; kill -TERM $!; wait $!",
    );
    assert!(ran.status == 130 && ran.err.contains("interrupted"), "{ran:?}");
    assert_untouched(&shell);
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let shell = Shell::new();
    for command in ["field 2^20", "field 2^20 --json", "encode dvb-t --format bytes /dev/zero"] {
        assert_eq!(shell.run(&format!("(cyclotome {command}; echo $? >&2) | head -c 1")).err, "0\n");
    }
}
