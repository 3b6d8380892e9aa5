//! Files that people are likely to try and that are not read, each with the way out.

use super::fault::{Fault, Outcome, quoted};
use super::source::GZIP;

const WORKBOOK: &str = "this is a spreadsheet's workbook; save the sheet as CSV";

/// The first bytes of each.
const STARTS: &[(&[u8], &str)] = &[
    (b"\xfd7zXZ", "this is packed with xz; pipe it through `xz -dc` and give - as the file"),
    (
        b"\x28\xb5\x2f\xfd",
        "this is packed with zstd; pipe it through `zstd -dc` and give - as the file",
    ),
    (b"BZh", "this is packed with bzip2; pipe it through `bzip2 -dc` and give - as the file"),
    (GZIP, "this is packed with gzip twice; unpack it first"),
    (b"7z\xbc\xaf", "this is a 7-Zip archive; unpack it, and give the file inside"),
    (b"Rar!\x1a", "this is a RAR archive; unpack it, and give the file inside"),
    (b"\xd0\xcf\x11\xe0", WORKBOOK),
    (b"GHDLwave", "this is a GHW file; run GHDL with --vcd or --fst instead"),
    (b"<SALEAE>", "this is Saleae's binary export; export the raw data as CSV instead"),
    (
        b"Xilinx WAVE DATABASE",
        "this is Vivado's simulation database (.wdb); write a VCD with open_vcd and log_vcd",
    ),
];

pub(super) fn refuse_by_start(start: &[u8]) -> Outcome {
    if let Some((_, advice)) = STARTS.iter().find(|(mark, _)| start.starts_with(mark)) {
        return Err(Fault::unsupported(*advice));
    }
    if start.get(257..).is_some_and(|rest| rest.starts_with(b"ustar")) && start.contains(&0) {
        return Err(Fault::unsupported(
            "this is a tar archive; unpack it, and give the file inside",
        ));
    }
    Ok(())
}

/// What to make of a zip archive with these `entries` that is no sigrok session.
pub(super) fn other_zip(entries: &[String]) -> Fault {
    let has = |name: &str| entries.iter().any(|entry| entry == name);
    let has_like = |start: &str, end: &str| {
        entries.iter().any(|entry| entry.starts_with(start) && entry.ends_with(end))
    };
    Fault::unsupported(if has("meta.json") && (has_like("", ".bin") || entries.len() == 1) {
        "this is a Saleae Logic 2 capture (.sal); open it in Logic, and export the raw data as CSV"
            .to_owned()
    } else if has("header") && (has("session") || has("data") || has_like("L-", "")) {
        "this is a DSView capture (.dsl); open it in DSView, and export it as VCD or CSV".to_owned()
    } else if has("waveform.dmp")
        || has("waveform.csv") && entries.len() > 1
        || has_like("hw_ila_data", ".wdb")
    {
        "this is a Vivado ILA archive (.ila); export the ILA data as CSV or VCD, \
         or unpack it and give its waveform.csv"
            .to_owned()
    } else if has("[Content_Types].xml") || has("mimetype") {
        WORKBOOK.to_owned()
    } else {
        let mut files = entries.iter().filter(|entry| !entry.ends_with('/'));
        let example = files
            .next()
            .map_or(String::new(), |name| format!(", such as {}", quoted(name.as_bytes())));
        format!(
            "this is a zip archive, and not a sigrok session; unpack it, and give the file inside{example}"
        )
    })
}

pub(super) fn unknown_format() -> Fault {
    Fault::unsupported(
        "this is not a VCD, FST, sigrok .sr or CSV capture; if it is one of the text formats, save it as UTF-8",
    )
}
