@tool
extends OptionButton
## The sounds that were tried on one resource, the newest first.

## The user has picked a sound, given as its properties.
signal picked(values: Dictionary)

const MOST := 40

## Each has a [code]label[/code] and [code]values[/code].
var _entries: Array


## [param entries] is kept up to date, so that the list can outlast this control.
func _init(entries: Array) -> void:
	_entries = entries
	tooltip_text = "History: go back to a sound that you have tried."
	auto_translate_mode = AUTO_TRANSLATE_MODE_DISABLED
	size_flags_horizontal = SIZE_EXPAND_FILL
	fit_to_longest_item = false
	allow_reselect = true
	item_selected.connect(func(index: int) -> void: picked.emit(_entries[index].values))


## Selects a sound. It is added under [param label] unless the list has it.
func note(label: String, values: Dictionary) -> void:
	var is_it := func(entry: Dictionary) -> bool: return entry.values == values
	if not _entries.any(is_it):
		var number: int = _entries[0].number + 1 if _entries else 1
		_entries.push_front({number = number, label = label, values = values})
		_entries.resize(mini(_entries.size(), MOST))
	clear()
	for entry: Dictionary in _entries:
		add_item("%d. %s" % [entry.number, entry.label])
	select(_entries.find_custom(is_it))
