//! Downloads from a release site on the loopback address.

use std::fs;
use std::io::{BufRead, BufReader, Cursor, Write};
use std::net::TcpListener;
use std::thread;

use sha2::{Digest, Sha512};
use tempfile::TempDir;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::*;

const VERSION: Version = Version(4, 4, 0);

/// Serves each file once, in this order, and then closes.
fn site(files: Vec<(String, Vec<u8>)>) -> Result<Release> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let site = format!("http://{}", listener.local_addr()?);
    thread::spawn(move || -> io::Result<()> {
        for (name, body) in files {
            let (mut stream, _) = listener.accept()?;
            let request: Vec<_> = BufReader::new(&stream)
                .lines()
                .map_while(Result::ok)
                .take_while(|line| !line.is_empty())
                .collect();
            let status = if request[0].starts_with(&format!("GET /4.4-stable/{name} ")) {
                "200 OK"
            } else {
                "404 Not Found"
            };
            write!(
                stream,
                "HTTP/1.1 {status}\r\nContent-Length: {}\r\nConnection: close\r\n\r\n",
                body.len()
            )?;
            stream.write_all(&body)?;
        }
        Ok(())
    });
    Ok(Release {
        version: VERSION,
        site,
    })
}

fn zip_of(name: &str, contents: &str) -> Result<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file(name, SimpleFileOptions::default())?;
    zip.write_all(contents.as_bytes())?;
    Ok(zip.finish()?.into_inner())
}

fn sums_of(name: &str, contents: &[u8]) -> (String, Vec<u8>) {
    let sums = format!(
        "{:x}  mono_{name}\n{:x}  {name}\n",
        Sha512::digest("other"),
        Sha512::digest(contents)
    );
    ("SHA512-SUMS.txt".into(), sums.into())
}

fn empty_cache() -> Result<(TempDir, Cache)> {
    let folder = TempDir::new()?;
    let root = folder.path().into();
    Ok((folder, Cache { root }))
}

#[test]
fn a_tampered_editor_is_refused_and_a_sound_one_is_kept() -> Result<()> {
    let (_folder, cache) = empty_cache()?;
    let (archive, program) = Release::new(VERSION).editor_names()?;
    let sound = zip_of(&program, "the editor")?;
    let sums = sums_of(&archive, &sound);
    let tampered = zip_of(&program, "something else")?;
    let release = site(vec![
        sums.clone(),
        (archive.clone(), tampered),
        sums,
        (archive, sound),
    ])?;

    assert!(
        release
            .editor(&cache)
            .unwrap_err()
            .to_string()
            .contains("has the checksum")
    );
    let editor = release.editor(&cache)?;
    assert_eq!(fs::read_to_string(&editor)?, "the editor");
    // The site has closed by now.
    assert_eq!(release.editor(&cache)?, editor);
    Ok(())
}

#[test]
fn an_editor_without_a_checksum_is_refused() -> Result<()> {
    let (_folder, cache) = empty_cache()?;
    let error = site(vec![sums_of("another.zip", b"")])?
        .editor(&cache)
        .unwrap_err();
    assert!(error.to_string().contains("lists no checksum"), "{error:#}");
    Ok(())
}

#[test]
fn a_missing_release_is_named() -> Result<()> {
    let (_folder, cache) = empty_cache()?;
    let error = site(vec![("index.html".into(), Vec::new())])?
        .editor(&cache)
        .unwrap_err();
    assert!(
        error.to_string().ends_with("/4.4-stable/SHA512-SUMS.txt"),
        "{error:#}"
    );
    Ok(())
}

#[test]
fn the_linux_template_is_taken_from_the_bundle() -> Result<()> {
    let (_folder, cache) = empty_cache()?;
    let name = "Godot_v4.4-stable_export_templates.tpz";
    let bundle = zip_of("templates/linux_release.x86_64", "the template")?;
    let release = site(vec![sums_of(name, &bundle), (name.into(), bundle)])?;
    assert_eq!(
        fs::read_to_string(release.template(&cache, "linux_release.x86_64")?)?,
        "the template"
    );
    Ok(())
}
