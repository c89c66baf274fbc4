extends "res://tests/suite.gd"
## An imported bank keeps all its patches, though an export leaves its file out.

const FILE := "res://tests/export/bank.opm"


func test_an_imported_bank_has_every_patch() -> void:
	check_eq(load(FILE).operator_4_multiple, 2)
	check_eq(BlipKitFMPatch.load_from_file(FILE, 1).operator_4_multiple, 3)
	var bank := BlipKitFMPatch.load_bank_from_file(FILE)
	check_eq(bank.map(func(patch): return patch.resource_name), ["Octave", "Fifth"])
