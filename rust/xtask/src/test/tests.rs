//! Proves in real Godot that each kind of fault fails a test file.

use tempfile::TempDir;

use super::*;

const LIMIT: Duration = Duration::from_secs(60);

/// A project with the real runner and one test file.
fn project(body: &str) -> Result<TempDir> {
    let project = TempDir::new()?;
    let demo = Workspace::find()?.demo();
    for file in ["tests/run.gd", "tests/suite.gd"] {
        files::install(&demo.join(file), &project.path().join(file))?;
    }
    files::write(&project.path().join("project.godot"), "config_version=5\n")?;
    let script = format!("extends \"res://tests/suite.gd\"\n{body}\n");
    files::write(&project.path().join("tests/test_case.gd"), script)?;
    Ok(project)
}

fn judge(project: &TempDir, limit: Duration) -> Result<Verdict> {
    run_file(&Godot::find()?, project.path(), "tests/test_case.gd", limit)
}

/// Asserts which tests failed, and a part of each one's problems. `""` is the file outside its tests.
#[track_caller]
fn assert_failures(verdict: &Verdict, expected: &[(&str, &str)]) {
    assert_eq!(verdict.failures.len(), expected.len(), "{verdict:#?}");
    for (failure, (test, problem)) in verdict.failures.iter().zip(expected) {
        assert_eq!(
            failure.test.as_deref().unwrap_or_default(),
            *test,
            "{verdict:#?}"
        );
        assert!(
            failure.problems.join("\n").contains(problem),
            "{verdict:#?}"
        );
    }
}

#[test]
fn sound_tests_pass_each_on_a_fresh_instance() -> Result<()> {
    let project = project(
        r#"
var count := 0
func test_checks():
    count += 1
    check(true)
    check_eq(1, 1.0)
    check_eq(&"a", "a")
    check_eq(null, null)
    check_near(1.0, 1.05, 0.1)
    tree.root.add_child(Node.new())
func test_fresh():
    check_eq(count, 0)
    check_eq(tree.root.get_child_count(), 0)
func test_announced():
    expect_error("second\nline")
    expect_error("mild")
    push_warning("a mild one")
    await tree.create_timer(0.01).timeout
    push_error("with a second\nline")
func test_left_playing():
    var player := AudioStreamPlayer.new()
    player.stream = AudioStreamGenerator.new()
    tree.root.add_child(player)
    player.play()
    check(player.playing)
"#,
    )?;
    let verdict = judge(&project, LIMIT)?;
    assert_failures(&verdict, &[]);
    assert_eq!(verdict.passed, 4);
    Ok(())
}

#[test]
fn each_fault_fails_its_own_test_only() -> Result<()> {
    let project = project(
        r#"
func test_false(): check(false, "truth")
func test_unequal(): check_eq(1, "1")
func test_nan(): check_near(NAN, 0.0, 1.0)
func test_late():
    check(true)
    await tree.create_timer(0.01).timeout
    check_near(1.0, 2.0, 0.5)
func test_idle(): pass
func test_script_error():
    check(true)
    var nothing = null
    nothing.explode()
func test_warning():
    check(true)
    push_warning("surprise")
func test_unmet(): expect_error("never")
func test_twice():
    expect_error("again")
    push_error("again")
    push_error("again")
func test_sound(): check(true)
"#,
    )?;
    let verdict = judge(&project, LIMIT)?;
    assert_failures(
        &verdict,
        &[
            ("test_false", "truth: check failed"),
            ("test_unequal", "got 1, expected \"1\""),
            ("test_nan", "got nan"),
            ("test_late", "within 0.5"),
            ("test_idle", "no check"),
            ("test_script_error", "SCRIPT ERROR"),
            ("test_warning", "not announced: WARNING: surprise"),
            ("test_unmet", "announced but not logged: never"),
            ("test_twice", "not announced: ERROR: again"),
        ],
    );
    assert_eq!(verdict.passed, 1);
    Ok(())
}

#[test]
fn a_fault_of_the_whole_run_fails_the_file() -> Result<()> {
    for (body, failure) in [
        ("func test_a(: pass", ("", "Parse Error")),
        ("func helper(): pass", ("", "ran no test")),
        ("func test_a(): check(Node.new() != null)", ("", "leaked")),
        (
            "func test_a():\n check(true)\n OS.kill(OS.get_process_id())",
            ("test_a", "crashed"),
        ),
        (
            "func test_a():\n check(true)\n tree.quit()\n await changed\nsignal changed",
            ("test_a", "quit before"),
        ),
    ] {
        let verdict = judge(&project(body)?, LIMIT)?;
        let (test, problem) = failure;
        let found = verdict.failures.iter().any(|failure| {
            failure.test.as_deref().unwrap_or_default() == test
                && failure.problems.join("\n").contains(problem)
        });
        assert!(found, "{body}\n{verdict:#?}");
    }
    Ok(())
}

#[test]
fn a_hang_is_cut_short() -> Result<()> {
    let project = project("func test_a():\n check(true)\n while true: OS.delay_msec(10)")?;
    let verdict = judge(&project, Duration::from_secs(2))?;
    assert!(
        format!("{:?}", verdict.failures).contains("hung"),
        "{verdict:#?}"
    );
    Ok(())
}

#[test]
fn a_new_class_name_or_asset_is_imported() -> Result<()> {
    let project =
        project("func test_a(): check_eq(load(\"res://dot.svg\").get_width(), Later.WIDTH)")?;
    let (godot, root) = (Godot::find()?, project.path());
    files::write(&root.join("later.gd"), "const WIDTH = 3\n")?;
    godot.import(root)?;
    files::write(
        &root.join("later.gd"),
        "class_name Later\nconst WIDTH = 3\n",
    )?;
    files::write(&root.join("dot.svg"), r#"<svg width="3" height="3"/>"#)?;
    godot.import(root)?;
    assert_failures(&judge(&project, LIMIT)?, &[]);
    Ok(())
}

#[test]
fn allowed_errors_pass_for_one_test_but_a_panic_never_does() -> Result<()> {
    let project = project(
        r#"
func test_allowed():
    allow_errors("ERROR: Track")
    push_error("Track one")
    push_error("Track two")
    check(true)
func test_next():
    push_error("Track three")
    check(true)
func test_other():
    allow_errors("ERROR: Track")
    push_error("Song")
    check(true)
func test_panic():
    allow_errors("ERROR: ")
    push_error("[panic src/lib.rs:1] overflow")
    check(true)
"#,
    )?;
    let expected = [
        ("test_next", "Track three"),
        ("test_other", "Song"),
        ("test_panic", "a panic"),
    ];
    assert_failures(&judge(&project, LIMIT)?, &expected);
    Ok(())
}
