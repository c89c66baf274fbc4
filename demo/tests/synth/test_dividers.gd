extends "rig.gd"


class Listener:
	extends Object

	var calls := 0

	func count() -> void:
		calls += 1


func test_a_callback_s_note_sounds_on_its_tick():
	var answers := [24, -1]
	var on_divider := func() -> int:
		if answers.size() == 1:
			track.note = 72
		return answers.pop_front()
	var id := track.add_divider(1, on_divider)
	check(track.has_divider(id))
	var tick_24 := 0.1 * AudioServer.get_mix_rate()
	check_near(Sound.onset(Sound.mix(playback, 0.2), 0.02), tick_24 + 15, 2)
	check_eq(track.get_dividers(), PackedInt32Array())


func test_dividers_can_be_reset_and_removed():
	var listener := Listener.new()
	var id := track.add_divider(1000, listener.count)
	hear()
	track.reset_divider(id, 12)
	Sound.mix(playback, 0.22)
	check_eq(listener.calls, 1 + 5)
	track.remove_divider(id)
	hear()
	check_eq(listener.calls, 1 + 5)
	listener.free()


func test_bad_dividers_are_refused():
	expect_error("BlipKitTrack.add_divider: tick_interval is 0; it must be 1 or more")
	check_eq(track.add_divider(0, track.mute), 0)
	expect_error("BlipKitTrack.add_divider: the callback null::null is null")
	check_eq(track.add_divider(1, Callable()), 0)
	expect_error("BlipKitTrack.remove_divider: id is 77777")
	track.remove_divider(77777)
	expect_error("BlipKitTrack.reset_divider: id is -1")
	track.reset_divider(-1)
	expect_error("AudioStreamBlipKit.call_synced: the callback")
	stream.call_synced(Callable())


func test_a_divider_whose_object_is_freed_is_removed_with_one_error():
	var listener := Listener.new()
	track.add_divider(1, listener.count)
	listener.free()
	expect_error("its object was freed")
	hear()
	await tree.process_frame
	await tree.process_frame
	check_eq(track.get_dividers(), PackedInt32Array())


func test_a_callback_may_free_its_own_track():
	var owner := [BlipKitTrack.new()]
	var freed = weakref(owner[0])
	owner[0].attach(stream)
	owner[0].note = 50
	owner[0].add_divider(1, func(): owner.clear())
	check_eq(Sound.peak(hear()), 0.0)
	check_eq(freed.get_ref(), null)


func test_call_synced_waits_for_the_mix_unless_stopped_or_nested():
	var calls := []
	var outer := func():
		stream.call_synced(func(): calls.append("nested"))
		calls.append("outer")
	stream.call_synced(outer)
	calls.append("before")
	playback.mix_audio(1.0, 1)
	playback.stop()
	stream.call_synced(func(): calls.append("stopped"))
	check_eq(calls, ["before", "nested", "outer", "stopped"])


func test_a_callback_that_holds_its_own_track_is_no_leak_at_exit():
	var held := BlipKitTrack.new()
	held.add_divider(1, func(): held.release())
	check_eq(held.get_dividers().size(), 1)
