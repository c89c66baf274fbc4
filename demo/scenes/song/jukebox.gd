extends Control
## Plays songs and effects, and steers a song while it plays.

@export var songs: Array[AudioStream] = []
@export var effects: Array[AudioStreamBlipKitSong] = []

var _playback: AudioStreamBlipKitSongPlayback

@onready var _music: AudioStreamPlayer = $Music


func _ready() -> void:
	var group := ButtonGroup.new()
	for song: AudioStream in songs:
		var button := _add_button(%Songs, song)
		button.toggle_mode = true
		button.button_group = group
		button.button_pressed = song == songs[0]
		button.pressed.connect(play_song.bind(song))
	for effect: AudioStreamBlipKitSong in effects:
		var player := AudioStreamPlayer.new()
		player.stream = effect
		player.max_polyphony = 4
		add_child(player)
		_add_button(%Effects, effect).pressed.connect(player.play)
	play_song(songs[0])


func _process(_delta: float) -> void:
	%Position.value = _music.get_playback_position()


func play_song(song: AudioStream) -> void:
	_music.stream = song
	_music.play()
	_playback = _music.get_stream_playback()
	_playback.tempo_scale = %Tempo.value
	_playback.transposition = %Key.value
	_playback.beat.connect(_on_beat)
	%Position.max_value = song.get_length()
	%Source.text = _text_of(song)

	for old: Node in %Parts.get_children():
		old.queue_free()
	for part: String in song.get_part_names():
		var switch := Button.new()
		switch.text = part.capitalize()
		switch.toggle_mode = true
		switch.button_pressed = true
		switch.toggled.connect(_on_part_toggled.bind(part))
		%Parts.add_child(switch)


func _text_of(song: AudioStream) -> String:
	var module := song as AudioStreamBlipKitModule
	if not module:
		return song.source if song is AudioStreamBlipKitSong else song.resource_path
	var instruments := "\n".join(module.get_instrument_names())
	return "%s\n%s\n\n%s" % [module.get_title(), module.get_message(), instruments]


func _add_button(row: Control, song: AudioStream) -> Button:
	var button := Button.new()
	button.text = song.resource_path.get_file().get_basename().capitalize()
	row.add_child(button)
	return button


func _on_beat(index: int, _time: float) -> void:
	var bar_beats: int = _music.stream.bar_beats
	@warning_ignore("integer_division")
	%Beat.text = "Bar %d, beat %d" % [index / bar_beats + 1, index % bar_beats + 1]


func _on_part_toggled(is_on: bool, part: String) -> void:
	_playback.set_part_volume(part, float(is_on), 0.3, _playback.FADE_NEXT_BAR)


func _on_tempo_changed(scale_of_tempo: float) -> void:
	_playback.tempo_scale = scale_of_tempo


func _on_key_changed(semitones: float) -> void:
	_playback.transposition = semitones
