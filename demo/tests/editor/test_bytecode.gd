@tool
extends "editor_suite.gd"

const Specimens := preload("specimens.gd")


func test_the_listing_follows_the_code_and_jumps_to_labels() -> void:
	var code := BlipKitBytecode.new()
	var shown = await inspect_saved(code, "listed.tres")
	check("There is no code" in text_of(shown))
	var other := Specimens.bytecode(30)
	var replace := func():
		shown.history.change("Replace Code", {_bytes = other.get_byte_array()})
		await hand.settle()
	await check_undoable(code, replace)
	check_eq(shown.listing.text + "\n", other.get_listing())
	await hand.choose(shown.labels, "rest")
	check_eq(shown.listing.get_line(shown.listing.get_caret_line()), "rest:")
	check(shown.listing.get_first_visible_line() > 30, "the label is scrolled to")
	await check_saves(code)


func test_damaged_code_shows_its_error() -> void:
	var code := Specimens.bytecode()
	var shown = await inspect(code)
	expect_error("BlipKitBytecode")
	code.set("_bytes", code.get_byte_array().slice(0, 20))
	await hand.settle()
	check(code.get_error_message() in text_of(shown))
	check(not shown.listing.visible)
