@tool
extends RefCounted
## Names the files that are made without asking.


## The path of [param stem] and [param extension], with a number from 2 on if that file exists.
static func unused(stem: String, extension: String) -> String:
	var path := "%s.%s" % [stem, extension]
	var number := 1
	while FileAccess.file_exists(path):
		number += 1
		path = "%s_%d.%s" % [stem, number, extension]
	return path
