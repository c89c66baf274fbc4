extends RefCounted
## The base of every test file. Each method named [code]test_*[/code] is a test.
##
## A test runs on a fresh instance and may await. It fails if a check fails, if it makes no check,
## or if Godot logs an error or warning that [method expect_error] did not announce.

## The running scene tree. Nodes that a test leaves under its root are freed after the test.
var tree: SceneTree = Engine.get_main_loop()

var _checks := 0


## Writes an event to the log for [code]cargo xtask test[/code], which judges the run. Events share
## the error stream so that they keep their order among Godot's errors.
static func log_event(kind: String, text := "") -> void:
	printerr("@test %s %s" % [kind, text.replace("\n", "\\n")])


## Fails the test unless [param condition] holds, and returns it.
func check(condition: bool, what := "") -> bool:
	return _record(condition, what, "check failed")


## Fails the test unless the values are equal. Values of unrelated types are unequal.
func check_eq(actual: Variant, expected: Variant, what := "") -> bool:
	if _kind(actual) == _kind(expected) and actual == expected:
		return _record(true, what, "")
	return _record(false, what, "got %s, expected %s" % [_show(actual), _show(expected)])


## Fails the test unless the numbers differ by [param tolerance] at most. NaN is near nothing.
func check_near(actual: float, expected: float, tolerance: float, what := "") -> bool:
	if absf(actual - expected) <= tolerance:
		return _record(true, what, "")
	return _record(false, what, "got %s, expected %s within %s" % [actual, expected, tolerance])


## Announces one error or warning that contains [param text], to be logged before the test ends.
## This counts as a check.
func expect_error(text: String) -> void:
	_checks += 1
	log_event("expect", text)


## Lets the rest of the test log any number of messages that begin with [param start], such as
## [code]"ERROR: "[/code]. A panic still fails it.
func allow_errors(start: String) -> void:
	log_event("allow", start)


## [method ResourceLoader.load_threaded_get] leaks an object now and then, which fails the run.
func load_on_thread(path: String) -> Resource:
	var thread := Thread.new()
	thread.start(func() -> Resource: return load(path))
	return thread.wait_to_finish()


## Runs the test [param method]. Only the runner calls this.
func run_test(method: String) -> void:
	await call(method)
	if _checks == 0:
		log_event("fail", "the test made no check")


func _record(passed: bool, what: String, problem: String) -> bool:
	_checks += 1
	if not passed:
		log_event("fail", _caller() + (what + ": " if what else "") + problem)
	return passed


## The place of the failed check, where Godot keeps a call stack.
func _caller() -> String:
	for frame: Dictionary in get_stack():
		if not str(frame.source).ends_with("/suite.gd"):
			return "line %d: " % frame.line
	return ""


func _kind(value: Variant) -> int:
	match typeof(value):
		TYPE_INT:
			return TYPE_FLOAT
		TYPE_STRING_NAME:
			return TYPE_STRING
		TYPE_NIL:
			return TYPE_OBJECT
	return typeof(value)


func _show(value: Variant) -> String:
	var text := str(value) if value is Object else var_to_str(value)
	return text if text.length() <= 300 else text.left(300) + "..."
