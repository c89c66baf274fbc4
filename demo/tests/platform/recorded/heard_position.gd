extends "scenario.gd"
## A song beeps twice a second. When a beep leaves the sink, the heard position must be its time.

const BEEPS := 20
const INTERVAL := 0.5
## A frame of a game at 60 a second, and the block in which the recording's clock is read.
const TOLERANCE := 0.017 + 0.010


func play() -> void:
	var song := AudioStreamBlipKitSong.new()
	song.source = "[track:square; %s]" % "a:a4; t:12; r; t:108;".repeat(BEEPS)
	var playback := start(song).get_stream_playback()
	var samples := PackedFloat64Array()
	var end := Time.get_ticks_msec() + 1000.0 * INTERVAL * (BEEPS - 0.5)
	while Time.get_ticks_msec() < end:
		samples.append_array([Time.get_unix_time_from_system(), playback.get_heard_position()])
		await tree.process_frame
	printerr("@heard ", Marshalls.variant_to_base64(samples))
	figure("Godot reports a latency of %.1f ms" % (1000.0 * AudioServer.get_output_latency()))


func judge(frames: PackedVector2Array) -> void:
	var text := recorded_text("log.txt").get_slice("@heard ", 1).get_slice("\n", 0)
	var samples: PackedFloat64Array = Marshalls.base64_to_variant(text)
	var start_time := recorded_text("start.txt").to_float()
	var beeps := sounds(frames)
	if not check_eq(beeps.size(), BEEPS):
		return
	var errors: Array[float] = []
	var at := 0
	# The last beeps may be heard after the song has ended.
	for beep in range(1, BEEPS - 2):
		var time := start_time + beeps[beep].x / RATE
		while samples[at] < time:
			at += 2
		var heard := remap(time, samples[at - 2], samples[at], samples[at - 1], samples[at + 1])
		errors.append(1000.0 * (heard - beep * INTERVAL))
	errors.sort()
	var median := errors[errors.size() >> 1]
	figure(
		(
			"The heard position is ahead by %.1f ms, from %.1f to %.1f"
			% [median, errors[0], errors[-1]]
		)
	)
	check_near(median / 1000.0, 0.0, TOLERANCE, "the error in seconds")
