//! Input that is packed with gzip or xz.

use std::fs;
use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::common::{depolar, in_project};
use crate::run::outcome;

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

/// The outcome of `convert` on a file of the given name.
fn converted(name: &str, bytes: &[u8]) -> (i32, String, String) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(name), bytes).unwrap();
    outcome(&["convert", &folder.path().join(name).to_string_lossy()])
}

#[test]
fn every_member_is_read_and_the_inner_ending_counts() {
    // hMETIS, whose header would be a facet under another name.
    let packed = [gzip(b"2 3\n1 2\n"), gzip(b"2 3\n")].concat();
    assert_eq!(converted("a.hgr.gz", &packed), converted("a.hgr", b"2 3\n1 2\n2 3\n"));
    assert!(converted("a.hgr.gz", &packed).1.starts_with("vars"));
    depolar(&["convert", "-"]).write_stdin(gzip(b"x^2, y")).assert().stdout("vars x y\nx^2,\ny\n");
}

#[test]
fn a_file_that_is_cut_short_or_damaged_is_refused() {
    for (name, packing) in [("path.gr.gz", "gzip"), ("path.gr.xz", "xz")] {
        let whole = fs::read(in_project(&format!("tests/cases/{name}"))).unwrap();
        let mut damaged = whole.clone();
        damaged[whole.len() / 2] ^= 0x10;
        for bytes in [&whole[..whole.len() / 2], &whole[..whole.len() - 3], &damaged] {
            let (status, out, message) = converted(name, bytes);
            assert!(status == 1 && out.is_empty() && message.contains(packing), "{message}");
        }
    }
}

#[test]
fn the_limit_on_input_is_on_the_unpacked_size() {
    let (status, _, message) = converted("large.gz", &gzip(&vec![b' '; 1 << 20]).repeat(1025));
    assert!(status == 1 && message.contains("1,073,741,824 bytes of input"), "{message}");
}
