use tempfile::TempDir;

use super::*;

const BELL: &str = r#"<class name="Bell" inherits="Resource">
	<brief_description>
		Rings.
	</brief_description>
	<description>
		[b]Call[/b] [method ring] on a [Node], with [code][1, 2][/code] &lt; [constant LOUD].
		[codeblock]
		func _ready() -&gt; void:

			ring([1])
		[/codeblock]
	</description>
	<methods>
		<method name="ring" qualifiers="static">
			<return type="int" enum="Bell.Level" />
			<param index="0" name="notes" type="int[]" default="[]" />
			<description>
				Plays [param notes].
			</description>
		</method>
	</methods>
	<constants>
		<constant name="LOUD" value="1" enum="Level">
			See [enum Level].
		</constant>
	</constants>
</class>"#;

fn workspace_with(page: &str) -> Result<(TempDir, Workspace)> {
    let folder = tempfile::tempdir()?;
    let root = folder.path().to_owned();
    files::write(&root.join(SOURCE).join("Bell.xml"), page)?;
    Ok((folder, Workspace { root }))
}

#[test]
fn a_page_keeps_its_text_code_links_and_signatures() -> Result<()> {
    let (_folder, workspace) = workspace_with(BELL)?;
    let page = &pages(&workspace)?[&PathBuf::from("Bell.md")];
    for part in [
        "**Call** [`ring()`](Bell.md#ring) on a [Node](https://docs.godotengine.org/en/stable/classes/class_node.html)",
        "`[1, 2]` &lt; [`LOUD`](Bell.md#enum-level).",
        "```gdscript\nfunc _ready() -> void:\n\n\tring([1])\n```",
        "### ring()\n\n`static func ring(notes: Array[int] = []) -> Bell.Level`\n\nPlays `notes`.",
        "### enum Level\n",
        "| `LOUD` | 1 | See [`Level`](Bell.md#enum-level). |",
    ] {
        assert!(page.contains(part), "{part} is not in\n{page}");
    }
    Ok(())
}

#[test]
fn a_dead_link_or_a_broken_tag_is_refused() -> Result<()> {
    for (mistake, blamed) in [
        ("[method toll]", "[method toll]"),
        ("[member ring]", "[member ring]"),
        ("[blink]", "[blink]"),
        ("[kbd]", "[/kbd]"),
    ] {
        let (_folder, workspace) = workspace_with(&BELL.replace("[method ring]", mistake))?;
        let error = format!("{:#}", write(&workspace).unwrap_err());
        assert!(
            error.contains("Bell.xml") && error.contains(blamed),
            "{error}"
        );
    }
    Ok(())
}

#[test]
fn the_check_fails_on_a_changed_a_new_and_a_leftover_page() -> Result<()> {
    let (_folder, workspace) = workspace_with(BELL)?;
    for (folder, file, text) in [
        (SOURCE, "Bell.xml", BELL.replace("Rings", "Tolls")),
        (SOURCE, "Gong.xml", BELL.replace("Bell", "Gong")),
        (OUTPUT, "Horn.md", String::new()),
    ] {
        write(&workspace)?;
        check(&workspace)?;
        files::write(&workspace.root.join(folder).join(file), text)?;
        assert!(
            check(&workspace)
                .unwrap_err()
                .to_string()
                .contains(&file[..4])
        );
    }
    write(&workspace)?;
    check(&workspace)
}
